package intake

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/pkg/messages"
)

var (
	orderPath = regexp.MustCompile(`^orders\[(\d+)\]\.?(.*)$`)
	itemPath  = regexp.MustCompile(`\b(?:orders|depots|satellites|trucks|vans)\[\d+\]`)
)

// cell names the sheet, row and column from which a path of a region was read.
func (in *Input) cell(regionID, path string) (string, bool) {
	if parts := orderPath.FindStringSubmatch(path); parts != nil {
		if i, err := strconv.Atoi(parts[1]); err == nil && i < len(in.rows[regionID]) {
			return in.rows[regionID][i].Cell(parts[2]), true
		}
	}
	if in.day == nil || regionID != in.Regions[0].ID {
		return "", false
	}
	if setting, _, _ := strings.Cut(path, "["); in.flagFor[setting] != "" {
		return in.flagFor[setting], true
	}
	return in.day.Cell(path)
}

// Located gives a region's problems for people: one that was read from a cell names that cell, and has no path.
func (in *Input) Located(regionID string, problems messages.Problems) messages.Problems {
	located := in.withCells(regionID, problems)
	for i, p := range located {
		if _, found := in.cell(regionID, p.Path); found {
			located[i].Path = ""
		}
	}
	return located
}

func (in *Input) withCells(regionID string, problems messages.Problems) messages.Problems {
	problems = slices.Clone(problems)
	for i, p := range problems {
		cell, found := in.cell(regionID, p.Path)
		if !found || p.Code == table.CodeBadCell || strings.HasPrefix(p.Message, cell) {
			continue
		}
		// A message may name a second item, such as the first with a repeated id.
		problems[i].Message = cell + ": " + itemPath.ReplaceAllStringFunc(p.Message, func(path string) string {
			if other, found := in.cell(regionID, path+".id"); found {
				return other
			}
			return path
		})
	}
	return problems
}

// NameCells begins the messages of a plan's errors and warnings with their cells, and warns of
// struck-through rows. The paths stay, for programs.
func (in *Input) NameCells(plan *messages.Plan) {
	warnings := slices.Clone(plan.Warnings)
	for i, row := range in.rows[plan.RegionID] {
		path := "orders[" + strconv.Itoa(i) + "].id"
		if row.Struck && !slices.ContainsFunc(plan.Warnings, func(p messages.Problem) bool { return p.Code == codeStruck && p.Path == path }) {
			warnings = append(warnings, messages.Problem{Path: path, Code: codeStruck,
				Message: "order " + row.Order.ID + ": the row is struck through, and is planned like any other; delete it if the order is cancelled"})
		}
	}
	plan.Errors, plan.Warnings = in.withCells(plan.RegionID, plan.Errors), in.withCells(plan.RegionID, warnings)
}

const codeStruck = "struck_through"

// ForPeople returns copies of plans for a terminal or a report, with cells in place of paths.
// An order that is left out is given with its row.
func (in *Input) ForPeople(plans []*messages.Plan) []*messages.Plan {
	copies := make([]*messages.Plan, len(plans))
	for i, original := range plans {
		plan := *original
		in.NameCells(&plan)
		plan.Errors, plan.Warnings = in.Located(plan.RegionID, plan.Errors), in.Located(plan.RegionID, plan.Warnings)
		rows := map[string]table.Row{}
		for _, row := range in.rows[plan.RegionID] {
			rows[row.Order.ID] = row
		}
		plan.Unassigned = slices.Clone(plan.Unassigned)
		for j, left := range plan.Unassigned {
			if row, found := rows[left.Order]; found && !strings.Contains(left.Detail, row.Name()) {
				plan.Unassigned[j].Detail += " (" + row.Name() + ")"
			}
		}
		copies[i] = &plan
	}
	return copies
}
