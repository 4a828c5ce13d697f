package publisher

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/messages"
)

func wantInFile(t *testing.T, path, text string) {
	t.Helper()
	if data, err := os.ReadFile(path); err != nil || !strings.Contains(string(data), text) {
		t.Errorf("%s lacks %q: %v", path, text, err)
	}
}

func TestCurrentPlansAcrossRevisions(t *testing.T) {
	inFolderOfFiles(t)
	expect(t, "submit north.json partial.json --batch-id night", cli.ExitOK)
	expect(t, "submit north.json --batch-id night --revision 2 --seed 2", cli.ExitOK)
	expect(t, "cancel night --revision 1", cli.ExitOK)
	expect(t, "status night --current", cli.ExitOK, "north none pending in revision 2", "No plan for 2 regions")
	expect(t, "plans night --current", cli.ExitFailure, "north: warning: the region has no plan: it is pending in revision 2")
	startWorker(t)
	expect(t, "watch night", cli.ExitOK, "leaves out 1 region")
	expect(t, "watch night --current --out plans --report night.html", cli.ExitFailure, "north solved", "partial cancelled", "Wrote 1 plan ")
	wantInFile(t, "night.html", "the region has no plan: it is cancelled in revision 1")
	expect(t, "status night", cli.ExitOK, "night 2 solved", "leaves out 1 region")
	expect(t, "plans night", cli.ExitOK, "--current shows all")
	expect(t, "plans night north --current", cli.ExitOK, `"revision":2`)

	expect(t, "submit partial.json --batch-id night --revision 3 --amends --current --out plans --report night.html", cli.ExitPartial, "north solved", "partial partial")
	if plan := readPlan(t, "plans/night/current/north.json"); plan.Revision != 2 {
		t.Errorf("revision %d is current", plan.Revision)
	}
	wantInFile(t, "night.html", `"region_id":"north"`)

	broken := natstest.Region("north", 2)
	broken.Orders[0].Demand = -1
	must(t, os.WriteFile("north.json", natstest.JSON(t, broken), 0o600))
	expect(t, "submit north.json --batch-id night --revision 4 --amends --current --out plans --report night.html", cli.ExitBadInput,
		"north solved", "keeps its plan of revision 2", "orders[0].demand: revision 4:")
	wantInFile(t, "night.html", "lacks the later changes: it is rejected in revision 4")
	if plan := readPlan(t, "plans/night/current/north.json"); len(plan.Warnings) > 0 {
		t.Errorf("the file differs from the stored plan: %v", plan.Warnings)
	}
	expect(t, "status night --current --json", cli.ExitOK, `"region_id":"north","revision":2,"status":"solved"`, `"newest_revision":4,"newest_status":"rejected"`)
	expect(t, "status --current", cli.ExitBadInput, "needs a BATCH")
	expect(t, "plans night --current --revision 1", cli.ExitBadInput, "no --revision")
	expect(t, "plans night west --current", cli.ExitBadInput, `"west"`)
	expect(t, "submit north.json --amends", cli.ExitBadInput, "--amends needs")
}

func TestCancelStopsTheRevisionsBelowAnAmendment(t *testing.T) {
	inFolderOfFiles(t)
	expect(t, "submit north.json partial.json --batch-id night", cli.ExitOK)
	expect(t, "submit north.json --batch-id night --revision 2 --amends", cli.ExitOK)
	expect(t, "cancel night", cli.ExitOK, `"night" revision 1`, `"night" revision 2`)
	startWorker(t)
	expect(t, "watch night --current", cli.ExitFailure, "north cancelled", "partial cancelled")
}

func TestAmendmentThatMissesItsBatchOrWouldWaitIsNoted(t *testing.T) {
	inFolderOfFiles(t)
	expect(t, "submit north.json partial.json --batch-id night --deadline 2h", cli.ExitOK)
	expect(t, "submit north.json --batch-id nihgt --revision 2 --amends", cli.ExitOK, "nihgt has no lower revision")
	expect(t, "submit north.json --batch-id night --revision 2 --amends", cli.ExitOK, "waits for all of revision 1")
}

