package intake

import (
	"cmp"
	"fmt"
	"time"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
)

// setStart gives every region the start of --start, in the region's own time zone.
func (in *Input) setStart(opts Options) error {
	start, err := table.ParseStart(opts.Start, opts.Orders.Dates)
	if err != nil {
		return fmt.Errorf("--start %w", err)
	}
	now := cmp.Or(opts.Now, time.Now())
	for i, raw := range in.Regions {
		object, _ := rawjson.ParseObject(raw.JSON)
		at := start.At(now, only(object, "start", "timezone").Zone())
		in.Regions[i] = withField(raw, "start", rawjson.String(at.Format(time.RFC3339Nano)))
	}
	return nil
}
