package bench

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// References maps an instance's name to its reference cost.
type References map[string]float64

// PreferFamily gives an instance the cost that is listed as "folder/name", if any, since families share names. path is the instance's file.
func (r References) PreferFamily(name, path string) {
	if whole, err := filepath.Abs(path); err == nil {
		path = whole
	}
	if cost, listed := r[filepath.Base(filepath.Dir(path))+"/"+name]; listed {
		r[name] = cost
	}
}

// ParseReferences reads a CSV table with a column "instance" and the named column of costs. An empty cost, "-" or "n/a" is no reference.
func ParseReferences(data []byte, column string) (References, error) {
	data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	for _, delimiter := range ",;\t|" {
		rows := csv.NewReader(bytes.NewReader(data))
		rows.Comma, rows.FieldsPerRecord, rows.LazyQuotes = delimiter, -1, true
		if names, costs, width := findHeader(rows, column); width > 0 {
			return readReferences(rows, names, costs, width)
		}
	}
	return nil, fmt.Errorf(`no row has the headers "instance" and %q`, column)
}

// findHeader passes over any title. The width is 0 if there is no header.
func findHeader(rows *csv.Reader, column string) (names, costs, width int) {
	for {
		row, err := rows.Read()
		if err != nil {
			return 0, 0, 0
		}
		find := func(header string) int {
			return slices.IndexFunc(row, func(cell string) bool { return strings.EqualFold(trim(cell), header) })
		}
		if names, costs = find("instance"), find(column); names >= 0 && costs >= 0 {
			return names, costs, len(row)
		}
	}
}

func trim(cell string) string { return strings.TrimSpace(strings.Trim(strings.TrimSpace(cell), `"`)) }

func readReferences(rows *csv.Reader, names, costs, width int) (References, error) {
	references := References{}
	for {
		row, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return references, nil
		} else if err != nil {
			return nil, err
		}
		if len(row) <= max(names, costs) || trim(row[names]) == "" || noCost.MatchString(trim(row[costs])) {
			continue
		}
		line, _ := rows.FieldPos(costs)
		if len(row) > width && trim(strings.Join(row[width:], "")) != "" {
			return nil, fmt.Errorf("line %d has more cells than the header", line)
		}
		name := trim(row[names])
		cost, ok := parseCost(trim(row[costs]))
		if !ok {
			return nil, fmt.Errorf("line %d: the cost of %s is %q; write a number above 0, such as 1234.5", line, name, row[costs])
		}
		if earlier, repeated := references[name]; repeated && earlier != cost {
			return nil, fmt.Errorf("line %d: %s has a second, different cost", line, name)
		}
		references[name] = cost
	}
}

var (
	plainCost = regexp.MustCompile(`^\+?\d+([.,]\d+)?([eE][-+]?\d+)?$`)
	noCost    = regexp.MustCompile(`(?i)^(|-|#?n/?a|nan)$`)
	// groupedCost has thousands marks that cannot be taken for the decimal mark.
	groupedCost   = regexp.MustCompile(`^\d{1,3}((,\d{3})+\.\d+|(\.\d{3})+,\d+|(\p{Zs}\d{3})+([.,]\d+)?)$`)
	thousandsMark = regexp.MustCompile(`\p{Zs}|[.,](\d{3}[.,])`)
	// In "1,234" the comma may mark thousands or decimals.
	ambiguousCost = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)
)

func parseCost(text string) (float64, bool) {
	if ambiguousCost.MatchString(text) {
		return 0, false
	}
	if groupedCost.MatchString(text) {
		for thousandsMark.MatchString(text) {
			text = thousandsMark.ReplaceAllString(text, "$1")
		}
	}
	cost, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return cost, err == nil && cost > 0 && plainCost.MatchString(text)
}
