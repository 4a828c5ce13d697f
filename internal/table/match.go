package table

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

// classWords are the built-in classes in Chinese.
var classWords = map[string]string{
	"重要": messages.ClassImportant, "重要客户": messages.ClassImportant,
	"普通": messages.ClassOrdinary, "普通客户": messages.ClassOrdinary, "一般": messages.ClassOrdinary,
}

// Match returns the region id or class name, among names, that a cell stands for: "North" is
// north, and "Important." is important. Where none fits, or several do, it returns the cell as typed.
func Match(typed string, names []string) string {
	folded := fold(typed)
	if folded == "" || slices.Contains(names, typed) {
		return typed
	}
	match := ""
	for _, name := range names {
		if fold(name) != folded && name != classWords[typed] {
			continue
		}
		if match != "" && match != name {
			return typed
		}
		match = name
	}
	if match == "" {
		return typed
	}
	return match
}
