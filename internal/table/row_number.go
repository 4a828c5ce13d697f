package table

import (
	"errors"
	"fmt"
)

// longStopMinutes is a time at a stop that is more likely to be in seconds.
const longStopMinutes = 180

// amount is number, with 0 for none.
func (r *rowReader) amount(f field) float64 {
	if value := r.number(f); value != nil {
		return *value
	}
	return 0
}

// number returns nil for an empty cell, and for one at fault.
func (r *rowReader) number(f field) *float64 {
	c := r.optional(f)
	if c.text == "" {
		return nil
	}
	if c.merged && (f == fieldDemand || f == fieldPickup || f.loadName() != "") {
		r.fault(f, errors.New("the cell is merged with the one above; give each order its own amount"))
	}
	if minutes, ok := duration(c); ok && (f == fieldService || f == fieldOnBoard) {
		return &minutes
	}
	value, unit, err := r.numbers.parse(c, f)
	if err == nil {
		value, err = r.convert(value, unit, r.fields[f])
	}
	if err != nil {
		r.fault(f, err)
		return nil
	}
	if f == fieldService && value >= longStopMinutes && unit == "" && r.fields[f].unit == "" {
		r.note("%v has stops of %d minutes or more; if it holds seconds, end its header with (s)", r.fields[f], longStopMinutes)
	}
	return &value
}

// convert brings a value to its field's unit. A field without a unit of its own must keep to one.
func (r *rowReader) convert(value float64, unit string, c *column) (float64, error) {
	ratios, converts := conversions[c.field]
	if !converts {
		if c.unit == "" {
			c.unit = unit
		}
		if unit != "" && unit != c.unit {
			return 0, fmt.Errorf("%q is in %s, and the column is in %s; use one unit", r.text(c.field), unit, c.unit)
		}
		return value, nil
	}
	if unit == "" {
		unit = c.unit
	} else if _, fits := ratios[unit]; !fits {
		return 0, fmt.Errorf("%q: %s is not a unit of %s", r.text(c.field), unit, c.field)
	}
	if by, ok := ratios[unit]; ok && by.times != by.over {
		r.note("%v is converted from %s", c, unit)
		value = value * by.times / by.over
	}
	return value, nil
}
