package intake

import (
	"cmp"
	"fmt"
	"io"
	"time"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/pkg/messages"
)

// setStart gives every region the start of --start, in the region's own time zone.
func (in *Input) setStart(opts Options) error {
	start, err := table.ParseStart(opts.Start, opts.Orders.Dates)
	if err != nil {
		return fmt.Errorf("--start %w", err)
	}
	for i, raw := range in.Regions {
		in.Regions[i] = withStart(raw, start, opts.now())
	}
	in.hasGivenStart = true
	return nil
}

func (o Options) now() time.Time { return cmp.Or(o.Now, time.Now()) }

func withStart(raw messages.RawRegion, start table.Start, now time.Time) messages.RawRegion {
	return withField(raw, "start", rawjson.String(start.At(now, zoneOf(raw)).Format(time.RFC3339Nano)))
}

func zoneOf(raw messages.RawRegion) *time.Location {
	return only(objectOf(raw), "start", "timezone").Zone()
}

// TakeDayOf gives a workbook whose start names no day the start of its plan. It says so in notes.
func (in *Input) TakeDayOf(plan *messages.Plan, notes io.Writer) {
	if !in.isForAnyDay() || plan.Start == nil || plan.RegionID != in.Regions[0].ID {
		return
	}
	own := only(objectOf(in.Regions[0]), "start", "timezone")
	if own.Start == nil {
		return
	}
	start := in.day.Start.At(*plan.Start, own.Zone())
	if start.Equal(*plan.Start) && !start.Equal(*own.Start) {
		in.Regions[0] = withStart(in.Regions[0], *in.day.Start, start)
		fmt.Fprintf(notes, "the plan is for %s, so that day is used instead\n", start.Format("Monday 2006-01-02"))
	}
}

// isForAnyDay holds for a workbook whose start is only a clock time.
func (in *Input) isForAnyDay() bool {
	return in.day != nil && in.day.Start != nil && in.day.Start.IsClock() && !in.hasGivenStart
}
