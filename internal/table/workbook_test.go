package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

const first = "Sheet1"

// testBook builds a workbook, and fails the test on any error.
type testBook struct {
	*excelize.File
	t testing.TB
}

func (b testBook) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

// put writes comma-separated rows. As in a spreadsheet, digits become a number unless an apostrophe comes first.
func (b testBook) put(sheet string, rows ...string) {
	_, err := b.NewSheet(sheet)
	b.must(err)
	for r, row := range rows {
		for c, text := range strings.Split(row, ",") {
			axis := fmt.Sprint(columnLetter(c), r+1)
			switch number, err := strconv.ParseFloat(text, 64); {
			case err == nil:
				b.must(b.SetCellFloat(sheet, axis, number, -1, 64))
			case strings.HasPrefix(text, "="):
				b.must(b.SetCellFormula(sheet, axis, text[1:]))
			case text != "":
				b.must(b.SetCellStr(sheet, axis, strings.TrimPrefix(text, "'")))
			}
		}
	}
}

func (b testBook) format(from, to string, style excelize.Style) {
	id, err := b.NewStyle(&style)
	b.must(err)
	b.must(b.SetCellStyle(first, from, to, id))
}

func (b testBook) saved() string {
	out, err := b.WriteToBuffer()
	b.must(err)
	return out.String()
}

func newBook(t testing.TB, rows ...string) testBook {
	b := testBook{excelize.NewFile(), t}
	b.put(first, rows...)
	return b
}

func TestWorkbookValuesAreReadBehindTheirFormats(t *testing.T) {
	b := newBook(t, "Tuesday's orders", "", "ID,Lat,Lon,Demand,From,To",
		"7,39.125,117.25,12.5,0.395833333333333,0.458333333333333",
		"'008,-39.5,'117,=25*50,0.552083333333333")
	b.format("A4", "A4", excelize.Style{CustomNumFmt: new("000")})
	b.format("B4", "D5", excelize.Style{CustomNumFmt: new(`#,##0 "days"`)})
	b.format("E4", "E5", excelize.Style{NumFmt: 18})
	b.format("F4", "F5", excelize.Style{CustomNumFmt: new(`[$-804]h"时"mm"分"`)})
	wantOrders(t, mustRead(t, b.saved()), cleanOrders)
}

func TestWorkbookKeepsLongNumbersAsIDs(t *testing.T) {
	wantOrders(t, mustRead(t, newBook(t, "id,demand", "202612220000123,0.30000000000000004").saved()), `[{"id":"202612220000123","demand":0.3}]`)
}

func TestWorkbookDatesInBothSystems(t *testing.T) {
	for serial, is1904 := range map[string]bool{"46378.375": false, "44916.375": true} {
		b := newBook(t, "id,demand,from,to,service", "A,1,"+serial+",1,0.00694444444444444")
		b.must(b.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &is1904}))
		b.format("C2", "C2", excelize.Style{NumFmt: 22})
		b.format("D2", "E2", excelize.Style{NumFmt: 46})
		wantOrders(t, mustRead(t, b.saved()), `[{"id":"A","demand":1,"window":{"from":"2026-12-22T09:00:00+08:00","to":"24:00"},"service_minutes":10}]`)
	}
}

func TestWorkbookMetaReadsAsItLooks(t *testing.T) {
	b := newBook(t, "id,demand,day,discount", "A,1,46378,0.5")
	b.format("C2", "C2", excelize.Style{NumFmt: 14})
	b.format("D2", "D2", excelize.Style{NumFmt: 9})
	wantOrders(t, mustRead(t, b.saved()), `[{"id":"A","demand":1,"meta":{"day":"2026-12-22","discount":"50%"}}]`)
}

func TestANumberTurnedIntoADateIsRefused(t *testing.T) {
	b := newBook(t, "id,demand", "A,46143")
	b.format("B2", "B2", excelize.Style{NumFmt: 16})
	wantRefusal(t, b.saved(), nil, "row 2, column B (demand)", "2026-05-01")
}

