package publisher

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

const currentUsage = "go by all revisions: each region's highest solved or partial plan"

// checkCurrent refuses --current where it has nothing to go by.
func checkCurrent(cmd *cobra.Command, args []string) error {
	switch current, _ := cmd.Flags().GetBool("current"); {
	case current && len(args) == 0:
		return cli.BadInput(errors.New("--current needs a BATCH"))
	case current && cmd.Flags().Changed("revision"):
		return cli.BadInput(errors.New("--current goes by all revisions, so it takes no --revision"))
	}
	return nil
}

// regionStatus is one line of `status --current`, and what --json prints.
type regionStatus struct {
	BatchID  string `json:"batch_id"`
	RegionID string `json:"region_id"`
	// Revision, Status and TotalCost are those of the plan to drive, and absent where there is none.
	Revision       int             `json:"revision,omitempty"`
	Status         messages.Status `json:"status,omitempty"`
	TotalCost      *float64        `json:"total_cost,omitempty"`
	NewestRevision int             `json:"newest_revision"`
	NewestStatus   messages.Status `json:"newest_status"`
}

func newestStatus(region client.CurrentRegion) messages.Status {
	if region.NewestStatus == "" {
		return "pending"
	}
	return region.NewestStatus
}

func printCurrent(ctx context.Context, cmd *cobra.Command, s *session, batchID string, asJSON bool) error {
	current, err := s.client.Current(ctx, batchID)
	if err != nil {
		return err
	}
	rows := [][]string{{"REGION", "PLAN", "NEWEST", "COST"}}
	for _, region := range current.Regions {
		status := regionStatus{BatchID: batchID, RegionID: region.RegionID, NewestRevision: region.NewestRevision, NewestStatus: newestStatus(region)}
		row := []string{region.RegionID, "none", inRevision(status.NewestStatus, region.NewestRevision), "-"}
		if plan := region.Plan; plan != nil {
			status.Revision, status.Status, status.TotalCost = plan.Revision, plan.Status, &plan.Cost.Total
			row[1], row[3] = inRevision(plan.Status, plan.Revision), fmt.Sprintf("%.2f", plan.Cost.Total)
		}
		rows = append(rows, row)
		if asJSON {
			if err := json.NewEncoder(cmd.OutOrStdout()).Encode(status); err != nil {
				return err
			}
		}
	}
	if !asJSON {
		cli.PrintTable(cmd.OutOrStdout(), rows, 3)
	}
	if missing := current.Missing(); len(missing) > 0 {
		cmd.PrintErrf("No plan for %s.\n", count(len(missing), "region"))
	}
	return nil
}

func inRevision(status messages.Status, revision int) string {
	return string(status) + " in revision " + strconv.Itoa(revision)
}

// onlyRegions keeps the regions that are named, or all if none is.
func onlyRegions(current *client.Current, ids []string) error {
	if len(ids) == 0 {
		return nil
	}
	var named []client.CurrentRegion
	for _, id := range ids {
		at := slices.IndexFunc(current.Regions, func(region client.CurrentRegion) bool { return region.RegionID == id })
		if at < 0 {
			return cli.BadInput(fmt.Errorf("no revision of batch %q has a region %q", current.BatchID, id))
		}
		named = append(named, current.Regions[at])
	}
	current.Regions = named
	return nil
}

// deliverCurrent passes the plans to show. It names each region whose newest revision gave no usable
// plan, and its exit code goes by those revisions: an older plan lacks the orders that came since.
func (o *output) deliverCurrent(cmd *cobra.Command, batches []*client.Current, show func(*cobra.Command, []*messages.Plan) error) error {
	var plans []*messages.Plan
	var statuses []messages.Status
	for _, current := range batches {
		plans = append(plans, current.Plans()...)
	}
	if len(plans) > 0 {
		if err := show(cmd, plans); err != nil {
			return err
		}
	}
	for _, current := range batches {
		for _, region := range current.Regions {
			statuses = append(statuses, newestStatus(region))
			id, newest := cli.Printable(region.RegionID), inRevision(newestStatus(region), region.NewestRevision)
			if region.Plan == nil {
				cmd.PrintErrf("%s has no plan: it is %s.\n", id, newest)
			} else if region.Plan.Revision < region.NewestRevision {
				cmd.PrintErrf("%s keeps its plan of revision %d: it is %s.\n", id, region.Plan.Revision, newest)
			}
		}
	}
	return cli.Exit(cli.StatusCode(statuses...))
}

// awaitCurrent shows the batches once all their revisions are finished.
func (o *output) awaitCurrent(ctx context.Context, cmd *cobra.Command, s *session, tickets []client.Ticket) error {
	var batches []*client.Current
	for _, ticket := range tickets {
		if slices.ContainsFunc(batches, func(done *client.Current) bool { return done.BatchID == ticket.BatchID }) {
			continue
		}
		current, err := s.client.AwaitCurrent(ctx, ticket.BatchID)
		if err != nil {
			return err
		}
		batches = append(batches, current)
	}
	return o.deliverCurrent(cmd, batches, o.writeAndShow)
}

// noteOtherRegions keeps a revision with some of the regions from passing for the whole batch.
func noteOtherRegions(ctx context.Context, cmd *cobra.Command, s *session, batch known) error {
	records, err := s.broker.Records(ctx, batch.BatchID)
	others := map[string]bool{}
	for _, record := range records {
		for _, id := range record.Regions {
			others[id] = true
		}
	}
	for _, id := range batch.Regions {
		delete(others, id)
	}
	if len(others) > 0 {
		cmd.PrintErrf("Revision %d leaves out %s of the batch: --current shows all.\n", batch.Revision, count(len(others), "region"))
	}
	return err
}
