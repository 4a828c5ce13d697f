package compare

import (
	"fmt"
	"io"
	"strings"

	"github.com/coldroute/coldroute/internal/cli"
)

// Print writes the comparison as tables. Of each list of orders, it names the first mostOrders.
func (c *Comparison) Print(w io.Writer, mostOrders int) {
	fmt.Fprintf(w, "A: %s\nB: %s\n", cli.Printable(c.A), cli.Printable(c.B))
	for _, region := range c.Regions {
		fmt.Fprintf(w, "\n%s: %s\n", cli.Printable(region.Name), region.Verdict)
		for _, caution := range region.Cautions {
			fmt.Fprintln(w, caution)
		}
		var rows [][]string
		for _, section := range region.Sections {
			rows = append(rows, nil, []string{strings.ToUpper(section.Title), "A", "B", "B - A"})
			for _, f := range section.Figures {
				name := cli.Printable(f.Name)
				if f.IsPart {
					name = "  " + name
				}
				rows = append(rows, []string{name, f.A(), f.B(), f.Difference()})
			}
		}
		cli.PrintTable(w, rows, 1)
		printMoves(w, "Orders that moved", region.Moves, mostOrders)
		printMoves(w, "Orders elsewhere on the same van", region.Reordered, mostOrders)
	}
	if c.Verdict != "" || len(c.Unpaired) > 0 {
		fmt.Fprintln(w)
	}
	for _, line := range c.Unpaired {
		fmt.Fprintln(w, cli.Printable(line))
	}
	if c.Verdict != "" {
		fmt.Fprintln(w, c.Verdict)
	}
}

func printMoves(w io.Writer, title string, moves []Move, most int) {
	fmt.Fprintf(w, "\n%s: %d\n", title, len(moves))
	shown := moves[:min(len(moves), most)]
	if len(shown) == 0 {
		return
	}
	rows := [][]string{{"ORDER", "IN A", "IN B"}}
	for _, move := range shown {
		rows = append(rows, []string{move.Order, move.InA, move.InB})
	}
	cli.PrintTable(w, rows, 3)
	if len(moves) > len(shown) {
		fmt.Fprintf(w, "and %d more, which the page lists\n", len(moves)-len(shown))
	}
}
