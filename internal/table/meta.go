package table

import (
	"encoding/json"
	"slices"
	"strings"
)

// metaColumn is a column that we do not know, with its key in meta.
type metaColumn struct {
	index int
	key   string
}

// metaColumns lists the unknown columns, apart from those with neither a header nor a value.
func (r *reader) metaColumns(lines []line) []metaColumn {
	var columns []metaColumn
	taken := map[string]bool{string(fieldMeta): r.fields[fieldMeta] != nil}
	for _, c := range r.columns {
		if c.field != "" || c.header == "" && !slices.ContainsFunc(lines, func(l line) bool { return l.at(c.index).text != "" }) {
			continue
		}
		key := c.header
		if key == "" || taken[key] {
			key = c.String()
		}
		taken[key] = true
		columns = append(columns, metaColumn{c.index, key})
	}
	return columns
}

// metaOf joins the unknown columns' cells, as text, to the cell of the meta column, which may hold JSON.
func metaOf(l line, own string, columns []metaColumn) json.RawMessage {
	members := map[string]json.RawMessage{}
	for _, c := range columns {
		text := l.at(c.index).text
		if l.at(c.index).kind == timeCell {
			text = strings.Replace(strings.TrimSuffix(text, "T00:00:00"), "T", " ", 1)
		}
		if text != "" {
			members[c.key] = jsonText(text)
		}
	}
	if own != "" {
		value := json.RawMessage(own)
		if !json.Valid(value) {
			value = jsonText(own)
		}
		if len(members) == 0 {
			return value
		}
		mergeInto(members, value)
	}
	if len(members) == 0 {
		return nil
	}
	// Every member is valid JSON.
	joined, _ := json.Marshal(members)
	return joined
}

// mergeInto adds an object's members. Any other value, or an object that would overwrite a column, goes under "meta".
func mergeInto(members map[string]json.RawMessage, value json.RawMessage) {
	var object map[string]json.RawMessage
	fits := json.Unmarshal(value, &object) == nil
	for key := range object {
		fits = fits && members[key] == nil
	}
	if !fits {
		object = map[string]json.RawMessage{string(fieldMeta): value}
	}
	for key, member := range object {
		members[key] = member
	}
}

func jsonText(text string) json.RawMessage {
	// A string always marshals.
	quoted, _ := json.Marshal(text)
	return quoted
}
