package render

import (
	"bytes"
	"encoding/json"
	"maps"
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// noticedMinutes is the least change of a time that a printed sheet shows.
const noticedMinutes = 1

// carrier is the van that serves an order. An order has moved when any of this differs.
type carrier struct{ van, vehicle, satellite string }

func carriersOf(plan *messages.Plan) map[string]carrier {
	carriers := map[string]carrier{}
	for _, route := range plan.VanRoutes {
		for i := range route.Stops {
			carriers[route.Stops[i].Order] = carrier{route.Van, route.Vehicle, route.Satellite}
		}
	}
	return carriers
}

// addChanges compares the plan with the initial one, and charges for the orders that left their vans.
func (w *writer) addChanges() {
	initial := w.region.InitialPlan
	if w.region.Replan == nil || initial == nil {
		return
	}
	was, is, orders := carriersOf(initial), carriersOf(w.plan), w.p.OrderIndex()
	changes, left := &messages.Changes{Reprint: reprints(initial, w.plan)}, 0
	for _, order := range slices.Sorted(maps.Keys(is)) {
		if before, served := was[order]; !served {
			changes.Added = append(changes.Added, order)
		} else if before != is[order] {
			changes.Moved, left = append(changes.Moved, messages.Move{Order: order, From: before.van, To: is[order].van}), left+1
		}
	}
	for _, order := range slices.Sorted(maps.Keys(was)) {
		if _, served := is[order]; served {
			continue
		}
		if changes.Dropped = append(changes.Dropped, order); orders.Of(order) != model.Anywhere {
			left++
		}
	}
	w.plan.Changes, w.plan.Cost.Changes = changes, w.region.Replan.MoveCost*float64(left)
}

// reprints names the vans that are new or whose sheets differ, and then those that no longer go out.
func reprints(initial, plan *messages.Plan) (names []string) {
	earlier := rules.ByVan(initial.VanRoutes)
	before := map[string][]*messages.VanRoute{}
	for _, trips := range earlier {
		before[trips[0].Van] = trips
	}
	for _, trips := range rules.ByVan(plan.VanRoutes) {
		name := trips[0].Van
		if !slices.EqualFunc(before[name], trips, sameSheet) {
			names = append(names, name)
		}
		delete(before, name)
	}
	for _, trips := range earlier {
		if name := trips[0].Van; name != "" && before[name] != nil {
			names = append(names, name)
		}
	}
	return names
}

func sameSheet(a, b *messages.VanRoute) bool {
	near := func(x, y float64) bool { return math.Abs(x-y) < noticedMinutes }
	sameBreak := a.Break == b.Break || a.Break != nil && b.Break != nil && a.Break.AfterStops == b.Break.AfterStops
	return a.Vehicle == b.Vehicle && a.Satellite == b.Satellite && sameBreak && near(a.DepartureMinutes, b.DepartureMinutes) &&
		slices.EqualFunc(a.Stops, b.Stops, func(x, y messages.VanStop) bool {
			return x.Order == y.Order && near(x.ArrivalMinutes, y.ArrivalMinutes) && near(x.ServiceMinutes, y.ServiceMinutes) &&
				x.Demand == y.Demand && x.Pickup == y.Pickup && maps.Equal(x.Loads, y.Loads) && sameMeta(x.Meta, y.Meta)
		})
}

// sameMeta overlooks white space, which a stored plan loses.
func sameMeta(a, b json.RawMessage) bool {
	var x, y bytes.Buffer
	if json.Compact(&x, a) != nil || json.Compact(&y, b) != nil {
		return bytes.Equal(a, b)
	}
	var escapedX, escapedY bytes.Buffer
	json.HTMLEscape(&escapedX, x.Bytes())
	json.HTMLEscape(&escapedY, y.Bytes())
	return bytes.Equal(escapedX.Bytes(), escapedY.Bytes())
}
