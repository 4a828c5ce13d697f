package layouts

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// exchange opens one satellite and closes another. Either may be neither.
type exchange struct{ opens, closes int }

const neither = -1

// descend makes the most promising exchange of sites until none gains. Among many sites,
// random changes would spend all the work on the first few.
func (ss *siteSearch) descend(open []int, work int) []int {
	cost, failed := ss.price(open, model.Inf), map[exchange]bool{}
	for ss.work < work && !ss.Stop() {
		change, ok := ss.bestExchange(open, failed)
		if !ok {
			break
		}
		next := slices.DeleteFunc(slices.Clone(open), func(s int) bool { return s == change.closes })
		if change.opens != neither {
			next = append(next, change.opens)
		}
		if price := ss.price(next, cost); price < cost {
			open, cost = next, price
		} else {
			failed[change] = true
		}
	}
	return open
}

// bestExchange overlooks capacities, which lets one pass over the lots price every exchange.
func (ss *siteSearch) bestExchange(open []int, failed map[exchange]bool) (best exchange, ok bool) {
	count := len(ss.p.Satellites)
	// alone is what opening or closing each site adds, and overlap what an opened one saves of a closing's loss.
	alone, overlap, isOpen := make([]float64, count+1), make([]float64, count*(count+1)), make([]bool, count)
	for s := range count {
		alone[s], isOpen[s] = ss.siteCost(s, open), slices.Contains(open, s)
		if isOpen[s] {
			alone[s] = -alone[s]
		}
	}
	for _, l := range ss.lots {
		if l.load == 0 {
			continue
		}
		home, first, second := l.twoCheapest(open)
		alone[home] += l.load * (second - first)
		for s, unit := range l.unit[:count] {
			if !isOpen[s] && unit < second {
				alone[s] += l.load * min(0, unit-first)
				overlap[s*(count+1)+home] += l.load * (second - max(unit, first))
			}
		}
	}
	ss.work += count * (len(ss.lots) + count)
	var least float64
	offer := func(change exchange, added float64) {
		if added < least && !failed[change] {
			best, least = change, added
		}
	}
	for s := range count {
		if isOpen[s] {
			offer(exchange{neither, s}, alone[s])
			continue
		}
		offer(exchange{s, neither}, alone[s])
		for _, closes := range open {
			offer(exchange{s, closes}, alone[s]+alone[closes]-overlap[s*(count+1)+closes])
		}
	}
	return best, least < 0
}

// twoCheapest counts leaving the lot out as one more satellite.
func (l lot) twoCheapest(open []int) (home int, first, second float64) {
	home = len(l.unit) - 1
	first, second = l.unit[home], l.unit[home]
	for _, s := range open {
		if unit := l.unit[s]; unit < first {
			home, first, second = s, unit, first
		} else if unit < second {
			second = unit
		}
	}
	return home, first, second
}
