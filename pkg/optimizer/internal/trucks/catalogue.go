package trucks

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// catalogue holds the best haul for each subset of some satellites, truck type and depot.
// A subset is a bit mask over the list of satellites.
type catalogue struct {
	satellites []int
	// tours are sorted by cost.
	tours []tour
	// covers[k][subset] is the least cost of k or more tours that call at all of the subset.
	covers [][]float64
	// cheapest[subset] is the least cost of one such tour.
	cheapest []float64
}

type tour struct {
	model.Haul
	subset int
	cost   float64
}

// path is a way from the depot through some satellites.
type path struct {
	km, minutes float64
	last        int
	before      *path
}

func (pl *Planner) catalogueOf(satellites []int) *catalogue {
	key := fmt.Sprint(satellites)
	if c := pl.catalogues[key]; c != nil {
		return c
	}
	c := &catalogue{satellites: satellites, cheapest: slices.Repeat([]float64{model.Inf}, 1<<len(satellites))}
	for t := range pl.p.Trucks {
		for d := range pl.p.Depots {
			if pl.p.Trucks[t].WorksFrom(d) {
				c.addTours(pl.p, model.Haul{Truck: t, Depot: d})
			}
		}
	}
	slices.SortStableFunc(c.tours, func(a, b tour) int { return cmp.Compare(a.cost, b.cost) })
	for _, t := range c.tours {
		c.cheapest[t.subset] = min(c.cheapest[t.subset], t.cost)
	}
	for subset := len(c.cheapest) - 1; subset >= 0; subset-- {
		for i := range satellites {
			c.cheapest[subset] = min(c.cheapest[subset], c.cheapest[subset|1<<i])
		}
	}
	if len(pl.catalogues) >= 64 {
		clear(pl.catalogues)
	}
	pl.catalogues[key] = c
	return c
}

// addTours is Held and Karp's recursion, as a filter for the evaluator. Where the haul's duration matters, a path
// survives unless another is both shorter and quicker.
func (c *catalogue) addTours(p *model.Problem, haul model.Haul) {
	truck := &p.Trucks[haul.Truck]
	paths := make([][]path, 1<<len(c.satellites))
	paths[0] = []path{{last: p.Yard(haul.Depot)}}
	for subset := range paths {
		for i := range paths[subset] {
			from := &paths[subset][i]
			for bit, s := range c.satellites {
				km, time := p.TruckRoads.Leg(from.last, s)
				next := path{km: from.km + km, last: s, before: from}
				if rules.DurationMatters(truck) {
					next.minutes = from.minutes + time*truck.Pace + p.Satellites[s].Unload
				}
				if subset&(1<<bit) == 0 && km < model.Inf && (truck.Traffic != nil || rules.WithinDuration(truck, next.minutes)) &&
					(p.MayCall(&haul, s) || subset == 0) {
					paths[subset|1<<bit] = withPath(paths[subset|1<<bit], next)
				}
			}
		}
		if subset > 0 {
			c.addBestTour(p, haul, subset, paths[subset])
		}
	}
}

func withPath(paths []path, next path) []path {
	outdoes := func(a, b path) bool { return a.last == b.last && a.km <= b.km && a.minutes <= b.minutes }
	if slices.ContainsFunc(paths, func(old path) bool { return outdoes(old, next) }) {
		return paths
	}
	return append(slices.DeleteFunc(paths, func(old path) bool { return outdoes(next, old) }), next)
}

func (c *catalogue) addBestTour(p *model.Problem, haul model.Haul, subset int, paths []path) {
	best := tour{subset: subset, cost: model.Inf}
	for i := range paths {
		haul.Stops = haul.Stops[:0]
		for at := &paths[i]; at.before != nil; at = at.before {
			haul.Stops = append(haul.Stops, at.last)
		}
		slices.Reverse(haul.Stops)
		if cost := evaluator.HaulCost(p, &haul); cost < best.cost {
			best.Haul, best.cost = haul.Clone(), cost
		}
	}
	if best.cost < model.Inf {
		c.tours = append(c.tours, best)
	}
}

// cover bounds from below the cost of at least count tours that call at all of a subset.
func (c *catalogue) cover(count, subset int) float64 {
	for k := len(c.covers); k <= count; k++ {
		layer := make([]float64, len(c.cheapest))
		rest := layer
		if k > 0 {
			rest = c.covers[k-1]
			layer[0] = c.cheapest[0] + rest[0]
		}
		for all := 1; all < len(layer); all++ {
			least := model.Inf
			for part := all; part > 0; part = (part - 1) & all {
				least = min(least, c.cheapest[part]+rest[all^part])
			}
			layer[all] = least
		}
		c.covers = append(c.covers, layer)
	}
	return c.covers[count][subset]
}
