package intake

import (
	"cmp"
	"fmt"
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
