package publisher

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/pkg/messages"
)

const dateMark = "{date}"

// datedID fills in the date of the earliest start, in that region's own time zone.
func datedID(id string, regions []messages.RawRegion) (string, error) {
	if !strings.Contains(id, dateMark) {
		return id, nil
	}
	var earliest *time.Time
	for _, raw := range regions {
		object, _ := rawjson.ParseObject(raw.JSON)
		var clock rawjson.Object
		for _, field := range []string{"start", "timezone"} {
			if value := object.Get(field); value != nil {
				clock.Set(field, value)
			}
		}
		region, _ := messages.DecodeRegion(clock.Bytes()) // the worker reports a region's faults
		if start := region.TimeAt(0); start != nil && (earliest == nil || start.Before(*earliest)) {
			earliest = start
		}
	}
	if earliest == nil {
		return "", errors.New("--batch-id has " + dateMark + ", and no region has a start: give --start")
	}
	return strings.ReplaceAll(id, dateMark, earliest.Format(time.DateOnly)), nil
}

// withRegions keeps the regions that are named, or all if none is. It drops a batch that is left empty.
func withRegions(batches []*intake.Input, ids []string) ([]*intake.Input, error) {
	if len(ids) == 0 {
		return batches, nil
	}
	found := map[string]bool{}
	for _, batch := range batches {
		batch.Regions = slices.DeleteFunc(batch.Regions, func(region messages.RawRegion) bool {
			found[region.ID] = true
			return !slices.Contains(ids, region.ID)
		})
		if !batch.IsBatch {
			batch.Batch.BatchID = intake.NewBatch(batch.Regions).Batch.BatchID
		}
	}
	for _, id := range ids {
		if !found[id] {
			return nil, fmt.Errorf("--region %q: the files have no such region", id)
		}
	}
	return slices.DeleteFunc(batches, func(batch *intake.Input) bool { return len(batch.Regions) == 0 }), nil
}

func textBytes(batches []*intake.Input) (bytes int64) {
	for _, batch := range batches {
		for _, region := range batch.Regions {
			bytes += int64(len(region.JSON))
		}
	}
	return bytes
}
