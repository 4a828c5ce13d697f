package publisher

import (
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
)

func newRefusedCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "refused [NUMBER]",
		Short: "List the messages that the workers refused, or print one's bytes",
		Args:  cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return withServer(cmd, false, func(ctx context.Context, s *session) error {
				if len(args) == 0 {
					return listRefused(ctx, cmd, s)
				}
				return printRefused(ctx, cmd, s, args[0])
			})
		},
	}
}

func listRefused(ctx context.Context, cmd *cobra.Command, s *session) error {
	refusals, err := s.broker.Refusals(ctx)
	if err != nil {
		return err
	}
	rows := [][]string{{"NUMBER", "AT", "REASON"}}
	for _, refusal := range refusals {
		rows = append(rows, []string{strconv.FormatUint(refusal.Number, 10), refusal.At.Local().Format(time.RFC3339), refusal.Reason})
	}
	cli.PrintTable(cmd.OutOrStdout(), rows, len(rows[0]))
	return nil
}

func printRefused(ctx context.Context, cmd *cobra.Command, s *session, text string) error {
	unknown := cli.BadInput(fmt.Errorf("no refused message has the number %q", text))
	number, err := strconv.ParseUint(text, 10, 63)
	if err != nil || number == 0 {
		return unknown
	}
	data, found, err := s.broker.RefusedBytes(ctx, number)
	if err != nil {
		return err
	}
	if !found {
		return unknown
	}
	_, err = cmd.OutOrStdout().Write(data)
	return err
}