func TestChoiceOfSheet(t *testing.T) {
	b := newBook(t, "Read me first")
	wantRefusal(t, b.saved(), []string{"--sheet", "Monday"}, `the sheets are "Sheet1"`)
	b.put("Monday", "id,demand", "A,1")
	wantOrders(t, mustRead(t, b.saved()), `[{"id":"A","demand":1}]`)
	b.put("Tuesday", "id,demand", "B,2")
	wantRefusal(t, b.saved(), nil, `"Monday", "Tuesday"`, "--sheet")
	wantOrders(t, mustRead(t, b.saved(), "--sheet", "tuesday"), `[{"id":"B","demand":2}]`)
}

func TestMergedAndHiddenRows(t *testing.T) {
	b := newBook(t, "region,id,demand", "north,A,1", ",B,2")
	b.must(b.MergeCell(first, "A2", "A3"))
	b.must(b.SetRowVisible(first, 3, false))
	orders := mustRead(t, b.saved())
	if len(orders.Rows) != 2 || orders.Rows[1].Region != "north" {
		t.Errorf("got %+v", orders.Rows)
	}
	wantNote(t, orders, "hides are read too: 3")
}

func TestAMergedDemandIsNotCountedTwice(t *testing.T) {
	b := newBook(t, "id,demand,class", "A,10,vip", "B,,vip")
	b.must(b.MergeCell(first, "B2", "B3"))
	wantRefusal(t, b.saved(), nil, "row 3, column B (demand)")
}

func BenchmarkParse10000Rows(b *testing.B) {
	rows := []string{"id,lat,lon,demand,from,to,note"}
	for i := range 10_000 {
		rows = append(rows, fmt.Sprintf("A%d,39.%d,117.%d,12.5,9:30,11:00,", i, i, i))
	}
	for name, content := range map[string]string{"csv": strings.Join(rows, "\n"), "xlsx": newBook(b, rows...).saved()} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := parse([]byte(content), Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestFormulasFilledDownAreNoOrders(t *testing.T) {
	b := newBook(t, "id,lat,lon,demand", "A,1,2,3", `=ROW()-1,=F3,=G3,=F3*G3`, `,=1+1,,=F4*G4`)
	orders := mustRead(t, b.saved())
	wantOrders(t, orders, `[{"id":"A","lat":1,"lon":2,"demand":3}]`)
	wantNote(t, orders, `3, 4 of sheet "Sheet1"`)
}

func TestStruckThroughRowsAreNoted(t *testing.T) {
	b := newBook(t, "id,demand", "A,1", "B,2")
	b.format("A3", "B3", excelize.Style{Font: &excelize.Font{Strike: true}})
	orders := mustRead(t, b.saved())
	if len(orders.Rows) != 2 || orders.Rows[0].Struck || !orders.Rows[1].Struck {
		t.Errorf("got %+v", orders.Rows)
	}
	wantNote(t, orders, "struck through are read too: 3")
}

func TestAWindowTurnedIntoADateIsRefused(t *testing.T) {
	b := newBook(t, "id,demand,window", "A,1,46244")
	b.format("C2", "C2", excelize.Style{NumFmt: 16})
	wantRefusal(t, b.saved(), nil, `sheet "Sheet1", row 2, column C (window)`, "2026-08-10")
}

func TestAWorkbookPastALimitIsRefused(t *testing.T) {
	for want, sheetXML := range map[string]string{
		"250000 rows":   "<sheetData>" + strings.Repeat("<row><c/></row>", maxRows+1),
		"5000000 cells": "<x:sheetData>" + strings.Repeat(`<x:row><x:c r="XFD1"/></x:row>`, 400),
		"cells":         `<sheetData/><mergeCell ref="A1:XFD1048576"/>`,
		"200 sheets":    strings.Repeat("<sheetData/>", maxSheets+1),
		"unpacks":       "<si><t>" + strings.Repeat("x", 30_000) + "</t></si><sheetData>" + strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 10_000),
		"256 MiB":       "",
	} {
		var file bytes.Buffer
		archive := zip.NewWriter(&file)
		size := uint64(cmp.Or(len(sheetXML), maxUnzippedBytes+1))
		part, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", CompressedSize64: uint64(len(sheetXML)), UncompressedSize64: size})
		if err != nil {
			t.Fatal(err)
		}
		_, err = io.WriteString(part, sheetXML)
		if err = errors.Join(err, archive.Close()); err != nil {
			t.Fatal(err)
		}
		wantRefusal(t, file.String(), nil, "the limit of", want)
	}
}
