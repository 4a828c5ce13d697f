package publisher

import (
	"cmp"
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

// statusPending stands for a plan that is not yet stored.
const statusPending = "pending"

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
	if region.Newest == nil {
		return statusPending
	}
	return region.Newest.Status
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

// deliverCurrent writes the plans that are to be driven, and shows every region. Its exit code goes
// by each region's newest revision: an older plan lacks the orders that came since.
func (o *output) deliverCurrent(cmd *cobra.Command, batches []*client.Current, asJSON bool) error {
	var usable, shown, lagging []*messages.Plan
	var statuses []messages.Status
	for _, current := range batches {
		usable = append(usable, current.Plans()...)
		for _, region := range current.Regions {
			view := o.viewOf(current.BatchID, region)
			shown, statuses = append(shown, view), append(statuses, newestStatus(region))
			if !isUpToDate(region) {
				lagging = append(lagging, view)
			}
		}
	}
	exit := cli.Exit(cli.StatusCode(statuses...))
	if asJSON {
		cli.PrintProblems(cmd.ErrOrStderr(), lagging)
		return cmp.Or(printJSON(cmd, usable), exit)
	}
	if err := o.write(usable...); err != nil {
		return err
	}
	return cmp.Or(o.show(cmd, shown), exit)
}

func isUpToDate(region client.CurrentRegion) bool {
	return region.Plan != nil && region.Plan.Revision == region.NewestRevision
}

// viewOf is a region for the table and the report. It says why the region has no plan, or an outdated one.
func (o *output) viewOf(batchID string, region client.CurrentRegion) *messages.Plan {
	newest := messages.NewPlan(region.RegionID, statusPending)
	newest.BatchID, newest.Revision = batchID, region.NewestRevision
	if region.Newest != nil {
		newest = o.forPeople(region.Newest)
	}
	if isUpToDate(region) {
		return newest
	}
	view, state := *newest, inRevision(newest.Status, newest.Revision)
	why := messages.Problems{{Message: "the region has no plan: it is " + state}}
	if region.Plan != nil {
		view = *o.forPeople(region.Plan)
		why[0].Message = fmt.Sprintf("the region keeps its plan of revision %d, which lacks the later changes: it is %s", view.Revision, state)
		// Errors beside routes would read as rules that these routes break.
		for _, problem := range newest.Errors {
			problem.Message = fmt.Sprintf("revision %d: %s", newest.Revision, problem.Message)
			why = append(why, problem)
		}
	}
	view.Warnings = append(why, view.Warnings...)
	return &view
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
	return o.deliverCurrent(cmd, batches, false)
}

// noteOtherRegions keeps a revision with some of the regions from passing for the whole batch.
func noteOtherRegions(ctx context.Context, cmd *cobra.Command, s *session, batch known) error {
	revisions, err := s.broker.Revisions(ctx, batch.BatchID)
	others := map[string]bool{}
	for _, revision := range revisions {
		for _, id := range revision.Regions {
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
