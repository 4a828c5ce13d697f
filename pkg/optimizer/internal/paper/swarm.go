package paper

import (
	"cmp"
	"context"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Clerc and Kennedy's constriction values.
const (
	inertia    = 0.7298
	attraction = 1.49618
)

// swarm is particle swarm optimisation over random keys from 0 to 1: one for each order,
// which ranks it for insertion, and then one for each van, which picks its satellite.
type swarm struct {
	*run
	particles []particle
	found     *genome
	queue     []int
}

type particle struct {
	position, velocity, best []float64
	bestValue                float64
}

func newSwarm(r *run) *swarm {
	return &swarm{run: r, found: r.newGenome(), queue: model.Sequence(len(r.orders))}
}

func (s *swarm) generation(ctx context.Context) {
	for i := 0; i < s.population && (i == 0 || !s.budget.Expired(ctx, 1)); i++ {
		if i == len(s.particles) {
			s.particles = append(s.particles, s.randomParticle())
		} else {
			s.fly(&s.particles[i], s.leader(i))
		}
		p := &s.particles[i]
		s.build(ctx, p.position)
		if value := s.value(s.found); value < p.bestValue {
			p.bestValue = value
			copy(p.best, p.position)
			s.trucks.offer(s.found)
		}
	}
}

func (s *swarm) randomParticle() particle {
	size := len(s.orders) + len(s.vans)
	p := particle{position: make([]float64, size), velocity: make([]float64, size), best: make([]float64, size), bestValue: model.Inf}
	for d := range size {
		p.position[d] = s.rng.Float64()
		p.velocity[d] = (s.rng.Float64() - p.position[d]) / 2
	}
	return p
}

// leader is the best of a particle's neighbours on a ring, which keeps the swarm from settling early.
func (s *swarm) leader(i int) *particle {
	const reach = 2
	best, size := &s.particles[i], len(s.particles)
	for offset := -reach; offset <= reach; offset++ {
		if other := &s.particles[(i+offset+reach*size)%size]; other.bestValue < best.bestValue {
			best = other
		}
	}
	return best
}

func (s *swarm) fly(p, leader *particle) {
	for d, x := range p.position {
		v := inertia*p.velocity[d] + attraction*(s.rng.Float64()*(p.best[d]-x)+s.rng.Float64()*(leader.best[d]-x))
		if x += v; x < 0 || x > 1 {
			x, v = min(max(x, 0), 1), -v/2
		}
		p.position[d], p.velocity[d] = x, v
	}
}

// build decodes a position into found. The first orders each start a van, until those vans
// could carry everything. Each later order goes where it adds least.
func (s *swarm) build(ctx context.Context, position []float64) {
	f, satellites := s.fleet, len(s.p.Satellites)
	for van, key := range position[len(s.orders):] {
		s.found.satellite[van] = min(int(key*float64(satellites)), satellites-1)
	}
	f.reset(s.found.satellite)
	slices.SortFunc(s.queue, func(a, b int) int { return cmp.Compare(position[a], position[b]) })
	uncarried := s.p.Load(s.orders)
	for i, gene := range s.queue {
		order, where := s.orders[gene], noPlacement
		if i < len(s.vans) && uncarried > 0 {
			where = f.placeIn(i, f.tours[i].satellite, order)
			uncarried -= s.p.Vans[s.vans[i]].Capacity
		}
		if where.added.feasible() {
			f.insert(where, order)
		} else {
			s.settle(ctx, order)
		}
	}
	f.encode(s.found)
}
