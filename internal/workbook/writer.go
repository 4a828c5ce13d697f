package workbook

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
)

// writer fills a workbook, and keeps the first error.
type writer struct {
	file     *excelize.File
	hasStart bool
	styles   styles
	err      error
}

func newWriter(hasStart bool) (*writer, error) {
	w := &writer{file: excelize.NewFile(), hasStart: hasStart}
	w.check(w.file.SetSheetName(w.file.GetSheetName(0), OrdersSheet))
	w.addStyles()
	return w, w.err
}

func (w *writer) check(err error) { w.err = cmp.Or(w.err, err) }

func (w *writer) finish() ([]byte, error) {
	out, err := w.file.WriteToBuffer()
	if err = cmp.Or(w.err, err); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// columnLetter counts from 0 for A.
func (w *writer) columnLetter(index int) string {
	letter, err := excelize.ColumnNumberToName(index + 1)
	w.check(err)
	return letter
}

func (w *writer) sheet(s sheet) {
	w.begin(s.name, s.columns)
	for i, c := range s.columns {
		letter, steps := w.columnLetter(i), c.steps()
		width := textWidth(w.headerOf(c))
		for j, row := range s.rows {
			width = max(width, textWidth(w.put(s.name, letter+strconv.Itoa(j+2), c, row.GetPath(steps))))
		}
		w.check(w.file.SetColWidth(s.name, letter, letter, width))
		w.offerChoices(s.name, fmt.Sprintf("%s2:%s%d", letter, letter, len(s.rows)+spareRows), c)
	}
}

// spareRows is how many rows below the data have lists to pick from.
const spareRows = 2000

func (w *writer) headerOf(c column) string {
	if c.kind == moment && !w.hasStart {
		return c.header() + " (min)"
	}
	return c.header()
}

// put writes a JSON value into a cell, and returns it as text. Text is stored as text, never as a formula.
func (w *writer) put(sheet, axis string, c column, value []byte) string {
	if value == nil {
		return ""
	}
	shown := rawjson.Text(value)
	amount, err := strconv.ParseFloat(shown, 64)
	isNumber := err == nil && (value[0] != '"' || c.kind == moment)
	switch fraction, isClock := table.DayFraction(shown); {
	case c.kind == names:
		shown = namesText(value)
	case c.kind == yesOrNo:
		shown = map[string]string{"true": "yes", "false": "no"}[shown]
	case c.kind == moment && isClock:
		w.check(w.file.SetCellFloat(sheet, axis, fraction, -1, 64))
		w.check(w.file.SetCellStyle(sheet, axis, axis, w.styles.clock(shown)))
		return shown
	case c.kind == moment && isNumber && w.hasStart:
		shown = unambiguous(amount) + " min"
	case isNumber && fitsNumberCell(amount):
		w.check(w.file.SetCellFloat(sheet, axis, amount, -1, 64))
		return shown
	}
	w.check(w.file.SetCellStr(sheet, axis, shown))
	return shown
}

// fitsNumberCell reports whether the 15 digits that spreadsheets keep hold a number exactly.
func fitsNumberCell(value float64) bool {
	kept, err := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	return err == nil && kept == value && value < 1e15 && value > -1e15
}

// unambiguous writes 1.125 as 1.1250, which nobody reads as over a thousand.
func unambiguous(value float64) string {
	digits := string(rawjson.Number(value))
	if _, decimals, _ := strings.Cut(digits, "."); len(decimals) == len("000") {
		return digits + "0"
	}
	return digits
}

// namesText joins a list with commas, or leaves it as JSON where a name would not come back the same.
func namesText(list []byte) string {
	var entries []string
	if json.Unmarshal(list, &entries) != nil {
		return string(list)
	}
	joined := strings.Join(entries, ", ")
	if !slices.Equal(table.SplitNames(joined), entries) || !table.KeepsText(joined) || table.MeansNoNames(joined) {
		return escaped(list)
	}
	return joined
}

func (w *writer) settings(values rawjson.Object, withBatch bool) {
	settings := regionSettings
	if withBatch {
		settings = slices.Concat(settings, batchSettings)
	}
	w.begin(settingsSheet, settingColumns)
	for i, setting := range settings {
		row := strconv.Itoa(i + 2)
		w.check(w.file.SetCellStr(settingsSheet, "A"+row, setting.header()))
		w.check(w.file.SetCellStyle(settingsSheet, "B"+row, "B"+row, w.styles.setting[setting.kind == text]))
		w.put(settingsSheet, "B"+row, setting, values.GetPath(setting.steps()))
		w.check(w.file.SetCellStr(settingsSheet, "C"+row, setting.note))
		w.offerChoices(settingsSheet, "B"+row, setting)
	}
	w.setWidths(settingsSheet, 26, 26, 120)
}

var guideIntroduction = []string{
	"This workbook is one day of deliveries. Plan it with: routectl solve day.xlsx --report day.html > plan.json",
	"Fill in Sites, Vehicles and Settings once. Each day, replace the rows of Orders.",
	"Columns with a dark header are needed. The others may be empty, or deleted.",
	"Use one unit for all demands and capacities, and one currency for all costs.",
}

// guide repeats the headers' notes on one sheet, for programs that do not show notes.
func (w *writer) guide(sheets []sheet) {
	w.begin(guideSheet, []column{{path: "sheet"}, {path: "column"}, {path: "meaning"}})
	var rows [][]string
	for _, sentence := range guideIntroduction {
		rows = append(rows, []string{"", "", sentence})
	}
	for _, s := range sheets {
		rows = append(rows, nil)
		for _, c := range s.columns {
			rows = append(rows, []string{s.name, c.header(), c.note})
		}
	}
	for i, row := range rows {
		w.check(w.file.SetSheetRow(guideSheet, "A"+strconv.Itoa(i+2), &row))
	}
	w.setWidths(guideSheet, 12, 26, 140)
}
