package model

// bend is a departure minute at which the slope of a route's cost changes.
type bend struct{ minute, slope float64 }

// bestDeparture finds the cheapest minute to leave, and of equals the one with the least waiting.
// The cost is piecewise linear in that minute but not convex, so every bend is visited.
func (p *Problem) bestDeparture(route Route) float64 {
	van, hub := &p.Vans[route.Van], p.Hub(route.Satellite)
	var room [64]bend
	bends := room[:0]
	// busy counts minutes of driving and serving. A van that leaves at unhurried or later has not waited yet.
	here, busy, unhurried, last, slope := hub, 0.0, 0.0, Inf, 0.0
	for _, index := range route.Orders {
		order := &p.Orders[index]
		_, time := p.VanRoads.Leg(here, index)
		if time == Inf {
			return 0
		}
		busy += time * van.Pace
		last = min(last, order.Latest-busy)
		// Until unhurried, leaving later changes no arrival here and only spares the goods.
		slope -= order.SpoilRate
		opens := order.From - busy
		if opens > unhurried {
			bends = withBend(bends, unhurried, order.SpoilRate-order.EarlyRate)
			bends = withBend(bends, opens, order.EarlyRate)
			unhurried = opens
		} else {
			bends = withBend(bends, unhurried, order.SpoilRate)
		}
		if order.To < order.Latest {
			bends = withBend(bends, max(unhurried, order.To-busy), order.LateRate)
		}
		here, busy = index, busy+order.Service
	}
	_, time := p.VanRoads.Leg(here, hub)
	if time == Inf {
		return 0
	}
	busy += time * van.Pace
	last = max(0, min(last, van.LatestReturn-busy, unhurried))
	first := min(last, max(0, unhurried+busy-van.MaxDuration))
	return cheapestMinute(bends, slope, first, last)
}

// withBend keeps the list sorted. Bends come nearly in order, so the scan is short.
func withBend(bends []bend, minute, slope float64) []bend {
	if slope == 0 {
		return bends
	}
	at := len(bends)
	for at > 0 && bends[at-1].minute > minute {
		at--
	}
	if at > 0 && bends[at-1].minute == minute {
		bends[at-1].slope += slope
		return bends
	}
	bends = append(bends, bend{})
	copy(bends[at+1:], bends[at:])
	bends[at] = bend{minute, slope}
	return bends
}

func cheapestMinute(bends []bend, slope, first, last float64) float64 {
	const tie = 1e-10
	best, least, minute, cost := first, 0.0, first, 0.0
	for _, b := range bends {
		if b.minute >= last {
			break
		}
		if b.minute > minute {
			cost += slope * (b.minute - minute)
			minute = b.minute
			if cost <= least+tie {
				best, least = minute, cost
			}
		}
		slope += b.slope
	}
	if cost+slope*(last-minute) <= least+tie {
		return last
	}
	return best
}
