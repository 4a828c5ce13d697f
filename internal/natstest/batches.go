package natstest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"sync"
	"testing"
	"time"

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

// Batch is revision 1 of a batch.
func Batch(id string, regions ...messages.Region) messages.Batch {
	return messages.Batch{Schema: messages.BatchSchema, BatchID: id, Revision: 1, Regions: regions}
}

// Urgent leaves a search that is ahead of it under a second. It does so by its many
// regions and not by a near deadline, which a busy machine could pass before any worker saw it.
func Urgent(id string) messages.Batch {
	batch := Batch(id)
	for i := range 100 {
		batch.Regions = append(batch.Regions, Region(fmt.Sprint("r", i), 1))
	}
	batch.Deadline = new(time.Now().Add(Patience))
	return batch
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
