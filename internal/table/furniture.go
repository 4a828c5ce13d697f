package table

import (
	"math"
	"regexp"
	"slices"
	"strings"
)

// dropFurniture leaves out the rows that plainly are not orders, and says so for each.
func (r *reader) dropFurniture(lines, headers []line) []line {
	lines = r.dropFilledDown(lines)
	var kept []line
	// marks holds the demand so far at the top and at each total, since a total may gather several groups.
	sum, marks := 0.0, []float64{0}
	for i, l := range lines {
		demand := r.demandOf(l)
		// A labelled total may be shown without its decimals.
		isSum := slices.ContainsFunc(marks, func(mark float64) bool {
			return isSame(demand, sum-mark) || isSame(demand, math.Round(sum-mark)) && hasTotalWord(l)
		})
		switch {
		case i == 0 && isUnitsRow(l):
			r.takeUnits(l)
			r.note("%s holds units, not an order", r.rowName(l.number))
		case slices.ContainsFunc(headers, func(header line) bool { return r.repeats(l, header) }):
			r.note("%s repeats the header, and is not an order", r.rowName(l.number))
		case l.filled() == 1 && (strings.HasPrefix(l.firstText(), "# ") || strings.HasPrefix(l.firstText(), "```")):
			r.note("%s is a comment, not an order: %q", r.rowName(l.number), l.firstText())
		case r.isTotal(l, isSum, len(kept)), r.isUnnamed(l) && r.headsGroup(demand, lines[i+1:]):
			marks = append(marks, sum)
			kept = r.dropHeading(kept, l)
			r.note("%s is a total, not an order", r.rowName(l.number))
		default:
			kept = append(kept, l)
			sum += demand
		}
	}
	return kept
}

// dropHeading leaves out the row that holds only a group's name, once the group's total has repeated that name.
func (r *reader) dropHeading(kept []line, total line) []line {
	for i, l := range slices.Backward(kept) {
		if l.filled() > 1 {
			continue
		}
		if name := fold(l.firstText()); name != "" && strings.Contains(fold(total.firstText()), name) {
			r.note("%s is a heading, not an order", r.rowName(l.number))
			return slices.Delete(kept, i, i+1)
		}
		break
	}
	return kept
}

// demandOf is 0 for a demand that cannot be read, which is reported with its row, later.
func (r *reader) demandOf(l line) float64 {
	demand, _, _ := r.numbers.parse(l.at(r.fields[fieldDemand].index), fieldDemand)
	return demand
}

func isSame(demand, sum float64) bool { return demand > 0 && math.Abs(demand-sum) < 1e-6*demand }

// isTotal needs more than a label, since Total is also the name of a shop.
func (r *reader) isTotal(l line, isSum bool, ordersAbove int) bool {
	switch lacksPlace := r.lacksPlace(l); {
	case !isSum && !lacksPlace:
		return false
	case slices.Contains(totalWords, fold(l.firstText())):
		return lacksPlace || ordersAbove > 1
	case r.isUnnamed(l):
		return isSum || hasTotalWord(l)
	default:
		return isSum && hasTotalWord(l) && (lacksPlace || !r.has(placeFields...))
	}
}

// hasTotalWord finds a label such as "Mitte Total", "Summe Ost" or "东区小计".
func hasTotalWord(l line) bool {
	return slices.ContainsFunc(l.cells, func(c cell) bool {
		words, _ := wordsOf(c.text)
		return slices.ContainsFunc(words, func(word string) bool {
			// Chinese and Japanese have no spaces between words.
			return slices.ContainsFunc(totalWords, func(total string) bool {
				return word == total || !isASCIILetter(total[0]) && strings.HasSuffix(word, total)
			})
		})
	})
}

// headsGroup reports whether a demand is the sum of the orders that follow, up to the next row without an id.
func (r *reader) headsGroup(demand float64, below []line) bool {
	sum := 0.0
	for _, l := range below {
		if r.isUnnamed(l) {
			break
		}
		sum += r.demandOf(l)
	}
	return isSame(demand, sum)
}

// isUnnamed holds for a row with neither an id nor a place.
func (r *reader) isUnnamed(l line) bool {
	return l.at(r.fields[fieldID].index).text == "" && (r.lacksPlace(l) || !r.has(placeFields...))
}

func (r *reader) lacksPlace(l line) bool {
	return r.has(placeFields...) && r.all(l, placeFields, func(c cell) bool { return c.text == "" })
}

// all tests a row's cells of those fields that the table has.
func (r *reader) all(l line, fields []field, holds func(cell) bool) bool {
	return !slices.ContainsFunc(fields, func(f field) bool { return r.has(f) && !holds(l.at(r.fields[f].index)) })
}

// voidText is what a formula shows when the cells that it reads are empty.
var voidText = regexp.MustCompile(`(?i)^(?:[-€$£¥ ]*0[0.,:]*[ €%a-z]*|#\pL[\pL/_ ]*0?[!?]?|false|1899-12-3.*|[-, ]*)$`)

func isVoid(c cell) bool {
	return c.text == "" || c.kind != textCell && c.number == 0 || voidText.MatchString(c.text)
}

// dropFilledDown leaves out the rows that hold only formulas waiting for an order.
func (r *reader) dropFilledDown(lines []line) []line {
	var dropped []int
	var kept []line
	for _, l := range slices.Backward(lines) {
		noID, noPlace := r.all(l, []field{fieldID}, isVoid), r.all(l, placeFields, isVoid)
		onlyVoid := !slices.ContainsFunc(l.cells, func(c cell) bool { return !isVoid(c) })
		// A text file has lost its formulas. Below the last order, a demand of 0 still shows them.
		lacksPlace := noPlace && r.has(placeFields...)
		belowData := len(kept) == 0 && (noID && noPlace || lacksPlace) && l.at(r.fields[fieldDemand].index).text != ""
		onlyFormulas := l.computed && (noID || lacksPlace)
		if r.all(l, []field{fieldDemand, fieldPickup}, isVoid) && !isUnitsRow(l) && (onlyVoid || belowData || onlyFormulas) {
			dropped = append(dropped, l.number)
		} else {
			kept = append(kept, l)
		}
	}
	if slices.Reverse(dropped); dropped != nil {
		r.note("rows that hold only empty formulas or zeros are not orders: %s", r.rowsName(dropped))
	}
	slices.Reverse(kept)
	return kept
}

func (r *reader) repeats(l, header line) bool {
	for _, c := range r.fields {
		if !strings.EqualFold(l.at(c.index).text, header.at(c.index).text) {
			return false
		}
	}
	return slices.ContainsFunc(r.columns, func(c *column) bool { return c.field != "" && l.at(c.index).text != "" })
}

// isUnitsRow holds for a row with units, or dashes for none, and without the numbers that any order has.
func isUnitsRow(l line) bool {
	units := 0
	for _, c := range l.cells {
		switch {
		case isUnit(unitIn(c.text)), placeholders[c.text]:
			units++
		case strings.ContainsAny(c.text, decimalDigits):
			return false
		}
	}
	return units > 0
}

func (r *reader) takeUnits(l line) {
	for _, c := range r.columns {
		if unit := unitSymbols[unitIn(l.at(c.index).text)]; unit != "" {
			c.unit = unit
		}
	}
}
