package optimizer_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
)

// tightCity adds hard rules at random, so that many such cities cannot be served in full.
func tightCity(seed int64) *messages.Region {
	rng := rand.New(rand.NewPCG(uint64(seed), 0))
	region := generate.City(generate.Options{Orders: 1 + rng.IntN(12), Satellites: 1 + rng.IntN(4), Depots: 1 + rng.IntN(2), Seed: seed})
	some := func(most int) *float64 { return new(float64(1 + rng.IntN(most))) }
	for _, rule := range []func(){
		func() { region.SplitDeliveries = new(false) },
		func() { region.Departure = messages.DepartureFlexible },
		func() {
			region.Trucks = []messages.VehicleType{{ID: "truck", Capacity: *some(80), Count: new(1 + rng.IntN(3))}}
		},
		func() {
			region.Vans = []messages.VehicleType{{ID: "van", Capacity: *some(60), Count: new(1 + rng.IntN(5))}}
		},
		func() { region.Trucks[0].MaxDurationMinutes = some(200) },
		func() { region.Vans[0].MaxDurationMinutes = some(200) },
		func() { region.Vans[0].Base = region.Satellites[0].ID },
		func() { region.Satellites[0].MaxVans = new(rng.IntN(2)) },
		func() { region.Satellites[0].Capacity = some(50) },
		func() { region.Depots[0].Capacity = some(100) },
		func() { region.Classes[messages.ClassOrdinary] = messages.Class{MaxLateMinutes: new(0.0)} },
		func() {
			region.Travel = &messages.Travel{Metric: messages.MetricMatrix, Matrix: patchyRoads(region, rng)}
		},
	} {
		if rng.IntN(3) == 0 {
			rule()
		}
	}
	return region
}

// patchyRoads are asymmetric, have shortcuts, and lack one road in five.
func patchyRoads(region *messages.Region, rng *rand.Rand) *messages.Matrix {
	matrix := &messages.Matrix{}
	for _, depot := range region.Depots {
		matrix.IDs = append(matrix.IDs, depot.ID)
	}
	for _, satellite := range region.Satellites {
		matrix.IDs = append(matrix.IDs, satellite.ID)
	}
	for _, order := range region.Orders {
		matrix.IDs = append(matrix.IDs, order.ID)
	}
	for from := range matrix.IDs {
		row := make([]float64, len(matrix.IDs))
		for to := range row {
			if row[to] = 20 * rng.Float64(); rng.IntN(5) == 0 {
				row[to] = math.Inf(1)
			}
		}
		row[from] = 0
		matrix.DistanceKm = append(matrix.DistanceKm, row)
	}
	return matrix
}

func TestPaperMethodsKeepEveryHardRule(t *testing.T) {
	statuses := map[messages.Status]int{}
	for seed := range int64(150) {
		region := tightCity(seed)
		for _, method := range paperMethods {
			settings := &messages.PaperSettings{Literal: seed%4 == 0}
			if method != messages.AlgorithmSA {
				settings.Population = new(5)
			}
			if method == messages.AlgorithmSA || method == messages.AlgorithmGASA {
				settings.MovesPerTemperature = new(2)
			}
			region.RegionID, region.Solver = fmt.Sprint("seed ", seed), &messages.SolverSettings{Paper: settings}
			statuses[solveByPaper(t, region, method, 4).Status]++
		}
	}
	if statuses[messages.StatusSolved] == 0 || statuses[messages.StatusPartial] == 0 {
		t.Errorf("the cities should try both the search and the repair, but gave %v", statuses)
	}
}

func TestPaperMethodsRefuseTheWorkingDayByName(t *testing.T) {
	for changes, path := range map[string]string{
		`{"orders": [{}, {"pickup": 1}]}`:                              "orders[1].pickup",
		`{"vans": [{"max_trips": 2}]}`:                                 "vans[0].max_trips",
		`{"supply": "cross_dock"}`:                                     "supply",
		`{"travel": {"traffic": [{"from": 0, "to": 9, "factor": 2}]}}`: "travel.traffic",
	} {
		_, err := optimizer.Solve(t.Context(), regiontest.Small(t, changes), optimizer.Options{Algorithm: messages.AlgorithmGASA, MaxIterations: 1})
		if problems, _ := errors.AsType[messages.Problems](err); len(problems) != 1 || problems[0].Path != path {
			t.Errorf("%s: got %v", changes, err)
		}
	}
}
