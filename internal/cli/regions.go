package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/pkg/messages"
)

// mostListed bounds the problems, orders or vans that are named for one plan.
const mostListed = 20

// PrintRegions writes a table with one row for each plan. Under it stand the orders that were
// set aside, and what a replan changed.
func PrintRegions(w io.Writer, plans []*messages.Plan) {
	rows := [][]string{{"REGION", "STATUS", "COST", "TRUCKS", "VANS", "UNASSIGNED", "LATE", "IMPORTANT IN WINDOW"}}
	anyReplan := slices.ContainsFunc(plans, func(plan *messages.Plan) bool { return plan.Changes != nil })
	if anyReplan {
		rows[0] = append(rows[0], "ADDED", "DROPPED", "MOVED")
	}
	for _, plan := range plans {
		row := slices.Concat([]string{plan.RegionID, planview.Status(plan)}, slices.Repeat([]string{"-"}, len(rows[0])-2))
		if planview.IsPlanned(plan) {
			row[2] = fmt.Sprintf("%.2f", plan.Cost.Total)
			copy(row[3:], counts(len(plan.TruckRoutes), len(planview.Shifts(plan)), len(plan.Unassigned), planview.LateStops(plan.VanRoutes...)))
		}
		if important := plan.Service[messages.ClassImportant]; important.Orders > 0 {
			row[7] = fmt.Sprintf("%d of %d", important.InWindow, important.Orders)
		}
		if c := plan.Changes; c != nil {
			copy(row[8:], counts(len(c.Added), len(c.Dropped), len(c.Moved)))
		}
		rows = append(rows, row)
	}
	PrintTable(w, rows, 2)
	for _, plan := range plans {
		printList(w, plan, "set aside", planview.SetAside(plan))
		printChanges(w, plan)
	}
}

func counts(numbers ...int) []string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.Itoa(n)
	}
	return texts
}

func printChanges(w io.Writer, plan *messages.Plan) {
	if plan.Changes == nil {
		return
	}
	var moves []string
	for _, move := range plan.Changes.Moved {
		moves = append(moves, fmt.Sprintf("%s (%s to %s)", move.Order, cmp.Or(move.From, "no van"), cmp.Or(move.To, "no van")))
	}
	again, withdrawn := planview.Reprints(plan)
	printList(w, plan, "added", plan.Changes.Added)
	printList(w, plan, "dropped", plan.Changes.Dropped)
	printList(w, plan, "moved", moves)
	printList(w, plan, "sheets to print again", again)
	printList(w, plan, "vans that no longer go out", withdrawn)
	if len(plan.Changes.Reprint) == 0 {
		fmt.Fprintf(w, "%s: no van's sheet has changed\n", Printable(plan.RegionID))
	}
}

func printList(w io.Writer, plan *messages.Plan, label string, items []string) {
	if len(items) == 0 {
		return
	}
	var shown []string
	for _, item := range items[:min(len(items), mostListed)] {
		shown = append(shown, Printable(item))
	}
	if len(items) > mostListed {
		shown = append(shown, fmt.Sprintf("and %d more, which the plan and its report list", len(items)-mostListed))
	}
	fmt.Fprintf(w, "%s: %s: %s\n", Printable(plan.RegionID), label, strings.Join(shown, ", "))
}

// PrintProblems writes the first few errors and warnings of each plan.
func PrintProblems(w io.Writer, plans []*messages.Plan) {
	for _, plan := range plans {
		printSome(w, Printable(plan.RegionID)+": error: ", plan.Errors)
		printSome(w, Printable(plan.RegionID)+": warning: ", plan.Warnings)
	}
}

func printSome(w io.Writer, prefix string, problems messages.Problems) {
	for i := range min(len(problems), mostListed) {
		fmt.Fprintln(w, prefix+Printable(problems[i:i+1].Error()))
	}
	if len(problems) > mostListed {
		fmt.Fprintf(w, "%sthe plan lists %d more\n", prefix, len(problems)-mostListed)
	}
}
