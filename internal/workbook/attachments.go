package workbook

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/coldroute/coldroute/internal/rawjson"
)

// attachedPaths are the parts of a region that programs write and nobody edits by hand.
var attachedPaths = []string{"travel.matrix", "travel.truck_matrix", "initial_plan", "solver.paper"}

var attachmentColumns = []column{
	{path: "field", kind: text, required: true, note: "The part of the region that these rows hold. Delete its rows to do without it."},
	{path: "json", kind: text, required: true, note: "Its JSON text, cut into pieces. Do not edit it."},
}

// pieceLength is below the 32,767 characters that a cell holds.
const pieceLength = 30_000

func attachmentRows(region rawjson.Object) []rawjson.Object {
	var rows []rawjson.Object
	for _, path := range attachedPaths {
		for piece := range slices.Chunk([]byte(escaped(region.GetPath(strings.Split(path, ".")))), pieceLength) {
			var row rawjson.Object
			row.Set("field", rawjson.String(path))
			row.Set("json", rawjson.String(string(piece)))
			rows = append(rows, row)
		}
	}
	return rows
}

// escaped writes compact JSON without the characters that the reading of a cell trims or alters.
func escaped(compact []byte) string {
	var out strings.Builder
	for _, r := range string(compact) {
		if r > ' ' && r < 0x7f && r != '\'' && r != '=' {
			out.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&out, `\u%04x`, unit)
		}
	}
	return out.String()
}

func (r *reader) readAttachments() error {
	rows, err := r.records(attachmentsSheet, attachmentColumns)
	joined := map[string][]byte{}
	for _, row := range rows {
		field, _ := row.cell("field")
		piece, _ := row.cell("json")
		if !slices.Contains(attachedPaths, field.Text()) {
			r.fault(field, fmt.Errorf("%q is none of: %s", field.Text(), strings.Join(attachedPaths, ", ")))
		}
		joined[field.Text()], r.day.cells[field.Text()] = append(joined[field.Text()], piece.Text()...), field
	}
	for _, path := range attachedPaths {
		if value := joined[path]; json.Valid(value) {
			r.day.Region.SetPath(strings.Split(path, "."), value)
		} else if value != nil {
			r.fault(r.day.cells[path], fmt.Errorf("the JSON of %s is broken; delete its rows, or convert the region again", path))
		}
	}
	return err
}
