package export

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"slices"
	"strconv"
	"time"
	"unicode/utf8"
)

// CSV returns the table in UTF-8. It starts with a byte-order mark only if it is not
// plain ASCII: Excel needs the mark then, and some scripts trip over it.
func CSV(t Table) ([]byte, error) {
	records := [][]string{make([]string, len(t.header))}
	for i, name := range t.header {
		records[0][i] = defuse(name)
	}
	for _, row := range t.rows {
		texts := make([]string, len(row))
		for i, c := range row {
			texts[i] = c.csvText()
		}
		records = append(records, texts)
	}
	var out bytes.Buffer
	if err := csv.NewWriter(&out).WriteAll(records); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(out.Bytes(), func(b byte) bool { return b >= utf8.RuneSelf }) {
		return append([]byte("\ufeff"), out.Bytes()...), nil
	}
	return out.Bytes(), nil
}

func (c cell) csvText() string {
	switch {
	case c.number != nil:
		return strconv.FormatFloat(*c.number, 'f', -1, 64)
	case c.at != nil:
		return c.at.Format(time.RFC3339)
	}
	return defuse(c.text)
}

var (
	formulaStart = regexp.MustCompile(`^(?:[\t\r\n]|[\s\p{Z}]*[-=+@＝＋－＠])`)
	// Where the list separator is a semicolon, a spreadsheet starts new cells inside ours.
	innerCellStart = regexp.MustCompile(`([;\t\r\n][ "]*)([-=+@])`)
)

// defuse puts an apostrophe before whatever a spreadsheet would take for a formula.
func defuse(text string) string {
	text = innerCellStart.ReplaceAllString(text, "$1'$2")
	if formulaStart.MatchString(text) {
		return "'" + text
	}
	return text
}