func TestMistypedRowIsSetAsideAndNamedOnlyInItsOwnRevision(t *testing.T) {
	inFolderOfFiles(t)
	startWorker(t)
	const header, good, mistyped = "id,region,x,y,demand\n", "1,east,3,4,5\n2,../天津 北区,1,1,1\n", "3,east,5,5,1O\n"
	must(t, os.WriteFile("orders.csv", []byte(header+good+mistyped), 0o600))
	expect(t, "submit night.json --orders orders.csv --set-aside-bad-orders --out plans", cli.ExitPartial, "east partial", "east: set aside: 3", "row 4")
	if plan := readPlan(t, "plans/night/1/east.json"); len(plan.VanRoutes) != 1 || len(plan.Unassigned) != 1 || plan.Unassigned[0].Reason != messages.ReasonInvalid {
		t.Errorf("%d routes, and unassigned %+v", len(plan.VanRoutes), plan.Unassigned)
	}

	must(t, os.WriteFile("west.json", natstest.JSON(t, natstest.Batch("night", natstest.Region("east", 0), natstest.Region("west", 0))), 0o600))
	must(t, os.WriteFile("orders.csv", []byte(header+"9,west,1,1,1\n8,west,2,2,2\n7,west,3,3,3\n1,east,3,4,5\n"+mistyped), 0o600))
	expect(t, "submit west.json --orders orders.csv --set-aside-bad-orders --revision 2 --amends --region west --current --report night.html", cli.ExitPartial)
	if page, err := os.ReadFile("night.html"); err != nil || strings.Contains(string(page), "row 6") {
		t.Errorf("the plan of revision 1 names a row of a later table: %v", err)
	}
}

func TestReplanFlagsStartFromTheLowerRevisionOrAFile(t *testing.T) {
	inFolderOfFiles(t)
	startWorker(t)
	region := natstest.Region("north", 40)
	must(t, os.WriteFile("late.json", natstest.JSON(t, region), 0o600))
	region.Orders = region.Orders[:39]
	must(t, os.WriteFile("north.json", natstest.JSON(t, region), 0o600))
	expect(t, "submit north.json --batch-id night --out plans", cli.ExitOK)
	locked := readPlan(t, "plans/night/1/north.json").VanRoutes[0]

	const replan = "submit late.json --out plans --move-cost 1000 --lock "
	expect(t, replan+locked.Van+" --batch-id night --revision 2", cli.ExitOK)
	expect(t, replan+locked.Van+" --batch-id other --from plans/night/1", cli.ExitOK)
	for _, path := range []string{"plans/night/2/north.json", "plans/other/1/north.json"} {
		if changes := readPlan(t, path).Changes; changes == nil || len(changes.Added) != 1 || len(changes.Moved) > 0 || slices.Contains(changes.Reprint, locked.Van) {
			t.Errorf("%s: %+v", path, changes)
		}
	}
	expect(t, replan+"bike-9 --batch-id night --revision 3 --wait", cli.ExitBadInput, "bike-9")
}

func TestSubmitWithARelativeDeadlineCanBeRepeated(t *testing.T) {
	inFolderOfFiles(t)
	expect(t, "submit night.json --deadline 2h", cli.ExitOK)
	unnamed := expect(t, "submit north.json --deadline 2h", cli.ExitOK)
	time.Sleep(5 * time.Millisecond)
	expect(t, "submit night.json --deadline 2h", cli.ExitOK, "keeps its deadline") // while the first is queued
	startWorker(t)
	expect(t, "submit night.json --deadline 2h --wait", cli.ExitOK, "keeps its deadline", "east solved")
	if again := expect(t, "submit north.json --deadline 2h", cli.ExitOK); again != unnamed {
		t.Errorf("first %q, then %q", unnamed, again)
	}
	if refused := expect(t, "refused", cli.ExitOK); strings.Contains(refused, "conflict") {
		t.Error(refused)
	}
	expect(t, "submit night.json --deadline 1h", cli.ExitBadInput, "higher --revision")
	expect(t, "submit night.json --deadline 2h --seed 2", cli.ExitBadInput, "higher --revision")
}

