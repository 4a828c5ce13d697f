package table

import (
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"
)

// grid is a file's rows that are not empty, whatever its format.
type grid struct {
	lines []line
	// delimiter is 0 for a workbook.
	delimiter rune
	// sheet is empty for a text file.
	sheet string
}

type line struct {
	number int
	cells  []cell
	hidden bool
	// computed marks a row in which every cell is a formula.
	computed bool
}

type cellKind int

const (
	textCell cellKind = iota
	numberCell
	// timeCell's number is days since spreadsheetEpoch, or a time of day as a fraction.
	timeCell
)

// cell has its text as the user sees it and, from a workbook, the number behind it.
type cell struct {
	text   string
	kind   cellKind
	number float64
	// merged marks a copy of the cell above.
	merged bool
	struck bool
}

func (g *grid) add(l line) {
	if l.filled() > 0 {
		g.lines = append(g.lines, l)
	}
}

// at returns an empty cell past the end of a short row.
func (l line) at(column int) cell {
	if column < len(l.cells) {
		return l.cells[column]
	}
	return cell{}
}

// putMerged copies a cell from above, with which this row's cell is merged.
func (l *line) putMerged(column int, above cell) {
	for len(l.cells) <= column {
		l.cells = append(l.cells, cell{})
	}
	above.merged = true
	l.cells[column] = above
}

func (l line) filled() int {
	count := 0
	for _, c := range l.cells {
		if c.text != "" {
			count++
		}
	}
	return count
}

func (l line) firstText() string {
	for _, c := range l.cells {
		if c.text != "" {
			return c.text
		}
	}
	return ""
}

// newTextCell drops what the user cannot see, and the marks that keep a spreadsheet from reading text as a number.
func newTextCell(text string) cell {
	text = strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\u200b' || r == '\ufeff' || unicode.Is(unicode.Bidi_Control, r)
	})
	switch {
	case len(text) > 2 && strings.HasPrefix(text, `="`) && strings.Index(text[2:], `"`) == len(text)-3:
		text = text[2 : len(text)-1]
	case len(text) > 1 && text[0] == '\'' && (isDigits(text[1:]) || strings.ContainsRune("=+-@", rune(text[1]))):
		text = text[1:]
	}
	return cell{text: norm.NFC.String(strings.ReplaceAll(text, "\u00a0", " "))}
}

const decimalDigits = "0123456789"

func isDigits(text string) bool {
	return text != "" && strings.Trim(text, decimalDigits) == ""
}

// columnLetter names a column as a spreadsheet does, from 0 for A.
func columnLetter(index int) string {
	name, err := excelize.ColumnNumberToName(index + 1)
	if err != nil {
		return "past XFD"
	}
	return name
}
