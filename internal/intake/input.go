package intake

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/coldroute/coldroute/internal/memory"
	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/internal/workbook"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Input is the batch that a file stands for.
type Input struct {
	// IsBatch is false where the envelope was made up for a region or a benchmark.
	IsBatch bool
	// Batch is the envelope, without regions.
	Batch   messages.Batch
	Regions []messages.RawRegion

	// book and day are set for a workbook.
	book *table.Book
	day  *workbook.Day
	// rows holds, by region id, the row of each order that came from a table.
	rows          map[string][]table.Row
	hasGivenStart bool
	readAt        time.Time
	// flagFor names, by a setting's path, the flag that replaced its cell.
	flagFor map[string]string
}

// NewBatch puts regions into a batch that is named after their content, so that sending them again is harmless.
func NewBatch(regions []messages.RawRegion) *Input {
	hash := sha256.New()
	for _, region := range regions {
		hash.Write(region.JSON)
	}
	batch := messages.Batch{Schema: messages.BatchSchema, BatchID: fmt.Sprintf("batch-%x", hash.Sum(nil)[:6]), Revision: 1}
	return &Input{Batch: batch, Regions: regions}
}

// JSON is the batch as a message.
func (in *Input) JSON() []byte {
	out := fmt.Appendf(nil, `{"schema":%q,"batch_id":%s,"revision":%d`, messages.BatchSchema, rawjson.String(in.Batch.BatchID), max(1, in.Batch.Revision))
	if in.Batch.Amends {
		out = append(out, `,"amends":true`...)
	}
	if in.Batch.Deadline != nil {
		out = strconv.AppendQuote(append(out, `,"deadline":`...), in.Batch.Deadline.Format(time.RFC3339Nano))
	}
	out = append(out, `,"regions":[`...)
	size := len("]}")
	for _, region := range in.Regions {
		size += len(region.JSON) + len(",")
	}
	out = slices.Grow(out, size)
	for i, region := range in.Regions {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(out, region.JSON...)
	}
	return append(out, "]}"...)
}

// Raw encodes a region.
func Raw(region *messages.Region) (messages.RawRegion, error) {
	data, err := rawjson.Marshal(region)
	return messages.RawRegion{ID: region.RegionID, Orders: len(region.Orders), JSON: data}, err
}

// WithSolver overrides a region's solver settings with those that are set in overrides.
// A region that is too broken for that comes back as it is, to be rejected later.
func WithSolver(raw messages.RawRegion, overrides messages.SolverSettings) messages.RawRegion {
	encoded, err := rawjson.Marshal(overrides)
	changes, _ := rawjson.ParseObject(encoded)
	if err != nil || len(changes) == 0 {
		return raw
	}
	return withMembers(raw, "solver", changes)
}

// withMembers sets members of one of a region's objects, which it adds if need be.
func withMembers(raw messages.RawRegion, name string, changes rawjson.Object) messages.RawRegion {
	region, ok := rawjson.ParseObject(raw.JSON)
	var inner rawjson.Object
	if given := region.Get(name); ok && isSet(given) {
		inner, ok = rawjson.ParseObject(given)
	}
	if !ok {
		return raw
	}
	inner.SetAll(changes)
	return withField(raw, name, inner.Bytes())
}

func withField(raw messages.RawRegion, name string, value []byte) messages.RawRegion {
	if memory.IsLarge(int64(len(raw.JSON))) {
		memory.Free() // the copy that the last edit replaced
	}
	if region, ok := rawjson.ParseObject(raw.JSON); ok {
		region.Set(name, value)
		raw.JSON = region.Bytes()
	}
	return raw
}

func objectOf(raw messages.RawRegion) rawjson.Object {
	region, _ := rawjson.ParseObject(raw.JSON)
	return region
}

func isSet(value []byte) bool { return value != nil && string(value) != "null" }
