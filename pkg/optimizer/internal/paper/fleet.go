package paper

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// fleet is a genome decoded into routes. A change to a few vans is priced without the others.
type fleet struct {
	*instance
	tours []tour
	sites []site
	// vanOf is the van of each order, or nowhere.
	vanOf []int
	// routeSum tallies the tours, and siteSum the satellites.
	routeSum, siteSum tally

	// edits are the tours of the change in hand, and shifts its satellites.
	edits  []tour
	shifts []site
	byRank []int
}

const nowhere = -1

type tour struct {
	van, satellite int
	orders         []int
	load           float64
	tally
}

type site struct {
	satellite, vans int
	load            float64
	tally
}

func newFleet(in *instance) *fleet {
	return &fleet{
		instance: in, tours: make([]tour, len(in.vans)), sites: make([]site, len(in.p.Satellites)),
		vanOf: make([]int, len(in.p.Orders)), byRank: make([]int, len(in.orders)), edits: make([]tour, 0, len(in.vans)+1),
	}
}

func (f *fleet) total() tally { return f.routeSum.plus(f.siteSum) }

// reset parks every van, empty, at its satellite.
func (f *fleet) reset(satellites []int) {
	for van := range f.tours {
		f.tours[van] = tour{van: van, satellite: f.home(van, satellites[van]), orders: f.tours[van].orders[:0]}
	}
	for s := range f.sites {
		f.sites[s] = site{satellite: s}
	}
	for _, order := range f.orders {
		f.vanOf[order] = nowhere
	}
	f.routeSum, f.siteSum = tally{}, tally{}
}

// decode makes the fleet of a genome, and sets the genome's tally.
func (f *fleet) decode(g *genome) {
	f.reset(g.satellite)
	for gene, rank := range g.rank {
		f.byRank[rank] = gene
	}
	for _, gene := range f.byRank {
		order, t := f.orders[gene], &f.tours[g.van[gene]]
		t.orders, f.vanOf[order] = append(t.orders, order), t.van
	}
	for van := range f.tours {
		if t := &f.tours[van]; len(t.orders) > 0 {
			t.tally, t.load = f.priceRoute(van, t.satellite, t.orders)
			f.routeSum = f.routeSum.plus(t.tally)
			f.sites[t.satellite].load += t.load
			f.sites[t.satellite].vans++
		}
	}
	for i := range f.sites {
		s := &f.sites[i]
		s.tally = f.priceSite(i, s.load, s.vans)
		f.siteSum = f.siteSum.plus(s.tally)
	}
	g.tally = f.total()
}

// encode writes a fleet that serves every order into a genome.
func (f *fleet) encode(g *genome) {
	rank := 0
	for van := range f.tours {
		g.satellite[van] = f.tours[van].satellite
		for _, order := range f.tours[van].orders {
			gene := f.geneOf[order]
			g.van[gene], g.rank[gene] = van, rank
			rank++
		}
	}
	g.tally = f.total()
}

func (f *fleet) routes() []model.Shift {
	var routes []model.Shift
	for _, t := range f.tours {
		if len(t.orders) > 0 {
			routes = append(routes, model.OneTrip(t.satellite, f.vans[t.van], slices.Clone(t.orders)))
		}
	}
	return routes
}

// begin drops the change in hand.
func (f *fleet) begin() { f.edits = f.edits[:0] }

// edit adds a van to the change in hand, with the parts joined as its orders.
func (f *fleet) edit(van int, parts ...[]int) *tour {
	f.edits = f.edits[:len(f.edits)+1]
	e := &f.edits[len(f.edits)-1]
	e.van, e.satellite, e.orders = van, f.tours[van].satellite, e.orders[:0]
	for _, part := range parts {
		e.orders = append(e.orders, part...)
	}
	return e
}

// price tells what the change in hand would add to the two sums.
func (f *fleet) price() (routes, sites tally) {
	f.shifts = f.shifts[:0]
	for i := range f.edits {
		e := &f.edits[i]
		e.tally, e.load = f.priceRoute(e.van, e.satellite, e.orders)
		routes = routes.plus(e.minus(f.tours[e.van].tally))
		f.shift(&f.tours[e.van], -1)
		f.shift(e, 1)
	}
	for i := range f.shifts {
		s := &f.shifts[i]
		s.tally = f.priceSite(s.satellite, s.load, s.vans)
		sites = sites.plus(s.minus(f.sites[s.satellite].tally))
	}
	return routes, sites
}

// shift counts a tour in (1) or out (-1) of its satellite.
func (f *fleet) shift(t *tour, sign int) {
	if len(t.orders) == 0 {
		return
	}
	i := 0
	for i < len(f.shifts) && f.shifts[i].satellite != t.satellite {
		i++
	}
	if i == len(f.shifts) {
		f.shifts = append(f.shifts, f.sites[t.satellite])
	}
	f.shifts[i].load += float64(sign) * t.load
	f.shifts[i].vans += sign
}

// apply makes the change that price has just tallied.
func (f *fleet) apply(routes, sites tally) {
	for i := range f.edits {
		e := &f.edits[i]
		for _, order := range e.orders {
			f.vanOf[order] = e.van
		}
		f.tours[e.van], *e = *e, f.tours[e.van]
	}
	for _, s := range f.shifts {
		f.sites[s.satellite] = s
	}
	f.routeSum, f.siteSum = f.routeSum.plus(routes), f.siteSum.plus(sites)
}
