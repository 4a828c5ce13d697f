package intake

import (
	"cmp"
	"slices"
	"time"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/internal/workbook"
	"github.com/coldroute/coldroute/pkg/messages"
)

// parseWorkbook reads a whole day but for its orders, which it leaves for readOrders.
func parseWorkbook(name string, data []byte, opts Options) (*Input, error) {
	book, err := table.OpenBook(data)
	if err != nil {
		return nil, err
	}
	opts.Orders.Day.GivenStart = opts.Start != ""
	day, err := workbook.Read(book, opts.Orders)
	if err != nil {
		return nil, err
	}
	for _, note := range day.Notes {
		opts.note(note)
	}
	if day.Region.Get("region_id") == nil {
		day.Region.Set("region_id", rawjson.String(name))
	}
	raw := messages.RawRegion{ID: rawjson.Text(day.Region.Get("region_id")), JSON: day.Region.Bytes()}
	if day.Start != nil {
		raw = withStart(raw, *day.Start, opts.now())
	}
	input := &Input{Regions: []messages.RawRegion{raw}, book: book, day: day}
	if len(day.Batch) == 0 {
		return input, nil
	}
	envelope := slices.Clone(day.Batch)
	envelope.Set("regions", rawjson.Join([][]byte{raw.JSON}))
	batch, _, problems := messages.SplitBatch(envelope.Bytes())
	if len(problems) > 0 {
		return nil, input.Located(raw.ID, problems)
	}
	input.IsBatch, input.Batch = true, *batch
	return input, nil
}

// settleDay says which day a workbook's start without a date is on. Where the windows have dates, it is theirs.
func (in *Input) settleDay(opts Options) {
	if in.day == nil || in.day.Start == nil || in.day.Start.IsDated() || opts.Start != "" {
		return
	}
	raw := &in.Regions[0]
	var dated []time.Time
	for _, row := range in.rows[raw.ID] {
		order := row.OrderIn(zoneOf(*raw))
		for _, w := range order.AllWindows() {
			if at, err := time.Parse(time.RFC3339, cmp.Or(w.To, w.From).Text); err == nil {
				dated = append(dated, at)
			}
		}
	}
	if slices.SortFunc(dated, time.Time.Compare); len(dated) > 0 && in.day.Start.IsClock() {
		*raw = withStart(*raw, *in.day.Start, dated[len(dated)/2].Add(time.Second-24*time.Hour))
	}
	if start := only(objectOf(*raw), "start").Start; start != nil {
		opts.note("the day starts on " + start.Format("Monday 2006-01-02 at 15:04") + "; --start names another day")
	}
}
