package intake

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/pkg/messages"
)

// dayUnderWay is how long after its start a plan is taken to be today's.
const dayUnderWay = 8 * time.Hour

// Replan holds the flags that say how much of an earlier plan to keep.
type Replan struct {
	// NeedsPlan refuses --move-cost and --lock where there is no plan to start from.
	// Over NATS there need be none, since a lower revision may have one.
	NeedsPlan bool

	flags    *pflag.FlagSet
	from     string
	moveCost float64
	locks    []string
}

// Register adds --from, --move-cost and --lock.
func (r *Replan) Register(flags *pflag.FlagSet) {
	r.flags = flags
	flags.StringVar(&r.from, "from", "", "start from an earlier `plan`: a file of one plan or several, or a folder of them")
	flags.Float64Var(&r.moveCost, "move-cost", 0, "`cost` of each order that leaves the van which the earlier plan gave it")
	flags.StringSliceVar(&r.locks, "lock", nil, "`vans` that keep their stops, such as bike-1,van-2; with several regions, north:bike-1")
}

// Apply writes the flags into each region's initial_plan and replan. Every error is the user's.
func (r *Replan) Apply(stdin io.Reader, notes io.Writer, inputs ...*Input) error {
	if !slices.ContainsFunc([]string{"from", "move-cost", "lock"}, r.flags.Changed) {
		return nil
	}
	if r.moveCost < 0 || math.IsNaN(r.moveCost) || math.IsInf(r.moveCost, 0) {
		return errors.New("--move-cost must be a number from 0 up")
	}
	var regions []*messages.RawRegion
	for _, input := range inputs {
		for i := range input.Regions {
			regions = append(regions, &input.Regions[i])
		}
	}
	locked, err := r.locksByRegion(regions)
	if err != nil {
		return err
	}
	if r.flags.Changed("from") {
		if err := r.setInitialPlans(inputs, regions, stdin, notes); err != nil {
			return err
		}
	}
	for _, raw := range regions {
		if r.NeedsPlan && !isSet(objectOf(*raw).Get("initial_plan")) {
			if r.from != "" && locked[raw.ID] == nil {
				continue
			}
			return fmt.Errorf("--move-cost and --lock need an earlier plan of region %q: name it with --from", raw.ID)
		}
		var changes rawjson.Object
		if r.flags.Changed("move-cost") {
			changes.Set("move_cost", rawjson.Number(r.moveCost))
		}
		if vans := locked[raw.ID]; vans != nil {
			changes.Set("locked", rawjson.Strings(vans))
		}
		*raw = withMembers(*raw, "replan", changes)
	}
	flagFor := map[string]string{}
	for path, flag := range map[string]string{"replan.locked": "lock", "replan.move_cost": "move-cost"} {
		if r.flags.Changed(flag) {
			flagFor[path] = "--" + flag
		}
	}
	for _, input := range inputs {
		input.flagFor = flagFor
		if !input.IsBatch {
			input.Batch.BatchID = NewBatch(input.Regions).Batch.BatchID
		}
	}
	return nil
}

// locksByRegion reads --lock. Each region names its vans alike, so among several a van needs its region.
func (r *Replan) locksByRegion(regions []*messages.RawRegion) (map[string][]string, error) {
	locked := map[string][]string{}
	for _, lock := range r.locks {
		lock = strings.TrimSpace(lock)
		at := slices.IndexFunc(regions, func(raw *messages.RawRegion) bool { return strings.HasPrefix(lock, raw.ID+":") })
		if at < 0 && len(regions) > 1 {
			return nil, fmt.Errorf("--lock %q: there are %d regions, so write the van's region before it, as in %q", lock, len(regions), regions[0].ID+":bike-1")
		}
		id := regions[max(at, 0)].ID
		locked[id] = append(locked[id], strings.TrimPrefix(lock, id+":"))
	}
	return locked, nil
}

func (r *Replan) setInitialPlans(inputs []*Input, regions []*messages.RawRegion, stdin io.Reader, notes io.Writer) error {
	plans, err := ReadPlans([]string{r.from}, stdin, notes)
	if err != nil {
		return fmt.Errorf("--from: %w", err)
	}
	usable := map[string]*messages.Plan{}
	for _, plan := range plans {
		if !slices.Contains([]messages.Status{"", messages.StatusSolved, messages.StatusPartial}, plan.Status) {
			continue
		}
		// A plan from another planner may not name its region.
		if plan.RegionID == "" && len(regions) == 1 {
			plan.RegionID = regions[0].ID
		}
		if usable[plan.RegionID] != nil {
			return fmt.Errorf("--from %s holds several plans of region %q: name the file of one", r.from, plan.RegionID)
		}
		usable[plan.RegionID] = plan
	}
	if !slices.ContainsFunc(regions, func(raw *messages.RawRegion) bool { return usable[raw.ID] != nil }) {
		return fmt.Errorf("--from %s has no solved or partial plan of region %q; its first plan is of region %q, with status %q", r.from, regions[0].ID, plans[0].RegionID, plans[0].Status)
	}
	for _, raw := range regions {
		if usable[raw.ID] == nil {
			fmt.Fprintf(notes, "%s has no solved or partial plan of region %q\n", r.from, raw.ID)
			continue
		}
		for _, input := range inputs {
			// A late order belongs to the day that is under way. An older plan is only a pattern for the next day.
			if start := usable[raw.ID].Start; start != nil && input.readAt.Sub(*start) < dayUnderWay {
				input.TakeDayOf(usable[raw.ID], notes)
			}
		}
		encoded, err := rawjson.Marshal(usable[raw.ID])
		if err != nil {
			return err
		}
		*raw = withField(*raw, "initial_plan", encoded)
	}
	return nil
}
