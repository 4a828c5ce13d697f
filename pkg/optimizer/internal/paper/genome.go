package paper

import "math/rand/v2"

// genome is the paper's three vectors, and what they come to.
type genome struct {
	// van is the van of each order, and rank a permutation: a van visits its orders by rising rank.
	van, rank []int
	// satellite is the satellite of each van.
	satellite []int
	tally
}

func (in *instance) newGenome() *genome {
	return &genome{van: make([]int, len(in.orders)), rank: make([]int, len(in.orders)), satellite: make([]int, len(in.vans))}
}

func (r *run) randomGenome() *genome {
	g := r.newGenome()
	g.rank = r.rng.Perm(len(g.rank))
	for i := range g.van {
		g.van[i] = r.rng.IntN(len(r.vans))
	}
	for van := range g.satellite {
		g.satellite[van] = r.rng.IntN(len(r.p.Satellites))
	}
	r.fleet.decode(g)
	return g
}

// value is the cost with its penalties. The paper's fitness is its inverse.
func (in *instance) value(g *genome) float64 { return g.at(in.penalty) }

func (g *genome) copyFrom(other *genome) {
	copy(g.van, other.van)
	copy(g.rank, other.rank)
	copy(g.satellite, other.satellite)
	g.tally = other.tally
}

func (g *genome) vectors() [3][]int { return [3][]int{g.van, g.rank, g.satellite} }

// swapGenes swaps the genes at two random positions of each vector. It is the paper's
// mutation, and done twice it is the paper's annealing move.
func (g *genome) swapGenes(rng *rand.Rand) {
	for _, vector := range g.vectors() {
		i, j := rng.IntN(len(vector)), rng.IntN(len(vector))
		vector[i], vector[j] = vector[j], vector[i]
	}
}

// cross exchanges the genes between two random cut points of each vector.
// where is scratch space, as long as the ranks.
func cross(a, b *genome, where []int, rng *rand.Rand) {
	cuts := func(vector []int) (from, to int) {
		i, j := rng.IntN(len(vector)), rng.IntN(len(vector))
		return min(i, j), max(i, j) + 1
	}
	from, to := cuts(a.van)
	exchange(a.van[from:to], b.van[from:to])
	from, to = cuts(a.satellite)
	exchange(a.satellite[from:to], b.satellite[from:to])
	from, to = cuts(a.rank)
	partiallyMatch(a.rank, b.rank, from, to, where)
}

func exchange(a, b []int) {
	for i := range a {
		a[i], b[i] = b[i], a[i]
	}
}

// partiallyMatch is PMX: two permutations exchange a segment, and a value that one then
// holds twice is replaced, outside the segment, by the value that it displaced.
func partiallyMatch(a, b []int, from, to int, where []int) {
	exchange(a[from:to], b[from:to])
	mend := func(child, other []int) {
		clear(where)
		for i := from; i < to; i++ {
			where[child[i]] = i + 1
		}
		for _, outside := range [2][]int{child[:from], child[to:]} {
			for i := range outside {
				for where[outside[i]] > 0 {
					outside[i] = other[where[outside[i]]-1]
				}
			}
		}
	}
	mend(a, b)
	mend(b, a)
}
