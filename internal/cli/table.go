package cli

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
	"golang.org/x/term"

	"github.com/coldroute/coldroute/pkg/messages"
)

// PrintRegions writes a table with one row for each plan.
func PrintRegions(w io.Writer, plans []*messages.Plan) {
	rows := [][]string{{"REGION", "STATUS", "COST", "TRUCKS", "VANS", "UNASSIGNED", "IMPORTANT IN WINDOW"}}
	for _, plan := range plans {
		row := []string{plan.RegionID, string(plan.Status), "-", "-", "-", "-", "-"}
		if plan.Status == messages.StatusSolved || plan.Status == messages.StatusPartial {
			copy(row[2:], []string{fmt.Sprintf("%.2f", plan.Cost.Total),
				strconv.Itoa(len(plan.TruckRoutes)), strconv.Itoa(len(plan.VanRoutes)), strconv.Itoa(len(plan.Unassigned))})
		}
		if important := plan.Service[messages.ClassImportant]; important.Orders > 0 {
			row[6] = fmt.Sprintf("%d of %d", important.InWindow, important.Orders)
		}
		rows = append(rows, row)
	}
	PrintTable(w, rows, 2)
}

// PrintProblems writes the first few errors and warnings of each plan.
func PrintProblems(w io.Writer, plans []*messages.Plan) {
	for _, plan := range plans {
		printSome(w, Printable(plan.RegionID)+": error: ", plan.Errors)
		printSome(w, Printable(plan.RegionID)+": warning: ", plan.Warnings)
	}
}

func printSome(w io.Writer, prefix string, problems messages.Problems) {
	const most = 20
	for i := range min(len(problems), most) {
		fmt.Fprintln(w, prefix+Printable(problems[i:i+1].Error()))
	}
	if len(problems) > most {
		fmt.Fprintf(w, "%sthe plan lists %d more\n", prefix, len(problems)-most)
	}
}

// PrintTable aligns rows by their width on a terminal: the first textColumns to the left, the rest to the right.
func PrintTable(w io.Writer, rows [][]string, textColumns int) {
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], runewidth.StringWidth(Printable(cell)))
		}
	}
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			if i < textColumns {
				cells[i] = runewidth.FillRight(Printable(cell), widths[i])
			} else {
				cells[i] = runewidth.FillLeft(Printable(cell), widths[i])
			}
		}
		fmt.Fprintln(w, strings.TrimRight(strings.Join(cells, "  "), " "))
	}
}

// Printable quotes a user's text if it holds characters that would steer a terminal.
func Printable(text string) string {
	if strings.ContainsFunc(text, unicode.IsControl) {
		return strconv.Quote(text)
	}
	return text
}

// IsTerminal reports whether w is a terminal.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
