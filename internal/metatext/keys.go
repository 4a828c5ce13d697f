package metatext

import "slices"

// KeyOrder recovers a table's order of columns from its rows' meta, each of which lacks the keys of its empty cells.
type KeyOrder struct {
	keys []string
	// before holds, for each key, the keys that stood just before it in some row.
	before map[string][]string
}

// Add takes in one row's fields.
func (o *KeyOrder) Add(fields []Field) {
	if o.before == nil {
		o.before = map[string][]string{}
	}
	for i, field := range fields {
		earlier, known := o.before[field.Key]
		if !known {
			o.keys = append(o.keys, field.Key)
		}
		if i > 0 && !slices.Contains(earlier, fields[i-1].Key) {
			earlier = append(earlier, fields[i-1].Key)
		}
		o.before[field.Key] = earlier
	}
}

// Keys lists each key after all that stood before it in any row. Where rows contradict each other, each key still comes once.
func (o *KeyOrder) Keys() []string {
	var sorted []string
	visited := map[string]bool{}
	var visit func(key string)
	visit = func(key string) {
		if visited[key] {
			return
		}
		visited[key] = true
		for _, earlier := range o.before[key] {
			visit(earlier)
		}
		sorted = append(sorted, key)
	}
	for _, key := range o.keys {
		visit(key)
	}
	return sorted
}
