package vans

import "math/bits"

// routeFilter is a set of routes that fits in two registers. Among more than 64 routes
// it may claim a few that were never added, which costs only a needless scan.
type routeFilter struct{ low, high uint64 }

func (f routeFilter) with(id int) routeFilter {
	return routeFilter{f.low | 1<<(id&63), f.high | 1<<(id>>3&63)}
}

func (f routeFilter) has(id int) bool { return f.low>>(id&63)&(f.high>>(id>>3&63))&1 != 0 }

// nearRoutes lists the routes that this step has changed, and then those of the order's neighbours.
func (s *Search) nearRoutes(order int) []int {
	var near, listed routeFilter
	neighbours, routeOf := s.near[order], s.routeOf
	for _, neighbour := range neighbours[1:min(len(neighbours), placeReach+1)] {
		near = near.with(int(routeOf[neighbour]))
	}
	list := s.candidates[:0]
	if !s.step.building {
		for _, id := range s.step.touched {
			list, listed = append(list, id), listed.with(id)
		}
	}
	s.probe.near = routeFilter{near.low | listed.low, near.high | listed.high}
	if len(s.routes) <= 64 {
		near.low &^= listed.low
	}
	for rest := near.low; rest != 0; rest &= rest - 1 {
		for id := bits.TrailingZeros64(rest); id < len(s.routes); id += 64 {
			if near.has(id) {
				list = append(list, id)
			}
		}
	}
	s.candidates = list
	return list
}

// farRoutes lists the routes with room that nearRoutes passed over.
func (s *Search) farRoutes() []int {
	list := s.candidates[:0]
	for id := range s.routes {
		if r := &s.routes[id]; r.load+s.probe.demand <= r.capacity && !s.probe.near.has(id) {
			list = append(list, id)
		}
	}
	s.candidates = list
	return list
}
