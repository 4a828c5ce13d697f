package chaos

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/messages"
)

// fleet is one-thread workers on a server of their own.
type fleet struct {
	b       *testing.B
	url     string
	workers []*process
	batches int
}

func (f *fleet) addWorker() {
	worker := startWorker(f.b, f.url, "GOMAXPROCS=1", "COLDROUTE_THREADS=1", "COLDROUTE_HTTP_ADDR=127.0.0.1:0")
	worker.awaitLog("worker ready")
	f.workers = append(f.workers, worker)
}

// plan returns the time from submitting until the summary is read.
func (f *fleet) plan(regions []messages.Region, handle func(*messages.Plan) error) time.Duration {
	f.batches++
	data := natstest.JSON(f.b, natstest.Batch(fmt.Sprint(f.batches), regions...))
	ctx, plans := connectClient(f.b, f.url)
	began := time.Now()
	ticket, err := plans.Submit(ctx, data)
	must(f.b, err)
	summary, err := plans.Await(ctx, ticket, handle)
	must(f.b, err)
	if summary.Counts.Solved != len(regions) {
		f.b.Fatalf("%+v", summary.Counts)
	}
	return time.Since(began)
}

func copies(region messages.Region, n int, iterations int64) []messages.Region {
	region.Solver = &messages.SolverSettings{MaxIterations: iterations}
	regions := slices.Repeat([]messages.Region{region}, n)
	for i := range regions {
		regions[i].RegionID = fmt.Sprint("r", i)
	}
	return regions
}

// BenchmarkFleetScaling gives one worker, and then two, the same 12 iteration-limited regions.
func BenchmarkFleetScaling(b *testing.B) {
	f := &fleet{b: b, url: startLoneServer(b)}
	f.addWorker()
	city := *generate.City(generate.Options{Orders: 100, Satellites: 4, Depots: 1, Seed: 1})
	// The limit is chosen so that a region takes about a second on this machine.
	iterations := int64(1000)
	for took := time.Duration(0); took < 700*time.Millisecond; took = f.plan(copies(city, 1, iterations), nil) {
		iterations *= 2
	}
	regions := copies(city, 12, iterations)
	one := f.plan(regions, nil)
	f.addWorker()
	two := f.plan(regions, nil)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(iterations), "iterations/region")
	b.ReportMetric(one.Seconds(), "s-one-worker")
	b.ReportMetric(two.Seconds(), "s-two-workers")
	b.ReportMetric(one.Seconds()/two.Seconds(), "speedup")
}

// BenchmarkFleetOverhead charges the queue with all the time that one worker is not in the planner.
func BenchmarkFleetOverhead(b *testing.B) {
	const regions = 200
	f := &fleet{b: b, url: startLoneServer(b)}
	f.addWorker()
	city := *generate.City(generate.Options{Orders: 100, Satellites: 4, Depots: 1, Seed: 1})
	took := f.plan(copies(city, regions, 1), func(*messages.Plan) error { return nil })
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(1000*(took.Seconds()-f.workers[0].metric("coldroute_solve_seconds_sum"))/regions, "ms-queue/region")
}

// BenchmarkFleetMemory reads one worker's resident memory as it works through 10,000 tiny regions.
func BenchmarkFleetMemory(b *testing.B) {
	f := &fleet{b: b, url: startLoneServer(b)}
	f.addWorker()
	planned := 0
	took := f.plan(copies(natstest.Region("", 3), 10_000, 1), func(*messages.Plan) error {
		if planned++; planned%2500 == 0 {
			b.ReportMetric(f.workers[0].metric("process_resident_memory_bytes")/1e6, fmt.Sprintf("MB-after-%05d", planned))
		}
		return nil
	})
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(took.Seconds(), "s")
}
