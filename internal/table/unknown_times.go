package table

import "slices"

// nearlyAll is the share of a column's cells from which the others count as slips.
const nearlyAll = 0.75

func (in *inspection) findWindows() {
	if in.has(fieldWindow, fieldFrom, fieldTo) {
		return
	}
	isWindow := func(c cell) bool { return looksLikeWindow(c) || looksLikeHourRange(c) }
	found := in.those(func(c unknownColumn) bool {
		return mostly(c.cells, looksLikeWindow) || mostly(c.cells, isPartOfDay) || mostly(c.cells, isWindow) && !mentions(c.header, rangeOfOtherThings)
	})
	in.takeOrAsk(fieldWindow, "windows", found, func(c unknownColumn) bool {
		return share(c.cells, looksLikeWindow) >= nearlyAll || share(c.cells, isWindow) >= nearlyAll && mentions(c.header, timeWords)
	})
}

func isPartOfDay(c cell) bool { return slices.Contains(partsOfDay, fold(c.text)) }

// findEnds looks for a column of the windows' starts, and one of their ends.
func (in *inspection) findEnds() {
	if in.has(fieldWindow) || in.questions != nil {
		return
	}
	isTime := func(c cell) bool { return isMoment(c) || !in.opts.Day.NoStart && looksLikeClockNumber(c) }
	for _, f := range []field{fieldFrom, fieldTo} {
		named := slices.DeleteFunc(in.holding(isTime), func(c unknownColumn) bool { return endIn(c.header) != f })
		if len(named) == 1 && !in.has(f) {
			in.take(named[0], f)
		}
	}
	missing := slices.DeleteFunc([]field{fieldFrom, fieldTo}, func(f field) bool { return in.has(f) })
	unclear := in.holding(isMoment)
	if times := in.holding(isTime); len(missing) == 2 && len(times) == 2 && in.arePair(times[0], times[1]) {
		if len(unclear) == 2 {
			in.take(times[0], fieldFrom)
			in.take(times[1], fieldTo)
			return
		}
		unclear = times
	}
	for _, c := range unclear {
		if len(missing) > 0 {
			in.ask(c, "the start or the end of a window", missing...)
		}
	}
}

// endIn gives from or to for a header such as "Arrive after" or "Closes at", and else nothing.
func endIn(header string) field {
	words, _ := wordsOf(header)
	var found field
	for _, word := range words {
		m := meanings[word]
		if word == "by" {
			m.field = fieldTo
		}
		if (m.field == fieldFrom || m.field == fieldTo) && m.rank != rankShortWord {
			if found != "" && found != m.field {
				return ""
			}
			found = m.field
		}
	}
	return found
}

// looksLikeClockNumber holds for 800 and 1315, and not for most postcodes or prices.
func looksLikeClockNumber(c cell) bool {
	number := float64(atoi(c.text))
	return isDigits(c.text) && number >= earliestMorning && isClockNumber(number) && atoi(c.text)%100%15 == 0
}

// arePair holds for neighbours of which the first is mostly the earlier.
func (in *inspection) arePair(first, second unknownColumn) bool {
	var pairs []cell
	for _, l := range in.lines[:min(len(in.lines), sampleSize)] {
		if from, to := l.at(first.index).text, l.at(second.index).text; from != "" && to != "" {
			pairs = append(pairs, cell{number: secondsOf(to) - secondsOf(from)})
		}
	}
	return second.index == first.index+1 && share(pairs, func(length cell) bool { return length.number > 0 }) >= nearlyAll
}

// secondsOf orders the cells of one form: clock times, or numbers such as 830.
func secondsOf(text string) float64 {
	if seconds, isClock := parseClock(text); isClock {
		return float64(seconds)
	}
	return float64(atoi(text))
}
