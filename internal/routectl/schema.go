package routectl

import (
	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/pkg/messages"
)

func newSchemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:       "schema batch|plan|summary",
		Short:     "Print the JSON Schema of a message",
		ValidArgs: []string{"batch", "plan", "summary"},
		Args:      cobra.MatchAll(cobra.ExactArgs(1), cobra.OnlyValidArgs),
		RunE: func(cmd *cobra.Command, args []string) error {
			names := map[string]string{"batch": messages.BatchSchema, "plan": messages.PlanSchema, "summary": messages.SummarySchema}
			schema, err := messages.JSONSchema(names[args[0]])
			if err != nil {
				return err
			}
			_, err = cmd.OutOrStdout().Write(schema)
			return err
		},
	}
}
