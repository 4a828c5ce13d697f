package table

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"
)

func odsFile(t *testing.T, rows string) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, part := range [][2]string{
		{"mimetype", "application/vnd.oasis.opendocument.spreadsheet"},
		{"content.xml", `<office:document-content><style:style style:name="gone"><style:text-properties style:text-line-through-style="solid"/></style:style>` +
			`<table:table table:name="Tuesday">` + rows + `</table:table></office:document-content>`},
	} {
		file, err := archive.CreateHeader(&zip.FileHeader{Name: part[0]})
		if err != nil {
			t.Fatal(err)
		}
		if _, err := io.WriteString(file, part[1]); err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func odsCellOf(attributes, text string) string {
	return "<table:table-cell " + attributes + "><text:p>" + text + "</text:p></table:table-cell>"
}

func odsRowOf(attributes string, cells ...string) string {
	return "<table:table-row " + attributes + ">" + strings.Join(cells, "") + "</table:table-row>"
}

func TestOpenDocumentCellsKeepTheirValues(t *testing.T) {
	var header []string
	for name := range strings.FieldsSeq("id x y demand to note") {
		header = append(header, odsCellOf("", name))
	}
	const blanks = `<table:table-cell table:number-columns-repeated="16000"/>`
	orders := mustRead(t, odsFile(t, odsRowOf("", header...)+odsRowOf(`table:number-rows-repeated="2"`, blanks)+
		odsRowOf("", odsCellOf(`office:value="7"`, "007"), odsCellOf(`office:value="3" table:number-columns-repeated="2"`, "3"), odsCellOf(`office:value="1.25"`, "1,3"),
			odsCellOf(`office:time-value="PT14H30M00S"`, "2:30 PM"), odsCellOf(`table:number-rows-spanned="2"`, `back<text:s text:c="2"/><text:span>door</text:span>`), blanks)+
		odsRowOf(`table:visibility="filter"`, odsCellOf(`table:style-name="gone"`, "B"), odsCellOf(`table:style-name="gone" table:number-columns-repeated="3"`, "1"),
			odsCellOf(`table:style-name="gone" office:date-value="2026-12-22T09:00:00"`, "22.12.26 09:00"), "<table:covered-table-cell/>")+
		odsRowOf(`table:number-rows-repeated="1048000"`, blanks)))
	wantOrders(t, orders, `[{"id":"007","x":3,"y":3,"demand":1.25,"window":{"to":"14:30"},"meta":{"note":"back  door"}},`+
		`{"id":"B","x":1,"y":1,"demand":1,"window":{"to":"2026-12-22T09:00:00+08:00"},"meta":{"note":"back  door"}}]`)
	wantNote(t, orders, "hides are read too", "struck through", "5")
	wantRefusal(t, odsFile(t, odsRowOf("", header[0], header[3])+odsRowOf("", odsCellOf("", "A"), odsCellOf(`office:value="0"`, "#DIV/0!"))), nil,
		`sheet "Tuesday", row 2, column B (demand): "#DIV/0!"`)
}

func TestOpenDocumentRepetitionsCountTowardTheLimits(t *testing.T) {
	for limit, rows := range map[string]string{
		"250000 rows":   odsRowOf(`table:number-rows-repeated="300000"`, odsCellOf("", "a")),
		"5000000 cells": odsRowOf(`table:number-rows-repeated="9000000000"`, odsCellOf(`table:number-columns-repeated="9000000000"`, "a")),
		"256 MiB":       odsRowOf(`table:number-rows-repeated="200000"`, odsCellOf("", strings.Repeat("a", 2000))),
	} {
		wantRefusal(t, odsFile(t, rows), nil, limit)
	}
}
