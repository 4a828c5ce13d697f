package table

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/rawjson"
)

// metaColumn is a column that we do not know, with its key in meta. The column of the meta field has no key.
type metaColumn struct {
	index int
	key   string
}

// metaColumns lists, in the table's order, the meta field and the unknown columns that have a header or a value.
func (r *reader) metaColumns(lines []line) []metaColumn {
	var columns []metaColumn
	taken := map[string]bool{string(fieldMeta): r.has(fieldMeta)}
	for _, c := range r.columns {
		if c.field == fieldMeta {
			columns = append(columns, metaColumn{index: c.index})
		}
		if c.field != "" || c.header == "" && !slices.ContainsFunc(lines, func(l line) bool { return l.at(c.index).text != "" }) {
			continue
		}
		key := remarkHeader.ReplaceAllString(c.header, "$1")
		if key == "" || taken[key] {
			key = c.String()
		}
		taken[key] = true
		columns = append(columns, metaColumn{c.index, key})
	}
	return columns
}

// metaOf joins the unknown columns' cells, as text, to the cell of the meta column, which may hold JSON.
func metaOf(l line, columns []metaColumn) json.RawMessage {
	var before, after rawjson.Object
	var own []byte
	members := &before
	for _, c := range columns {
		text := l.at(c.index).text
		if l.at(c.index).kind == timeCell {
			text = strings.Replace(strings.TrimSuffix(text, "T00:00:00"), "T", " ", 1)
		}
		switch {
		case text == "":
		case c.key != "":
			members.Set(c.key, rawjson.String(text))
		case json.Valid([]byte(text)):
			own, members = []byte(text), &after
		default:
			own, members = rawjson.String(text), &after
		}
	}
	if len(before)+len(after) == 0 {
		return own
	}
	return slices.Concat(before, membersOf(own, slices.Concat(before, after)), after).Bytes()
}

// membersOf gives an object's members. Any other value, or an object that would repeat a column, goes under "meta".
func membersOf(value []byte, columns rawjson.Object) rawjson.Object {
	object, fits := rawjson.ParseObject(value)
	for key := range object.All() {
		fits = fits && columns.Get(key) == nil
	}
	if !fits && value != nil {
		object = nil
		object.Set(string(fieldMeta), value)
	}
	return object
}
