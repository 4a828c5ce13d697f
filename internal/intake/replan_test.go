package intake_test

import (
	"io"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/pflag"

	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/pkg/messages"
)

const northPlan = `{"region_id":"north","status":"solved","van_routes":[{"van":"v-1","vehicle":"v","satellite":"S","stops":[{"order":"old"}]}]}`

func replan(t *testing.T, file string, needsPlan bool, args ...string) (*intake.Input, error) {
	t.Helper()
	input := load(t, write(t, "a.json", file))
	return input, apply(t, input, needsPlan, args...)
}

func apply(t *testing.T, input *intake.Input, needsPlan bool, args ...string) error {
	t.Helper()
	r := intake.Replan{NeedsPlan: needsPlan}
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	r.Register(flags)
	if err := flags.Parse(args); err != nil {
		t.Fatal(err)
	}
	return r.Apply(strings.NewReader(northPlan), io.Discard, input)
}

func TestReplanFlagsReachTheirRegion(t *testing.T) {
	input, err := replan(t, twoRegions, true, "--from", "-", "--move-cost", "5", "--lock", "north:v-1")
	if err != nil {
		t.Fatal(err)
	}
	first, second := decode(t, input.Regions[0].JSON), decode(t, input.Regions[1].JSON)
	if diff := cmp.Diff(&messages.Replan{MoveCost: 5, Locked: []string{"v-1"}}, first.Replan); diff != "" || first.InitialPlan.VanRoutes[0].Van != "v-1" {
		t.Error(diff, first.InitialPlan)
	}
	if second.Replan != nil || second.InitialPlan != nil {
		t.Errorf("south has no earlier plan, and got %+v", second.Replan)
	}
}

func TestALowerRevisionMayHoldThePlan(t *testing.T) {
	input, err := replan(t, north, false, "--move-cost", "0")
	if err != nil || decode(t, input.Regions[0].JSON).Replan == nil || input.Batch.BatchID == load(t, write(t, "a.json", north)).Batch.BatchID {
		t.Errorf("got %s, %v", input.JSON(), err)
	}
}

func TestReplanFlagsAreNeverIgnored(t *testing.T) {
	for _, c := range []struct{ file, args, want string }{
		{north, "--lock v-1", "name it with --from"},
		{north, "--from - --move-cost -1", "--move-cost must be"},
		{twoRegions, "--from - --lock v-1", "north:bike-1"},
		{twoRegions, "--from - --lock south:v-1", `region "south"`},
		{strings.Replace(north, "north", "west", 1), "--from -", `no solved or partial plan of region "west"`},
	} {
		if _, err := replan(t, c.file, true, strings.Fields(c.args)...); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.args, err, c.want)
		}
	}
}

func TestALateOrderBelongsToTheDayUnderWay(t *testing.T) {
	plan := write(t, "plan.json", `{"region_id":"Berlin","status":"solved","start":"2026-12-22T06:00:00+01:00","van_routes":[]}`)
	for hour, wantDay := range map[int]int{7: 22, 18: 23} {
		input, err := intake.Load(template(t), intake.Options{Now: time.Date(2026, 12, 22, hour, 0, 0, 0, time.UTC)})
		if err != nil || apply(t, input, true, "--from", plan) != nil {
			t.Fatal("the template was not replanned: ", err)
		}
		if start := decode(t, input.Regions[0].JSON).Start; start.Day() != wantDay {
			t.Errorf("at %d:00 the start is %v", hour, start)
		}
	}
}

func TestAWrongLockIsBlamedOnItsFlag(t *testing.T) {
	input := load(t, template(t, "Settings!B2", "north"))
	if err := apply(t, input, true, "--from", "-", "--lock", "v-2"); err != nil {
		t.Fatal(err)
	}
	_, problems := messages.DecodeRegion(input.Regions[0].JSON)
	wantAll(t, input.Located("north", problems).Error(), `--lock: van "v-2"`)
}
