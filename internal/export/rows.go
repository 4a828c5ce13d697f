package export

import (
	"encoding/json"
	"maps"
	"math"
	"slices"

	"github.com/coldroute/coldroute/internal/metatext"
	"github.com/coldroute/coldroute/pkg/messages"
)

// record is a row's cells by column.
type record map[string]cell

// minutes rounds to the precision that a plan promises.
func minutes(m float64) cell {
	// Adding 0 turns -0 into 0.
	return number(math.Round(m*1e4)/1e4 + 0)
}

// with adds the columns that every record has.
func (r record) with(plan *messages.Plan, place messages.Place, meta json.RawMessage) record {
	maps.Copy(r, record{
		"batch_id": text(plan.BatchID), "revision": whole(plan.Revision), "region_id": text(plan.RegionID),
		"lat": optional(place.Lat), "lon": optional(place.Lon), "x": optional(place.X), "y": optional(place.Y), "location": text(place.Location),
	})
	for _, field := range metatext.Fields(meta) {
		r[metaColumn(field.Key)] = text(field.Text)
	}
	return r
}

// withLoads adds a column such as loads.frozen for each load.
func (r record) withLoads(prefix string, loads messages.Loads) record {
	for name, amount := range loads {
		r[prefix+"."+name] = number(amount)
	}
	return r
}

func metaColumn(key string) string {
	if key == "" {
		return "meta"
	}
	return "meta." + key
}

// tableBuilder collects records, and the order of their meta's keys.
type tableBuilder struct {
	records  []record
	metaKeys metatext.KeyOrder
}

func (b *tableBuilder) add(r record, meta json.RawMessage) {
	b.records = append(b.records, r)
	b.metaKeys.Add(metatext.Fields(meta))
}

// table has the fixed columns, then those of loads by name, then those of meta.
func (b *tableBuilder) table(name string, fixed []string) Table {
	var meta []string
	for _, key := range b.metaKeys.Keys() {
		meta = append(meta, metaColumn(key))
	}
	loads := map[string]bool{}
	for _, r := range b.records {
		for column := range r {
			loads[column] = true
		}
	}
	for _, column := range slices.Concat(fixed, meta, placeColumns) {
		delete(loads, column)
	}
	t := Table{Name: name, header: slices.Concat(fixed, slices.Sorted(maps.Keys(loads)), meta)}
	for _, r := range b.records {
		row := make([]cell, len(t.header))
		for i, column := range t.header {
			row[i] = r[column]
		}
		t.rows = append(t.rows, row)
	}
	return t
}

// placeColumns are in every record, but a table of routes has no use for them.
var placeColumns = []string{"lat", "lon", "x", "y", "location"}
