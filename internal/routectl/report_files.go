package routectl

import (
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/pkg/messages"
)

const planArgumentHelp = `PLAN is a file with one plan or several, a folder with such .json files at any depth,
or - for standard input. Of a region's revisions, only the highest is used.`

func gatherPlans(command *cobra.Command, args []string) ([]*messages.Plan, error) {
	return intake.ReadPlans(args, command.InOrStdin(), command.ErrOrStderr())
}

// noteStatus warns of a plan that is not simply solved, for a file that does not show it.
func noteStatus(notes io.Writer, plan *messages.Plan) {
	if plan.Status != messages.StatusSolved {
		fmt.Fprintf(notes, "region %q: the plan's status is %s\n", plan.RegionID, plan.Status)
	}
	if len(planview.BrokenRules(plan)) > 0 {
		fmt.Fprintf(notes, "region %q: the plan %s\n", plan.RegionID, planview.Status(plan))
	}
}

// deliver writes a result to the file out, which must be none of the inputs, or to standard output.
func deliver(command *cobra.Command, result []byte, out string, inputs []string) error {
	if out == "" || out == "-" {
		_, err := command.OutOrStdout().Write(result)
		return err
	}
	if target, err := os.Stat(out); err == nil {
		for _, input := range inputs {
			if source, err := os.Stat(input); err == nil && os.SameFile(source, target) {
				return cli.BadInput(fmt.Errorf("--out %s would overwrite the input", out))
			}
		}
	}
	if err := os.MkdirAll(filepath.Dir(out), 0o777); err != nil {
		return err
	}
	if err := os.WriteFile(out, result, 0o666); err != nil {
		return err
	}
	fmt.Fprintln(command.ErrOrStderr(), "wrote", out)
	return nil
}
