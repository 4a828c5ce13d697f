package routesheet

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// ids finds an id by what a spreadsheet, or a person, made of it.
type ids struct {
	exact map[string]bool
	loose map[string][]string
}

func newIDs[T any](items []T, id func(T) string) ids {
	all := ids{map[string]bool{}, map[string][]string{}}
	for _, item := range items {
		all.add(id(item))
	}
	return all
}

func (all ids) add(id string) {
	if !all.exact[id] {
		all.exact[id] = true
		all.loose[loosely(id)] = append(all.loose[loosely(id)], id)
	}
}

// find takes a loose match only where there is just one.
func (all ids) find(text string) (string, bool) {
	if all.exact[text] {
		return text, true
	}
	if matches := all.loose[loosely(text)]; len(matches) == 1 && text != "" {
		return matches[0], true
	}
	return "", false
}

// loosely drops letter case, spacing, the leading zeros that a spreadsheet drops, and the apostrophes that a CSV export adds.
func loosely(id string) string {
	id = strings.ReplaceAll(strings.ToLower(norm.NFKC.String(id)), "'", "")
	return strings.TrimLeft(strings.Join(strings.Fields(id), " "), "0")
}
