package chaos

import (
	"fmt"
	"regexp"
	"testing"

	"github.com/dustin/go-humanize"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Each rejection's need becomes the next worker's limit, so the region is planned in the least memory that a worker accepts.
func TestRegionThatIsJustAcceptedFitsTheContainer(t *testing.T) {
	if hasRaceDetector() {
		t.Skip("the race detector multiplies the memory")
	}
	statedNeed := regexp.MustCompile(`needs at least (\S+ \w+)`)
	for _, region := range []messages.Region{
		natstest.MatrixRegion("tabled", 1200),
		*generate.City(generate.Options{ID: "many-sites", Orders: 3000, Satellites: 1000, Depots: 200, Seed: 1}),
	} {
		region.Solver = &messages.SolverSettings{TimeLimitSeconds: 2}
		url := startLoneServer(t)
		for limit := uint64(36 << 20); ; {
			plan, peak := planWithin(t, url, region, limit)
			t.Logf("%s with a limit of %d MB: %s at a peak of %d MB", region.RegionID, limit/1e6, plan.Status, peak/1e6)
			if container := limit * 10 / 9; uint64(peak) > container {
				t.Errorf("%s is %s at a peak of %d bytes, in a container of %d", region.RegionID, plan.Status, peak, container)
			}
			if plan.Status != messages.StatusRejected {
				break
			}
			stated := statedNeed.FindStringSubmatch(plan.Errors.Error())
			if stated == nil {
				t.Fatal(plan.Errors)
			}
			need, err := humanize.ParseBytes(stated[1])
			must(t, err)
			limit = max(limit, need) + 1<<20 // the need is rounded
		}
	}
}

func planWithin(t *testing.T, url string, region messages.Region, limit uint64) (plan *messages.Plan, peakBytes int) {
	worker := startWorker(t, url, "COLDROUTE_HTTP_ADDR=off", "COLDROUTE_THREADS=2", fmt.Sprint("GOMEMLIMIT=", limit))
	defer worker.terminate()
	worker.awaitLog("worker ready")
	ctx, plans := connectClient(t, url)
	ticket, err := plans.Submit(ctx, natstest.JSON(t, natstest.Batch(fmt.Sprint(limit), region)))
	must(t, err)
	_, err = plans.Await(ctx, ticket, func(stored *messages.Plan) error {
		plan = stored
		return nil
	})
	must(t, err)
	return plan, worker.peakBytes()
}
