package vans

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

const (
	// ruinReach is how many neighbours of its seed a ruin may pass.
	ruinReach = 64
	// insertReach is how many neighbours' routes are always tried for an order.
	insertReach = 12
	// hurdleShare is the warpHurdle, as a share of the minutes that an order takes.
	hurdleShare = 0.1
)

// Map is what all searches of one problem share. It is read-only.
type Map struct {
	p        *model.Problem
	km, time []float64
	size     int
	demand   []float64
	// near lists each order's neighbours, nearest first, beginning with itself.
	near [][]int32
	// remote is the shortest round trip from any satellite to each order.
	remote []float64
	// reach is the distance to the last neighbour whose route is always tried.
	reach []float64
	// spread is the mean distance to those neighbours.
	spread []float64
	places places
	// roomier lists, for each type of van, those with more room for some load.
	roomier [][]int
	// links lists the real roads out of each node. It is nil unless they are few.
	links [][]int
	// The least fixed cost and cost per kilometre of any van bound the price of a new route.
	leastFixed, leastPerKm float64
	leastPace, largest     float64
	// meanSize is the mean demand or pickup. A unit of each other load weighs as much as loadWeights says.
	meanSize     float64
	loadWeights  []float64
	orderMinutes float64
	// warpHurdle is added to any time warp. Without it, a tiny one would stay until its price forbade all others.
	warpHurdle float64
	// fewestGaps bounds from below how many giant roads a plan of all orders drives.
	fewestGaps float64
	features
}

// features says which rules the problem uses, so that it pays for no other.
type features struct {
	// gaps is true if a road is missing or giant.
	gaps, pickups, releases, ranges, barred, optional, crowded bool
	// manyRates is true if vans differ in their cost per kilometre.
	manyRates            bool
	manyTrips, manyTypes bool
	// plain is true if a trip's distance and demand are all that has to be summed.
	plain bool
	// simple is plain with one trip to a van.
	simple bool
	// linearTime is true if the price of a short delay is exactly linear.
	linearTime bool
	// durations is true if a filter has to work out how long a shift lasts.
	durations bool
}

// NewMap prepares a problem for searches.
func NewMap(p *model.Problem) *Map {
	m := &Map{p: p, leastFixed: model.Inf, leastPerKm: model.Inf, leastPace: model.Inf}
	m.km, m.time, m.size = p.VanRoads.Table()
	m.surveyVans()
	m.surveyOrders()
	if m.surveyRoads(); m.gaps {
		m.findLinks()
	}
	m.plain = !m.gaps && !m.pickups && !m.releases && !m.ranges && len(p.LoadNames) == 0 && p.MoveCost == 0
	m.simple = m.plain && !m.manyTrips
	m.places = findPlaces(m)
	m.crowded = m.places.count < len(p.Orders)*9/10 || m.places.largest > speakers
	keys := make([]uint64, len(p.Orders))
	for order := range p.Orders {
		near := m.nearest(order, keys)
		m.near, m.reach = append(m.near, near), append(m.reach, p.VanRoads.Apart(order, int(near[min(len(near)-1, insertReach)])))
		var spread float64
		for _, other := range near[:min(len(near), insertReach+1)] {
			spread += p.VanRoads.Apart(order, int(other)) / insertReach
		}
		m.spread = append(m.spread, spread)
	}
	m.orderMinutes = m.minutesPerOrder()
	m.warpHurdle = hurdleShare * m.orderMinutes
	return m
}

func (m *Map) leg(from, to int) float64 { return m.km[from*m.size+to] }

func (m *Map) minutes(van *model.Vehicle, from, to int) float64 {
	return rules.FreeMinutes(van.Pace, m.time[from*m.size+to])
}

func (m *Map) surveyVans() {
	for v := range m.p.Vans {
		van := &m.p.Vans[v]
		m.roomier = append(m.roomier, slices.DeleteFunc(model.Sequence(len(m.p.Vans)), func(other int) bool { return !holdsMore(&m.p.Vans[other], van) }))
		m.manyRates = m.manyRates || van.PerKm != m.p.Vans[0].PerKm
		m.leastFixed, m.leastPerKm = min(m.leastFixed, van.Fixed), min(m.leastPerKm, van.PerKm)
		m.leastPace, m.largest = min(m.leastPace, van.Pace), max(m.largest, van.Capacity)
		m.ranges, m.manyTrips = m.ranges || van.MaxKm < model.Inf, m.manyTrips || van.MaxTrips > 1
		m.durations = m.durations || van.Wage+van.OvertimeWage > 0 || m.p.Flexible && van.MaxDuration < model.Inf
	}
	m.manyTypes = len(m.p.Vans) > 1
}

func holdsMore(van, than *model.Vehicle) bool {
	for kind, most := range van.Capacities {
		if most > than.Capacities[kind] {
			return true
		}
	}
	return van.Capacity > than.Capacity
}

func (m *Map) surveyOrders() {
	p := m.p
	m.loadWeights, m.releases = make([]float64, len(p.LoadNames)), p.CrossDock
	severalWindows := false
	for i := range p.Orders {
		order := &p.Orders[i]
		m.demand, m.meanSize = append(m.demand, order.Demand), m.meanSize+max(order.Demand, order.Pickup)/float64(len(p.Orders))
		for kind, load := range order.Loads {
			m.loadWeights[kind] += load / float64(len(p.Orders))
		}
		m.pickups, m.releases = m.pickups || order.Pickup > 0, m.releases || order.Release > -model.Inf
		m.barred = m.barred || order.BarredVans != nil || order.BarredSatellites != nil
		m.optional, severalWindows = m.optional || order.Optional(), severalWindows || order.Windows != nil
	}
	m.meanSize = cmp.Or(m.meanSize, 1)
	for kind, mean := range m.loadWeights {
		m.loadWeights[kind] = m.meanSize / cmp.Or(mean, 1)
	}
	m.linearTime = !p.Flexible && !m.manyTrips && !severalWindows &&
		rules.OnlyOfTime(p, "window", "spoilage_per_unit_hour", "max_duration_minutes or latest_return")
}

func (m *Map) surveyRoads() {
	p, giant := m.p, m.p.VanRoads.GiantKm
	var noWayIn, noWayOut, neither float64
	for order := range p.Orders {
		from, _ := p.VanRoads.From(order)
		to, _ := p.VanRoads.To(order)
		remote := model.Inf
		for s := range p.Satellites {
			remote = min(remote, from[p.Hub(s)]+to[p.Hub(s)])
		}
		if m.remote = append(m.remote, remote); p.VanRoads.Geometric {
			continue
		}
		in, out := realRoads(to, order, giant), realRoads(from, order, giant)
		m.gaps = m.gaps || min(in, out) < m.size-1
		if in == 0 {
			noWayIn++
		}
		if out == 0 {
			noWayOut++
		}
		if in+out == 0 {
			neither = 1
		}
	}
	m.fewestGaps = max(noWayIn, noWayOut) + neither
}

func realRoads(row []float64, own int, giant float64) (count int) {
	for node, km := range row {
		if km < giant && node != own {
			count++
		}
	}
	return count
}

// minutesPerOrder is about how long it takes to drive to a near order and serve it.
func (m *Map) minutesPerOrder() float64 {
	var minutes, count float64
	for order, near := range m.near {
		if next := int(near[min(len(near)-1, 3)]); m.leg(order, next) < m.p.VanRoads.GiantKm {
			minutes, count = minutes+m.leastPace*m.time[order*m.size+next]+m.p.Orders[order].Service, count+1
		}
	}
	if minutes > 0 && minutes < model.Inf {
		return minutes / count
	}
	return 1
}
