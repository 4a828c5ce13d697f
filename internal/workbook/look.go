package workbook

import (
	"fmt"
	"strings"

	"github.com/mattn/go-runewidth"
	"github.com/xuri/excelize/v2"
)

// styles holds the workbook's formats by their ids.
type styles struct {
	// header is by whether the column is required, and setting by whether the value is text.
	header, setting                   map[bool]int
	text, number, hoursMinutes, exact int
}

func (w *writer) addStyles() {
	add := func(style excelize.Style) int {
		id, err := w.file.NewStyle(&style)
		w.check(err)
		return id
	}
	fill := func(colour string) excelize.Fill {
		return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
	}
	// The text format keeps the leading zeros of ids and phone numbers.
	const textFormat = 49
	// Numbers stand at the left too, below their headers.
	left := &excelize.Alignment{Horizontal: "left"}
	w.styles = styles{
		header: map[bool]int{
			true:  add(excelize.Style{Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: true, Color: "FFFFFF"}, Fill: fill("1F4E79")}),
			false: add(excelize.Style{Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: true, Color: "1F4E79"}, Fill: fill("DDEBF7")}),
		},
		setting: map[bool]int{
			true:  add(excelize.Style{NumFmt: textFormat, Fill: fill("FFF9E5"), Alignment: left}),
			false: add(excelize.Style{Fill: fill("FFF9E5"), Alignment: left}),
		},
		text:         add(excelize.Style{NumFmt: textFormat}),
		number:       add(excelize.Style{Alignment: left}),
		hoursMinutes: add(excelize.Style{CustomNumFmt: new("[hh]:mm"), Alignment: left}),
		exact:        add(excelize.Style{CustomNumFmt: new("[hh]:mm:ss"), Alignment: left}),
	}
}

func (s styles) clock(shown string) int {
	if strings.Count(shown, ":") > 1 {
		return s.exact
	}
	return s.hoursMinutes
}

// begin adds a sheet with its header, which stays in view.
func (w *writer) begin(sheet string, columns []column) {
	_, err := w.file.NewSheet(sheet)
	w.check(err)
	for i, c := range columns {
		letter := w.columnLetter(i)
		style := w.styles.number
		if c.kind == text || c.kind == names {
			style = w.styles.text
		}
		w.check(w.file.SetColStyle(sheet, letter, style))
		w.check(w.file.SetCellStr(sheet, letter+"1", w.headerOf(c)))
		w.check(w.file.SetCellStyle(sheet, letter+"1", letter+"1", w.styles.header[c.required]))
		if c.note != "" {
			w.check(w.file.AddComment(sheet, excelize.Comment{Cell: letter + "1", Author: "coldroute", Text: c.note, Width: 300, Height: 110}))
		}
	}
	w.check(w.file.SetPanes(sheet, &excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"}))
	w.check(w.file.SetPageLayout(sheet, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	w.check(w.file.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}))
}

func (w *writer) setWidths(sheet string, widths ...float64) {
	for i, width := range widths {
		w.check(w.file.SetColWidth(sheet, w.columnLetter(i), w.columnLetter(i), width))
	}
}

func textWidth(text string) float64 { return float64(min(max(runewidth.StringWidth(text)+3, 9), 45)) }

// offerChoices gives cells a list to pick from. It does not forbid other values, which the reader judges.
func (w *writer) offerChoices(sheet, cells string, c column) {
	list := excelize.NewDataValidation(true)
	list.SetSqref(cells)
	switch {
	case c.choicesFrom != "":
		list.SetSqrefDropList(fmt.Sprintf("%s!$A$2:$A$%d", c.choicesFrom, spareRows))
	case c.choices != nil:
		w.check(list.SetDropList(c.choices))
	default:
		return
	}
	w.check(w.file.AddDataValidation(sheet, list))
}
