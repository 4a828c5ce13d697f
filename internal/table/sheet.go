package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// daysFrom1900To1904 separates the two date systems of workbooks.
const daysFrom1900To1904 = 1462

// sheet turns a worksheet into a grid.
type sheet struct {
	book *excelize.File
	name string
	// timeStyles caches which styles show a date or a time.
	timeStyles map[int]bool
	is1904     bool
	hidden     []int
}

func (s *sheet) read() (*grid, error) {
	props, err := s.book.GetWorkbookProps()
	if err != nil {
		return nil, err
	}
	s.is1904 = props.Date1904 != nil && *props.Date1904
	stored, err := s.book.GetRows(s.name, excelize.Options{RawCellValue: true})
	if err != nil {
		return nil, err
	}
	shown, err := s.book.GetRows(s.name)
	if err != nil {
		return nil, err
	}
	lines := make([]line, len(stored))
	for row, values := range stored {
		lines[row] = line{number: row + 1, cells: make([]cell, len(values))}
		for column, value := range values {
			text := value
			if row < len(shown) && column < len(shown[row]) {
				text = shown[row][column]
			}
			lines[row].cells[column] = s.cell(columnLetter(column)+strconv.Itoa(row+1), value, text)
		}
		if visible, _ := s.book.GetRowVisible(s.name, row+1); !visible && lines[row].filled() > 0 {
			s.hidden = append(s.hidden, row+1)
		}
	}
	if err := s.fillMerged(lines); err != nil {
		return nil, err
	}
	g := &grid{}
	for _, l := range lines {
		g.add(l)
	}
	return g, nil
}

func (s *sheet) cell(axis, stored, shown string) cell {
	computed := false
	if stored == "" {
		stored, computed = s.compute(axis)
		shown = stored
	}
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return newTextCell(stored)
	}
	if kind, _ := s.book.GetCellType(s.name, axis); !computed && kind != excelize.CellTypeUnset && kind != excelize.CellTypeNumber {
		return newTextCell(shown)
	}
	if s.showsTime(axis) {
		if s.is1904 && number >= 2 {
			number += daysFrom1900To1904
		}
		return cell{text: serialText(number), kind: timeCell, number: number}
	}
	// Spreadsheets keep 15 digits; more is the noise of binary fractions.
	if number != math.Trunc(number) {
		number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	}
	// A format such as 00000 or "A-"000 is part of an id. One that groups or rounds is not.
	rounds := number != math.Trunc(number) || strings.ContainsAny(shown, ".,") || strings.Contains(shown, "E+") || number >= 1e15
	if rounds && !strings.HasSuffix(shown, "%") {
		shown = strconv.FormatFloat(number, 'f', -1, 64)
	}
	return cell{text: strings.TrimSpace(shown), kind: numberCell, number: number}
}

// compute evaluates a formula that was saved without its result, as scripts save them.
// One that cannot be evaluated comes back as its text, and so is refused where a number is due.
func (s *sheet) compute(axis string) (string, bool) {
	formula, _ := s.book.GetCellFormula(s.name, axis)
	kind, _ := s.book.GetCellType(s.name, axis)
	// A formula such as IF(A2="","",A2) did save its result: the empty text.
	if formula == "" || kind == excelize.CellTypeFormula && strings.Contains(formula, `""`) {
		return "", false
	}
	if value, err := s.book.CalcCellValue(s.name, axis, excelize.Options{RawCellValue: true}); err == nil {
		return value, true
	}
	return "=" + formula, false
}

var (
	formatLiterals = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[[^hms\]][^\]]*\]|\[magenta\]|general`)
	formatTimePart = regexp.MustCompile(`(?i)[ydhms]`)
)

func (s *sheet) showsTime(axis string) bool {
	id, _ := s.book.GetCellStyle(s.name, axis)
	shows, known := s.timeStyles[id]
	if known {
		return shows
	}
	if style, err := s.book.GetStyle(id); err == nil && style.CustomNumFmt != nil {
		shows = formatTimePart.MatchString(formatLiterals.ReplaceAllString(*style.CustomNumFmt, ""))
	} else if err == nil {
		// The built-in date and time formats, East Asian ones included.
		n := style.NumFmt
		shows = 14 <= n && n <= 22 || 27 <= n && n <= 36 || 45 <= n && n <= 47 || 50 <= n && n <= 58
	}
	s.timeStyles[id] = shows
	return shows
}

// fillMerged gives a value merged down a column, such as a region, to each of its rows.
func (s *sheet) fillMerged(lines []line) error {
	merges, err := s.book.GetMergeCells(s.name, true)
	if err != nil {
		return err
	}
	for _, merge := range merges {
		column, top, err := excelize.CellNameToCoordinates(merge.GetStartAxis())
		if err != nil {
			return err
		}
		_, bottom, err := excelize.CellNameToCoordinates(merge.GetEndAxis())
		if err != nil {
			return err
		}
		for row := top; row < min(bottom, len(lines)); row++ {
			below := &lines[row]
			if below.filled() == 0 {
				continue
			}
			for len(below.cells) < column {
				below.cells = append(below.cells, cell{})
			}
			below.cells[column-1] = lines[top-1].at(column - 1)
			below.cells[column-1].merged = true
		}
	}
	return nil
}
