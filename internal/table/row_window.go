package table

import (
	"errors"
	"fmt"
	"regexp"

	"github.com/coldroute/coldroute/pkg/messages"
)

// windows reads the row's windows, and gives for each the number of the columns that hold it.
func (r *rowReader) windows() (windows []messages.Window, numbers []int) {
	for _, n := range r.windowNumbers {
		for _, w := range r.windowsIn(n) {
			if w.From != nil || w.To != nil {
				windows, numbers = append(windows, w), append(numbers, n)
			}
		}
	}
	return windows, numbers
}

func (r *rowReader) windowsIn(n int) []messages.Window {
	f := fieldWindow.ofWindow(n)
	both := r.optional(f)
	if both.text == "" {
		return []messages.Window{r.windowOfTwoCells(fieldFrom.ofWindow(n), fieldTo.ofWindow(n))}
	}
	r.checkHalfOfDay(both, f)
	texts, ok := splitWindows(both.text)
	if both.kind == timeCell && !looksLikeMoment(both.text) {
		r.fault(f, fmt.Errorf("the cell holds the date %s; a spreadsheet may have made it of a window such as 8-10, so type 8:00-10:00", both.text))
	} else if !ok {
		r.fault(f, errors.New(`"`+both.text+`" is not a window such as 9:00-11:30, before 10:00 or after 2pm`))
	}
	windows := make([]messages.Window, len(texts))
	for i, text := range texts {
		windows[i] = messages.Window{From: r.time(cell{text: text.from}, f), To: r.time(cell{text: text.to}, f)}
	}
	return windows
}

// windowOfTwoCells lets one AM or PM stand for both cells, as it does within one: 1:00 and 3:00 PM.
func (r *rowReader) windowOfTwoCells(fromField, toField field) messages.Window {
	from, to := r.momentCell(fromField), r.momentCell(toField)
	if from.kind != timeCell && to.kind != timeCell && halfOfDay.MatchString(from.text) != halfOfDay.MatchString(to.text) {
		both := ends{from.text, to.text}.completed(false)
		from, to = cell{text: both.from}, cell{text: both.to}
	}
	return messages.Window{From: r.time(from, fromField), To: r.time(to, toField)}
}

// smallHourInWords is such as "after 2" or "between 1 and 3", which people mostly say of the afternoon.
var smallHourInWords = regexp.MustCompile(`^\pL[\pL' ]* [1-5](?: \pL+ \d)?$`)

func (r *rowReader) checkHalfOfDay(c cell, f field) {
	if !smallHourInWords.MatchString(c.text) || r.opts.Times != "" {
		return
	}
	if _, isWindow := splitWindows(c.text); isWindow {
		r.fault(f, fmt.Errorf("%q could be at night or in the afternoon; write am or pm, or pass --times hours for a clock of 24 hours", c.text))
	}
}

func (r *rowReader) moment(f field) *messages.Time { return r.time(r.momentCell(f), f) }

// momentCell gives a cell of one time without what only repeats its column: "before 10:00" under To.
func (r *rowReader) momentCell(f field) cell {
	c := r.optional(f)
	if c.kind == textCell && c.text != "" && !looksLikeEnd(c.text) {
		r.checkHalfOfDay(c, f)
		switch texts, ok := splitWindows(c.text); {
		case ok && len(texts) == 0:
			return cell{}
		case len(texts) != 1:
		case f.base() == fieldTo && texts[0].from == "":
			c.text = texts[0].to
		case f.base() != fieldTo && texts[0].to == "":
			c.text = texts[0].from
		}
	}
	return c
}

func (r *rowReader) time(c cell, f field) *messages.Time {
	if c.text == "" {
		return nil
	}
	t, err := r.parseTime(c, r.fields[f])
	if err != nil {
		r.fault(f, err)
		return nil
	}
	return &t
}
