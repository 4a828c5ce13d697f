package vans

import "github.com/coldroute/coldroute/pkg/optimizer/internal/model"

// route is one van's trip, with what it takes to price an insertion quickly.
type route struct {
	// stops ends with the return to the satellite. An unused route has no other stop.
	stops []stop
	// clocks runs beside stops where time matters.
	clocks []clock
	summary
}

// summary is all of a route but its lists, so that it copies without sharing them.
type summary struct {
	satellite, van int
	// capacity is the van's, padded.
	load, capacity, km float64
	// timeCost is spoilage and windows. cost is the whole, as of the last finished step.
	timeCost, cost float64
	// idleCost is the part of timeCost that comes of waiting, or of leaving late to avoid it.
	idleCost float64
	// broken marks a missing road or a broken rule of time.
	broken  bool
	touched bool
	// ruined is the number of the last ruin that lifted a string here.
	ruined uint64
}

type stop struct {
	node int
	// leg is the length of the road that leads here.
	leg float64
}

func (r *route) orders() []stop { return r.stops[:len(r.stops)-1] }

func (r *route) unused() bool { return len(r.stops) <= 1 }

func (r *route) position(order int) int {
	at := 0
	for r.stops[at].node != order {
		at++
	}
	return at
}

func (r *route) appendOrders(list []int) []int {
	for _, st := range r.orders() {
		list = append(list, st.node)
	}
	return list
}

// refresh works out everything about a route from its stops.
func (s *Search) refresh(r *route) {
	previous := s.p.Hub(r.satellite)
	var km, load float64
	for i := range r.stops {
		st := &r.stops[i]
		st.leg = s.km[previous*s.size+st.node]
		km += st.leg
		if previous = st.node; previous < len(s.p.Orders) {
			load += s.p.Orders[previous].Demand
		}
	}
	r.km, r.load, r.broken = km, load, km == model.Inf
	if s.p.Timed && !r.broken {
		s.schedule(r)
	}
}

func (s *Search) costOf(r *route) float64 {
	van := &s.p.Vans[r.van]
	return van.Fixed + van.PerKm*r.km + s.p.Satellites[r.satellite].Handling*r.load + r.timeCost
}

// rewrite replaces all of a route.
func (s *Search) rewrite(id, satellite, van int, orders []int) {
	r := s.touch(id)
	s.book(r, -1)
	r.satellite, r.van, r.capacity, r.stops = satellite, van, model.Padded(s.p.Vans[van].Capacity), r.stops[:0]
	for _, order := range orders {
		r.stops = append(r.stops, stop{node: order})
		s.routeOf[order] = int32(id)
	}
	r.stops = append(r.stops, stop{node: s.p.Hub(satellite)})
	s.refresh(r)
	s.book(r, 1)
}

// book counts a route's van and load in (1) or out (-1).
func (s *Search) book(r *route, sign int) {
	if r.unused() {
		return
	}
	before := s.atSite[r.satellite]
	s.atSite[r.satellite] += sign
	if before == 0 || before+sign == 0 {
		s.cost += float64(sign) * s.supply.opening[r.satellite]
	}
	s.ofType[r.van] += sign
	s.live += sign
	s.supply.add(r.satellite, float64(sign)*r.load)
}

// spareRoute finds or makes an unused route.
func (s *Search) spareRoute() int {
	for id := range s.routes {
		if s.routes[id].unused() {
			return id
		}
	}
	s.routes = append(s.routes, route{stops: []stop{{node: s.p.Hub(0)}}})
	return len(s.routes) - 1
}

func (s *Search) isFree(van, satellite int) bool {
	return s.ofType[van] < s.p.Vans[van].Count && s.p.Vans[van].WorksFrom(satellite)
}

func (s *Search) largestFree(satellite int) int {
	largest := -1
	for van := range s.p.Vans {
		if s.isFree(van, satellite) && (largest < 0 || s.p.Vans[van].Capacity > s.p.Vans[largest].Capacity) {
			largest = van
		}
	}
	return largest
}
