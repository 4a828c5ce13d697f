package paper

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// genetic is the genetic algorithm and, with an annealer, GA-SA.
type genetic struct {
	*run
	annealer *annealer
	// parents are sorted, the best first. children has one to spare, since they come in pairs.
	parents, children []*genome
	// wheel holds the running sums of the parents' fitness.
	wheel []float64
	where []int
}

func newGenetic(r *run, annealer *annealer) *genetic {
	return &genetic{run: r, annealer: annealer, where: make([]int, len(r.orders))}
}

func (g *genetic) generation(ctx context.Context) {
	if g.parents == nil {
		g.populate(ctx)
	} else {
		g.breed(ctx)
	}
	g.sort()
	g.trucks.offer(g.parents[0])
	if g.annealer != nil {
		annealed := g.annealer.anneal(ctx, g.parents[0])
		g.trucks.offer(annealed)
		g.parents[len(g.parents)-1].copyFrom(annealed)
		g.sort()
	}
}

func (g *genetic) populate(ctx context.Context) {
	g.children = append(g.children, g.newGenome())
	for len(g.parents) == 0 || (len(g.parents) < g.population && !g.budget.Expired(ctx, 1)) {
		g.parents, g.children = append(g.parents, g.randomGenome()), append(g.children, g.newGenome())
	}
}

func (g *genetic) sort() {
	slices.SortFunc(g.parents, func(a, b *genome) int { return cmp.Compare(g.value(a), g.value(b)) })
}

// breed replaces all but the elite by children of parents that the roulette wheel picks.
func (g *genetic) breed(ctx context.Context) {
	g.wheel = g.wheel[:0]
	var sum float64
	for _, parent := range g.parents {
		sum += g.fitness(parent)
		g.wheel = append(g.wheel, sum)
	}
	size := len(g.parents)
	elite := int(math.Ceil(g.eliteShare*float64(size) - 1e-9))
	for i := elite; i < size; i += 2 {
		if g.budget.Expired(ctx, 1) {
			return
		}
		a, b := g.children[i], g.children[i+1]
		a.copyFrom(g.spin())
		b.copyFrom(g.spin())
		crossed := g.rng.Float64() < g.crossoverChance(max(g.fitness(a), g.fitness(b)), g.fitness(g.parents[0]), sum/float64(size))
		if crossed {
			cross(a, b, g.where, g.rng)
		}
		g.mature(a, crossed)
		g.mature(b, crossed)
	}
	for i := elite; i < size; i++ {
		g.parents[i], g.children[i] = g.children[i], g.parents[i]
	}
}

// fitness stays finite for a plan that costs nothing.
func (g *genetic) fitness(individual *genome) float64 { return 1 / max(g.value(individual), 1e-12) }

func (g *genetic) spin() *genome {
	at, _ := slices.BinarySearch(g.wheel, g.rng.Float64()*g.wheel[len(g.wheel)-1])
	return g.parents[at]
}

// crossoverChance is the maximum up to the mean fitness, and falls from there to the minimum at the best.
func (p parameters) crossoverChance(fitness, best, mean float64) float64 {
	if fitness <= mean || best <= mean {
		return p.crossoverMax
	}
	return p.crossoverMax - (p.crossoverMax-p.crossoverMin)*(fitness-mean)/(best-mean)
}

// mature mutates a child by chance, and tallies it if it differs from its parent.
func (g *genetic) mature(child *genome, crossed bool) {
	mutates := g.rng.Float64() < g.mutation
	if mutates && g.literal {
		child.swapGenes(g.rng)
	}
	if crossed || mutates {
		g.fleet.decode(child)
	}
	if mutates && !g.literal {
		g.fleet.propose(g.orders[g.rng.IntN(len(g.orders))], g.rng)
		g.fleet.apply(g.fleet.price())
		g.fleet.encode(child)
	}
}