func TestOneFileServesEveryNight(t *testing.T) {
	inFolderOfFiles(t)
	region := natstest.Region("north", 2)
	region.Timezone, region.Start = "Pacific/Kiritimati", new(time.Now())
	must(t, os.WriteFile("north.json", natstest.JSON(t, region), 0o600))
	expect(t, "submit north.json --start 2027-01-04T18:00:00Z --batch-id night-{date} --embedded --out plans", cli.ExitOK)
	if start := readPlan(t, "plans/night-2027-01-05/1/north.json").Start; !start.Equal(time.Date(2027, 1, 4, 18, 0, 0, 0, time.UTC)) {
		t.Errorf("the start is %v", start)
	}
	expect(t, "submit north.json --start 06:00 --batch-id {date} --embedded --out next", cli.ExitOK)
	plan := readPlan(t, "next/*/1/north.json")
	if plan.Start.Format("2006-01-02 15:04 -07") != plan.BatchID+" 06:00 +14" {
		t.Errorf("batch %s starts at %v", plan.BatchID, plan.Start)
	}
	expect(t, "submit tiny.dat --batch-id {date}", cli.ExitBadInput, "give --start")
}

func TestSubmitCompletesSetUpAndRefusesStreamsThatLoseWork(t *testing.T) {
	conn := natstest.Connect(t, inFolderOfFiles(t))
	js, err := jetstream.New(conn)
	must(t, err)
	expect(t, "submit night.json", cli.ExitOK)
	must(t, js.DeleteConsumer(t.Context(), "COLDROUTE_JOBS", broker.JobsConsumer))
	expect(t, "submit night.json", cli.ExitOK, "creating the streams")
	_, err = js.Consumer(t.Context(), "COLDROUTE_JOBS", broker.JobsConsumer)
	must(t, err)

	natstest.EditStream(t, conn, "COLDROUTE_PLANS", func(c *jetstream.StreamConfig) { c.MaxBytes, c.Discard = 1<<20, jetstream.DiscardOld })
	expect(t, "submit north.json", cli.ExitFailure, "COLDROUTE_PLANS has max_bytes")
	if queued := natstest.Stream(t, conn, "COLDROUTE_BATCHES").CachedInfo().State.Msgs; queued != 2 {
		t.Errorf("%d batches are queued", queued)
	}
}

func TestHintIsOnlyForABatchThatNoWorkerHolds(t *testing.T) {
	conn := natstest.Connect(t, inFolderOfFiles(t))
	t.Setenv("COLDROUTE_ACK_WAIT", "1h")
	expect(t, "submit night.json", cli.ExitOK)
	s, err := newSession(conn, broker.Connection{})
	must(t, err)
	hint := func() string {
		var out natstest.Output
		s.hintIfUntaken(t.Context(), broker.BatchKey{BatchID: "night", Revision: 1}, newProgress(&out, 1))
		return out.String()
	}
	if said := hint(); !strings.Contains(said, "No worker has taken") {
		t.Errorf("with no worker: %q", said)
	}
	natstest.Eventually(t, "the batch is taken, and not yet claimed", func() bool {
		delivery, _ := s.broker.Intake().Take(t.Context())
		return delivery != nil
	})
	if said := hint(); said != "" {
		t.Errorf("with a worker that reads the batch: %q", said)
	}
}

func TestNightThroughLeafNodes(t *testing.T) {
	for name, c := range map[string]struct{ leaf, domain string }{
		"a lone leaf node with JetStream": {"jetstream {domain: edge}\n", ""},
		"the hub's domain":                {natstest.WithoutJetStream, "hub"},
	} {
		t.Run(name, func(t *testing.T) {
			inFolderOfFiles(t)
			const small = "max_payload: 4096\n" // so that all passes through the bucket too
			hub := natstest.Start(t, small+"jetstream {domain: hub}\nleafnodes {listen: \"127.0.0.1:-1\"}")
			t.Setenv("NATS_URL", natstest.Start(t, fmt.Sprintf("%s%sleafnodes {remotes: [{url: %q}]}", small, c.leaf, hub.LeafURL())).URL)
			t.Setenv("COLDROUTE_NATS_DOMAIN", c.domain)
			must(t, os.WriteFile("north.json", natstest.JSON(t, natstest.Region("north", 200)), 0o600))
			startWorker(t)
			expect(t, "submit north.json --batch-id night --deadline 1h --wait", cli.ExitOK, "north solved")
			var plan messages.Plan
			if err := json.Unmarshal([]byte(expect(t, "plans night", cli.ExitOK)), &plan); err != nil || len(plan.VanRoutes) == 0 {
				t.Errorf("the plan has no routes: %v", err)
			}
		})
	}
}
