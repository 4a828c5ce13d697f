package table

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
)

// SplitNames reads a list in one cell: names between commas, semicolons or lines, or a JSON list of texts.
func SplitNames(text string) []string {
	var names []string
	if json.Unmarshal([]byte(text), &names) == nil {
		return names
	}
	names = nil
	for name := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",;|\n，；、", r) }) {
		if name = strings.TrimSpace(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// MeansNoNames holds for a cell such as "none" under skills, or "all" under satellites.
func MeansNoNames(text string) bool {
	return placeholders[text] || slices.Contains([]string{"none", "all", "any"}, strings.ToLower(text))
}

func (r *rowReader) names(f field) []string {
	if text := r.optional(f).text; !MeansNoNames(text) {
		return SplitNames(text)
	}
	return nil
}

var namedAmount = regexp.MustCompile(`^[\s,;|{]*"?([^=:"]+?)"?\s*[=:]\s*(-?\d+(?:[.,]\d+)*)[\s,;|}]*`)

// loads reads a column for each load, and a cell such as "m3=0.2; frozen=4".
func (r *rowReader) loads() messages.Loads {
	loads := messages.Loads{}
	for _, c := range r.columns {
		if name := c.field.loadName(); name != "" {
			if amount := r.number(c.field); amount != nil {
				loads[name] = *amount
			}
		}
	}
	for rest := r.optional(fieldLoads).text; rest != ""; {
		parts := namedAmount.FindStringSubmatch(rest)
		if parts == nil {
			r.fault(fieldLoads, fmt.Errorf("%q is not a list of loads such as m3=0.2; frozen=4", r.text(fieldLoads)))
			break
		}
		name := Match(parts[1], r.opts.Day.Loads)
		amount, _, err := r.numbers.parse(cell{text: parts[2]}, fieldDemand)
		if _, repeated := loads[name]; repeated {
			err = fmt.Errorf("the row gives the load %q twice", name)
		}
		if err != nil {
			r.fault(fieldLoads, err)
		}
		loads[name], rest = amount, rest[len(parts[0]):]
	}
	if len(loads) == 0 {
		return nil
	}
	return loads
}
