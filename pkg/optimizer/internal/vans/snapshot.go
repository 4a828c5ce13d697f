package vans

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// snapshot is a copy of the routes in flat lists, which are cheap to fill again.
type snapshot struct {
	taken  bool
	totals totals
	heads  []head
	orders []int
}

type head struct{ satellite, van, end int }

func (n *snapshot) take(s *Search) {
	n.taken, n.heads, n.orders = true, n.heads[:0], n.orders[:0]
	n.totals.copyFrom(&s.totals)
	for id := range s.routes {
		if r := &s.routes[id]; !r.unused() {
			n.orders = r.appendOrders(n.orders)
			n.heads = append(n.heads, head{r.satellite, r.van, len(n.orders)})
		}
	}
}

func (n *snapshot) beatenBy(now *totals) bool {
	return !n.taken || model.Score{Missing: now.missing, Cost: now.cost}.
		Compare(model.Score{Missing: n.totals.missing, Cost: n.totals.cost}) < 0
}

func (n *snapshot) routes() []model.Route {
	routes, orders, start := make([]model.Route, len(n.heads)), slices.Clone(n.orders), 0
	for i, h := range n.heads {
		routes[i] = model.Route{Satellite: h.satellite, Van: h.van, Orders: orders[start:h.end:h.end]}
		start = h.end
	}
	return routes
}
