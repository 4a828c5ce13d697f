package natstest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Region is a synthetic region in which every order can be served, and whose search is a few steps long.
func Region(id string, orders int) messages.Region {
	random := rand.New(rand.NewPCG(uint64(orders), uint64(len(id))))
	place := func() messages.Place {
		return messages.Place{X: new(float64(random.IntN(4000)) / 100), Y: new(float64(random.IntN(4000)) / 100)}
	}
	region := messages.Region{
		RegionID:   id,
		Depots:     []messages.Depot{{ID: "D", Place: place()}},
		Satellites: []messages.Satellite{{ID: "S1", Place: place()}, {ID: "S2", Place: place()}},
		Trucks:     []messages.VehicleType{{ID: "truck", Capacity: float64(100 + 4*orders)}},
		Vans:       []messages.VehicleType{{ID: "van", Capacity: 60}},
		Orders:     []messages.Order{},
		Solver:     &messages.SolverSettings{MaxIterations: 100},
	}
	for i := range orders {
		region.Orders = append(region.Orders, messages.Order{ID: fmt.Sprintf("order-%06d", i), Place: place(), Demand: float64(1 + random.IntN(9))})
	}
	return region
}

// MatrixRegion is a Region with distances and durations between all its places, to two decimals.
func MatrixRegion(id string, places int) messages.Region {
	region := Region(id, places-3)
	matrix := new(messages.Matrix)
	var at []messages.Place
	add := func(id string, place messages.Place) { matrix.IDs, at = append(matrix.IDs, id), append(at, place) }
	add(region.Depots[0].ID, region.Depots[0].Place)
	for _, satellite := range region.Satellites {
		add(satellite.ID, satellite.Place)
	}
	for _, order := range region.Orders {
		add(order.ID, order.Place)
	}
	for _, from := range at {
		km, minutes := make(messages.MatrixRow, places), make(messages.MatrixRow, places)
		for i, to := range at {
			straight := math.Hypot(*from.X-*to.X, *from.Y-*to.Y)
			km[i], minutes[i] = math.Round(130*straight)/100, math.Round(290*straight)/100
		}
		matrix.DistanceKm, matrix.DurationMinutes = append(matrix.DistanceKm, km), append(matrix.DurationMinutes, minutes)
	}
	region.Travel = &messages.Travel{Metric: messages.MetricMatrix, Matrix: matrix}
	return region
}

// Batch is revision 1 of a batch.
func Batch(id string, regions ...messages.Region) messages.Batch {
	return messages.Batch{Schema: messages.BatchSchema, BatchID: id, Revision: 1, Regions: regions}
}

// JSON encodes a batch or a region.
func JSON[M messages.Batch | messages.Region](t testing.TB, message M) []byte {
	t.Helper()
	data, err := json.Marshal(message)
	Must(t, err)
	return data
}

// Output collects what another goroutine or process writes.
type Output struct {
	mutex sync.Mutex
	text  bytes.Buffer
}

func (o *Output) Write(p []byte) (int, error) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	return o.text.Write(p)
}

func (o *Output) String() string {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	return o.text.String()
}
