package paper

import (
	"fmt"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

const (
	codeUnsupported = "unsupported"
	codeConflict    = "conflict"
	settingsPath    = "solver.paper."
)

// parameters are the settings with their defaults filled in.
type parameters struct {
	population                           int
	eliteShare                           float64
	crossoverMin, crossoverMax, mutation float64
	startTemperature, endTemperature     float64
	cooling                              float64
	moves                                int
	literal                              bool
}

// resolver reads the settings for one method, and notes those that it does not use.
type resolver struct {
	method   string
	problems messages.Problems
}

// resolve fills in the paper's values. The paper gives no elite share.
func resolve(name string, s messages.PaperSettings) (parameters, messages.Problems) {
	breeding := []string{messages.AlgorithmGASA, messages.AlgorithmGA}
	annealing := []string{messages.AlgorithmGASA, messages.AlgorithmSA}
	populous := append([]string{messages.AlgorithmPSO, messages.AlgorithmACO}, breeding...)
	r := &resolver{method: name}
	p := parameters{
		population:       setting(r, "population", s.Population, 80, populous),
		eliteShare:       setting(r, "elite_share", s.EliteShare, 0.1, breeding),
		crossoverMin:     setting(r, "crossover_min", s.CrossoverMin, 0.5, breeding),
		crossoverMax:     setting(r, "crossover_max", s.CrossoverMax, 0.85, breeding),
		mutation:         setting(r, "mutation", s.Mutation, 0.1, breeding),
		startTemperature: setting(r, "start_temperature", s.StartTemperature, 2000, annealing),
		endTemperature:   setting(r, "end_temperature", s.EndTemperature, 20, annealing),
		cooling:          setting(r, "cooling", s.Cooling, 0.95, annealing),
		moves:            setting(r, "moves_per_temperature", s.MovesPerTemperature, 100, annealing),
		literal:          s.Literal,
	}
	r.inOrder("crossover_min", p.crossoverMin, "crossover_max", p.crossoverMax)
	r.inOrder("end_temperature", p.endTemperature, "start_temperature", p.startTemperature)
	return p, r.problems
}

func setting[T int | float64](r *resolver, field string, given *T, fallback T, users []string) T {
	if given == nil {
		return fallback
	}
	if !slices.Contains(users, r.method) {
		r.problems = append(r.problems, messages.Problem{
			Path: settingsPath + field, Code: codeUnsupported, Message: fmt.Sprintf("the %s algorithm does not use %s", r.method, field),
		})
		return fallback
	}
	return *given
}

// inOrder catches a setting that contradicts the default of its partner.
func (r *resolver) inOrder(lowField string, low float64, highField string, high float64) {
	if low > high {
		r.problems = append(r.problems, messages.Problem{
			Path: settingsPath + lowField, Code: codeConflict,
			Message: fmt.Sprintf("%s is %g, above %s, which is %g; set both", lowField, low, highField, high),
		})
	}
}
