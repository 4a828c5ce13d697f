package publisher

import (
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/pkg/messages"
)

// batchStatus is one line of `status`, and what --json prints.
type batchStatus struct {
	BatchID  string `json:"batch_id"`
	Revision int    `json:"revision"`
	Amends   bool   `json:"amends,omitempty"`
	// State is queued, running, expired, or the summary's status.
	State      string            `json:"state"`
	Regions    int               `json:"regions"`
	Planned    int               `json:"planned"`
	ReceivedAt time.Time         `json:"received_at"`
	Deadline   *time.Time        `json:"deadline,omitempty"`
	Summary    *messages.Summary `json:"summary,omitempty"`
}

func newStatusCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "status [BATCH]",
		Short: "List the batches, or show how far one has come",
	}
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object for each batch, with its summary once it has one")
	current := cmd.Flags().Bool("current", false, currentUsage)
	onBatch(cmd, func(ctx context.Context, s *session, batch known) error {
		if *current {
			return printCurrent(ctx, cmd, s, batch.BatchID, *asJSON)
		}
		if err := noteOtherRegions(ctx, cmd, s, batch); err != nil {
			return err
		}
		if err := printStatuses(ctx, cmd, s, []known{batch}, *asJSON); err != nil || *asJSON {
			return err
		}
		return printRegionStatuses(ctx, cmd, s, batch)
	}, func(ctx context.Context, s *session) error {
		batches, err := s.broker.Revisions(ctx, "")
		if err != nil {
			return err
		}
		if err := printStatuses(ctx, cmd, s, batches, *asJSON); err != nil {
			return err
		}
		refused, err := s.broker.CountRefusals(ctx)
		if refused > 0 {
			cmd.PrintErrf("%s refused: see `publisher refused`.\n", count(refused, "message"))
		}
		return err
	})
	return cmd
}

func (s *session) status(ctx context.Context, batch known) (status batchStatus, err error) {
	status = batchStatus{
		BatchID: batch.BatchID, Revision: batch.Revision, Amends: batch.Amends, State: "queued",
		Regions: len(batch.Regions), ReceivedAt: batch.ReceivedAt, Deadline: batch.Deadline,
	}
	if batch.Queued {
		return status, nil
	}
	if status.Summary, err = s.broker.LoadSummary(ctx, batch.BatchKey); err != nil {
		return status, err
	}
	if status.Summary != nil {
		status.State, status.Planned = string(status.Summary.Status), len(status.Summary.Regions)
		return status, nil
	}
	planned, err := s.broker.Planned(ctx, batch.BatchKey)
	if err != nil {
		return status, err
	}
	status.State, status.Planned = "running", len(planned)
	expired, err := s.broker.HasExpired(ctx, batch.BatchRecord)
	if expired {
		status.State = "expired"
	}
	return status, err
}

func printStatuses(ctx context.Context, cmd *cobra.Command, s *session, batches []known, asJSON bool) error {
	const layout = "2006-01-02 15:04:05 MST"
	rows := [][]string{{"BATCH", "REVISION", "STATE", "PLANNED", "RECEIVED", "DEADLINE"}}
	for _, batch := range batches {
		status, err := s.status(ctx, batch)
		if err == nil && asJSON {
			err = json.NewEncoder(cmd.OutOrStdout()).Encode(status)
		}
		if err != nil {
			return err
		}
		deadline := "-"
		if status.Deadline != nil {
			deadline = status.Deadline.Local().Format(layout)
		}
		rows = append(rows, []string{status.BatchID, strconv.Itoa(status.Revision), status.State,
			fmt.Sprintf("%d of %d", status.Planned, status.Regions), status.ReceivedAt.Local().Format(layout), deadline})
	}
	if !asJSON {
		cli.PrintTable(cmd.OutOrStdout(), rows, len(rows[0]))
	}
	return nil
}

func printRegionStatuses(ctx context.Context, cmd *cobra.Command, s *session, batch known) error {
	out := cmd.OutOrStdout()
	fmt.Fprintln(out)
	for i := range batch.Errors {
		fmt.Fprintln(out, cli.Printable(batch.Errors[i:i+1].Error()))
	}
	if len(batch.Errors) > 0 {
		return nil
	}
	stored, err := s.broker.StoredPlans(ctx, batch.BatchKey)
	if err != nil {
		return err
	}
	rows := [][]string{{"REGION", "STATUS", "COST"}}
	for _, id := range batch.Regions {
		row := []string{id, statusPending, "-"}
		if plan := stored[id]; plan != nil {
			row[1], row[2] = string(plan.Status), fmt.Sprintf("%.2f", plan.Cost.Total)
		}
		rows = append(rows, row)
	}
	cli.PrintTable(out, rows, 2)
	return nil
}
