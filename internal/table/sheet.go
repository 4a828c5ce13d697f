package table

import (
	"math"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// daysFrom1900To1904 separates the two date systems of workbooks.
const daysFrom1900To1904 = 1462

// sheet turns a worksheet into a grid.
type sheet struct {
	book   *excelize.File
	name   string
	styles map[int]cellStyle
	is1904 bool
}

func (s *sheet) read() (*grid, error) {
	props, err := s.book.GetWorkbookProps()
	if err != nil {
		return nil, err
	}
	s.is1904 = props.Date1904 != nil && *props.Date1904
	merges, err := s.takeMerges()
	if err != nil {
		return nil, err
	}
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
			lines[row].cells[column] = s.cell(cellName(column, row+1), value, text)
		}
		if lines[row].filled() > 0 {
			visible, _ := s.book.GetRowVisible(s.name, row+1)
			lines[row].hidden, lines[row].computed = !visible, s.isComputed(lines[row])
		}
	}
	if err := fillMerged(lines, merges); err != nil {
		return nil, err
	}
	g := &grid{sheet: s.name}
	for _, l := range lines {
		g.add(l)
	}
	return g, nil
}

func cellName(column, row int) string { return columnLetter(column) + strconv.Itoa(row) }

func (s *sheet) isComputed(l line) bool {
	for column, c := range l.cells {
		if c.text == "" {
			continue
		}
		if formula, _ := s.book.GetCellFormula(s.name, cellName(column, l.number)); formula == "" {
			return false
		}
	}
	return true
}

func (s *sheet) cell(axis, stored, shown string) cell {
	computed := false
	if stored == "" {
		stored, computed = s.compute(axis)
		shown = stored
	}
	if stored == "" {
		return cell{}
	}
	style := s.styleOf(axis)
	c := s.value(axis, stored, shown, computed, style)
	c.struck = style.struck
	return c
}

func (s *sheet) value(axis, stored, shown string, computed bool, style cellStyle) cell {
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return newTextCell(stored)
	}
	if kind, _ := s.book.GetCellType(s.name, axis); !computed && kind != excelize.CellTypeUnset && kind != excelize.CellTypeNumber {
		return newTextCell(shown)
	}
	if style.showsTime {
		if s.is1904 && number >= 2 {
			number += daysFrom1900To1904
		}
		return newTimeCell(number, style.dateOnly)
	}
	return newNumberCell(number, shown)
}

func newTimeCell(days float64, dateOnly bool) cell {
	text := serialText(days)
	if dateOnly {
		text = strings.TrimSuffix(text, "T00:00:00")
	}
	return cell{text: text, kind: timeCell, number: days}
}

func newNumberCell(number float64, shown string) cell {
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

// takeMerges returns the merged ranges and undoes them, since excelize searches them all for each cell that it reads.
func (s *sheet) takeMerges() ([]excelize.MergeCell, error) {
	merges, err := s.book.GetMergeCells(s.name, true)
	if err != nil || len(merges) == 0 {
		return nil, err
	}
	return merges, s.book.UnmergeCell(s.name, "A1", cellName(excelize.MaxColumns-1, excelize.TotalRows))
}

// fillMerged gives a value merged down a column, such as a region, to each of its rows.
func fillMerged(lines []line, merges []excelize.MergeCell) error {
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
			if lines[row].filled() > 0 {
				lines[row].putMerged(column-1, lines[top-1].at(column-1))
			}
		}
	}
	return nil
}
