package cli_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/pkg/messages"
)

func TestRunTurnsErrorsIntoExitCodes(t *testing.T) {
	for _, c := range []struct {
		arg    string
		err    error
		code   int
		stderr string
	}{
		{"do", nil, 0, ""},
		{"do", errors.New("disk full"), 1, "tool: disk full\n"},
		{"do", cli.BadInput(errors.New("no such file")), 2, "tool: no such file\n"},
		{"do", fmt.Errorf("a.json: %w", messages.Problems{{Path: "vans", Message: "empty"}}), 2, "tool: a.json: vans: empty\n"},
		{"do", cli.Exit(cli.ExitPartial), 3, ""},
		{"--fast", nil, 2, "tool: unknown flag: --fast\nRun 'tool --help' for usage.\n"},
	} {
		var stderr strings.Builder
		root := &cobra.Command{Use: "tool"}
		root.AddCommand(&cobra.Command{Use: "do", RunE: func(*cobra.Command, []string) error { return c.err }})
		root.SetArgs([]string{c.arg})
		root.SetErr(&stderr)
		if code := cli.Run(t.Context(), root); code != c.code || stderr.String() != c.stderr {
			t.Errorf("%+v: got %d, %q", c, code, stderr.String())
		}
	}
}

func TestGravestStatusDecides(t *testing.T) {
	for want, statuses := range [][]messages.Status{{"solved"}, {"rejected", "cancelled", "partial"}, {"partial", "rejected", "partial"}, {"partial", "solved"}} {
		if got := cli.StatusCode(statuses...); got != want {
			t.Errorf("%v: got %d, want %d", statuses, got, want)
		}
	}
}

func TestRegionTableAlignsWideTextAndTamesControls(t *testing.T) {
	solved := messages.NewPlan("天津", messages.StatusSolved)
	solved.Cost.Total, solved.Service["important"] = 12.5, messages.ClassService{Orders: 10, InWindow: 8}
	var out strings.Builder
	cli.PrintRegions(&out, []*messages.Plan{solved, messages.NewPlan("a\nb", messages.StatusRejected)})
	const want = `REGION  STATUS     COST  TRUCKS  VANS  UNASSIGNED  LATE  IMPORTANT IN WINDOW
天津    solved    12.50       0     0           0     0              8 of 10
"a\nb"  rejected      -       -     -           -     -                    -
`
	if out.String() != want {
		t.Errorf("got\n%s", out.String())
	}
}

func TestRegionTableCountsShiftsAndSaysWhatChanged(t *testing.T) {
	data, err := os.ReadFile("../report/testdata/day.json")
	if err != nil {
		t.Fatal(err)
	}
	plan, err := messages.DecodePlan(data)
	if err != nil {
		t.Fatal(err)
	}
	repriced := messages.NewPlan("mine", messages.StatusSolved)
	repriced.Errors = messages.Problems{{Message: "the van is too full"}}
	var out strings.Builder
	cli.PrintRegions(&out, []*messages.Plan{plan, repriced})
	const want = `REGION   STATUS           COST  TRUCKS  VANS  UNASSIGNED  LATE  IMPORTANT IN WINDOW  ADDED  DROPPED  MOVED
harbour  partial        410.00       2     2           2     1               0 of 1      1        1      1
mine     breaks 1 rule    0.00       0     0           0     0                    -      -        -      -
harbour: set aside: X1
harbour: added: A4
harbour: dropped: Z9
harbour: moved: A3 (van-3 to van-1)
harbour: sheets to print again: van-1
harbour: vans that no longer go out: van-3
`
	if out.String() != want {
		t.Errorf("got\n%s", out.String())
	}
}
