package export

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
	"github.com/xuri/excelize/v2"
)

// The built-in number format "@", under which a cell stays text even when it is edited.
const textFormat = 49

type styles struct{ header, text, moment int }

// XLSX returns a workbook with a sheet for each table. Text is stored as text, never as a
// formula, and moments as the region's local time. Columns that a table leaves empty are hidden.
func XLSX(tables ...Table) ([]byte, error) {
	book := excelize.NewFile()
	defer book.Close()
	var s styles
	for _, style := range []struct {
		id *int
		excelize.Style
	}{
		{&s.header, excelize.Style{Font: &excelize.Font{Bold: true}, NumFmt: textFormat}},
		{&s.text, excelize.Style{NumFmt: textFormat}},
		{&s.moment, excelize.Style{CustomNumFmt: new("yyyy-mm-dd hh:mm")}},
	} {
		var err error
		if *style.id, err = book.NewStyle(&style.Style); err != nil {
			return nil, err
		}
	}
	if err := book.SetSheetName(book.GetSheetName(0), tables[0].Name); err != nil {
		return nil, err
	}
	for _, t := range tables {
		if err := writeSheet(book, t, s); err != nil {
			return nil, fmt.Errorf("sheet %s: %w", t.Name, err)
		}
	}
	out, err := book.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

func writeSheet(book *excelize.File, t Table, s styles) error {
	if _, err := book.NewSheet(t.Name); err != nil {
		return err
	}
	sheet, err := book.NewStreamWriter(t.Name)
	if err != nil {
		return err
	}
	if err := sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return err
	}
	values := make([]any, len(t.header))
	for i, name := range t.header {
		values[i] = excelize.Cell{StyleID: s.header, Value: name}
		if err := sizeColumn(sheet, t, i); err != nil {
			return err
		}
	}
	if err := sheet.SetRow("A1", values); err != nil {
		return err
	}
	for r, row := range t.rows {
		for i, c := range row {
			if utf8.RuneCountInString(c.text) > excelize.TotalCellChars {
				return fmt.Errorf("row %d, %s: the text is longer than the %d characters of a cell; export CSV instead", r+2, t.header[i], excelize.TotalCellChars)
			}
			values[i] = c.xlsxCell(s)
		}
		if err := sheet.SetRow(fmt.Sprint("A", r+2), values); err != nil {
			return err
		}
	}
	return sheet.Flush()
}

func sizeColumn(sheet *excelize.StreamWriter, t Table, column int) error {
	if t.Len() > 0 && !slices.ContainsFunc(t.rows, func(row []cell) bool { return row[column] != cell{} }) {
		return sheet.SetColVisible(column+1, column+1, false)
	}
	width := runewidth.StringWidth(t.header[column])
	for _, row := range t.rows {
		switch c := row[column]; {
		case c.at != nil:
			width = max(width, len("2006-01-02 15:04"))
		case c.number != nil:
			width = max(width, min(len(c.csvText()), 11))
		default:
			width = max(width, runewidth.StringWidth(c.text))
		}
	}
	return sheet.SetColWidth(column+1, column+1, float64(min(width, 60)+2))
}

func (c cell) xlsxCell(s styles) excelize.Cell {
	switch {
	case c.number != nil:
		return excelize.Cell{Value: *c.number}
	case c.at != nil:
		return excelize.Cell{StyleID: s.moment, Value: *c.at}
	case c.text != "":
		return excelize.Cell{StyleID: s.text, Value: c.text}
	}
	return excelize.Cell{}
}
