package verify

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
)

const (
	// limitTolerance lets 0.1 and 0.2 fit into 0.3.
	limitTolerance = 1e-6
	// figureTolerance lets a plan round what it states.
	figureTolerance   = 1e-3
	relativeTolerance = 1e-9
)

// over reports whether a value breaks a limit. A nil limit is none.
func over(value float64, limit *float64) bool {
	return limit != nil && value > *limit+limitTolerance+relativeTolerance*math.Abs(*limit)
}

func differs(stated, actual float64) bool {
	gap := math.Abs(stated - actual)
	return math.IsNaN(gap) || math.IsInf(gap, 0) || gap > figureTolerance+relativeTolerance*math.Abs(actual)
}

// after compares two moments, of which a plan may have rounded one.
func after(moment, other float64) bool { return moment > other+figureTolerance }

func figure(value float64) string {
	return strconv.FormatFloat(math.Round(value*1e6)/1e6, 'f', -1, 64)
}

// none stands for an index that a spot lacks.
const none = -1

// spot is a place in a plan: an entry of a list, and perhaps one of its stops.
type spot struct {
	list        string
	index, stop int
}

func (s spot) atStop(i int) spot { return spot{s.list, s.index, i} }

func (s spot) path(field string) string {
	path := s.list
	if s.index >= 0 {
		path += "[" + strconv.Itoa(s.index) + "]"
	}
	if s.stop >= 0 {
		path += ".stops[" + strconv.Itoa(s.stop) + "]"
	}
	if field != "" {
		path += "." + field
	}
	return path
}

// claims compares what a plan states at one spot with what is so.
type claims struct {
	audit    *audit
	at       spot
	noun, id string
}

func (c claims) wrong(field, stated, actual string) {
	c.audit.fault(c.at.path(field), "wrong_figure", fmt.Sprintf("%s %s: %s is %s, not %s", c.noun, c.id, field, actual, stated))
}

func (c claims) unstated(field string) bool {
	if c.at.stop >= 0 {
		field = "stops." + field
	}
	return c.audit.plan.Unstated[c.at.list+"."+field]
}

func (c claims) figure(field string, stated, actual float64) {
	if differs(stated, actual) && (stated != 0 || !c.unstated(field)) {
		c.wrong(field, figure(stated), figure(actual))
	}
}

// unlessZero is for a field that JSON leaves out when it is zero.
func (c claims) unlessZero(field string, stated, actual float64) {
	if stated != 0 {
		c.figure(field, stated, actual)
	}
}

// loads takes a name that either side lacks for 0, unless the plan states no loads at all.
func (c claims) loads(field string, stated, actual messages.Loads) {
	if len(stated) == 0 {
		return
	}
	var wrong []string
	for _, loads := range []messages.Loads{stated, actual} {
		for name := range loads {
			if differs(stated[name], actual[name]) {
				wrong = append(wrong, name)
			}
		}
	}
	slices.Sort(wrong)
	for _, name := range slices.Compact(wrong) {
		c.wrong(field+"."+name, figure(stated[name]), figure(actual[name]))
	}
}

func (c claims) optional(field string, stated, actual *float64) {
	switch {
	case stated == nil:
	case actual == nil || math.IsInf(*actual, 0):
		c.wrong(field, figure(*stated), "absent")
	default:
		c.figure(field, *stated, *actual)
	}
}

func (c claims) timestamp(field string, stated *time.Time, minutes float64) {
	if stated == nil {
		return
	}
	if actual := c.audit.region.TimeAt(minutes); actual == nil {
		c.wrong(field, stated.Format(time.RFC3339), "absent")
	} else if actual.Sub(*stated).Abs() > time.Second {
		c.wrong(field, stated.Format(time.RFC3339), actual.Format(time.RFC3339))
	}
}

func (c claims) place(stated, actual messages.Place) {
	c.optional("x", stated.X, actual.X)
	c.optional("y", stated.Y, actual.Y)
	c.optional("lat", stated.Lat, actual.Lat)
	c.optional("lon", stated.Lon, actual.Lon)
}

func (c claims) order(index int, class string, demand float64, place messages.Place) {
	order := &c.audit.region.Orders[index]
	if actual := c.audit.terms[index].ClassName; class != "" && class != actual {
		c.wrong("class", class, actual)
	}
	c.figure("demand", demand, order.Demand)
	c.place(place, order.Place)
}

func (c claims) site(stated, actual messages.Site) {
	if stated.Open != actual.Open && (stated.Open || !c.unstated("open")) {
		c.wrong("open", strconv.FormatBool(stated.Open), strconv.FormatBool(actual.Open))
	}
	if stated.AtDepot != "" && stated.AtDepot != actual.AtDepot {
		c.wrong("at_depot", stated.AtDepot, cmp.Or(actual.AtDepot, "absent"))
	}
	c.figure("load", stated.Load, actual.Load)
	c.optional("capacity", stated.Capacity, actual.Capacity)
	c.place(stated.Place, actual.Place)
}
