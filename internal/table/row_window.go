package table

import (
	"errors"
	"fmt"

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
		return []messages.Window{{From: r.moment(fieldFrom.ofWindow(n)), To: r.moment(fieldTo.ofWindow(n))}}
	}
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

// moment reads a cell of one time, which may repeat what its column says: "before 10:00" under To.
func (r *rowReader) moment(f field) *messages.Time {
	c := r.optional(f)
	if c.kind == textCell && c.text != "" && !looksLikeEnd(c.text) {
		switch texts, ok := splitWindows(c.text); {
		case ok && len(texts) == 0:
			return nil
		case len(texts) != 1:
		case f.base() == fieldTo && texts[0].from == "":
			c.text = texts[0].to
		case f.base() != fieldTo && texts[0].to == "":
			c.text = texts[0].from
		}
	}
	return r.time(c, f)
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
