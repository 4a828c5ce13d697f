package messages_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

func TestBadRegionDoesNotHurtItsNeighbours(t *testing.T) {
	bad := edit(t, planeJSON, `"r"`, `7`, `"demand":12`, "\"demand\":1,\"demand\":2,\"class\":\"\xff\"")
	data := []byte(`{"batch_id":"b","regions":[ ` + bad + " ,\n" + planeJSON + `]}`)
	batch, regions, problems := messages.SplitBatch(data)
	if len(problems) > 0 || batch.Revision != 1 || len(regions) != 2 {
		t.Fatalf("got %+v, %d regions, %v", batch, len(regions), problems)
	}
	if r := regions[0]; r.ID != "7" || r.Orders != 2 || string(r.JSON) != bad || string(regions[1].JSON) != planeJSON {
		t.Errorf("got %s, %d, %s", r.ID, r.Orders, r.JSON)
	}
	var faults messages.Problems
	if _, err := messages.DecodeBatch(data); !errors.As(err, &faults) || faults[0].Path != "regions[0].orders[1].demand" {
		t.Errorf("DecodeBatch: %v", err)
	}
}

func TestFaultsOfTheWholeBatch(t *testing.T) {
	const good = `{"batch_id":"b","revision":3,"regions":[{"region_id":"r"}]}`
	for _, c := range []struct{ old, text, path, code, words string }{
		{`"regions"`, `"schema":"coldroute.batch/v2","regions"`, "schema", "unknown_value", "coldroute.batch/v1"},
		{`"regions"`, `"dead_line":1,"regions"`, "dead_line", "unknown_field", `"deadline"`},
		{`"regions"`, `"deadline":"04:00","regions"`, "deadline", "wrong_type", "timestamp"},
		{`{"region_id":"r"}`, ``, "regions", "missing", "empty"},
		{`{"region_id":"r"}`, `{}`, "regions[0].region_id", "missing", "missing"},
		{`{"region_id":"r"}`, `"r"`, "regions[0]", "wrong_type", "a region"},
		{`}]`, `},{"region_id":"r"}]`, "regions[1].region_id", "repeated_id", "regions[0]"},
		{`"r"`, `"` + strings.Repeat("r", 513) + `"`, "regions[0].region_id", "too_large", "512"},
		{`"r"}]}`, `"r"`, "regions[0]", "syntax", "cut short"},
	} {
		t.Run(c.code+" "+c.path, func(t *testing.T) {
			batch, _, problems := messages.SplitBatch([]byte(edit(t, good, c.old, c.text)))
			wantOnly(t, problems, c.path, c.code, c.words)
			if batch.BatchID != "b" || batch.Revision != 3 {
				t.Errorf("the batch is %+v", batch)
			}
		})
	}
	batch, _, problems := messages.SplitBatch([]byte(edit(t, good, `3`, `0`)))
	wantOnly(t, problems, "revision", "out_of_range", "from 1")
	if batch.Revision != 1 {
		t.Errorf("revision %d has no subject", batch.Revision)
	}
}

func TestLimitsOfABatch(t *testing.T) {
	_, _, problems := messages.SplitBatch(make([]byte, messages.MaxMessageBytes+1))
	wantOnly(t, problems, "", "too_large", "bytes")

	_, _, problems = messages.SplitBatch([]byte(`{"batch_id":"b","regions":[` + strings.Repeat(`{"region_id":1},`, messages.MaxRegions) + `{}]}`))
	wantOnly(t, problems[:1], "regions", "too_large", "100001 entries")

	_, _, problems = messages.SplitBatch([]byte(`{"batch_id":"b","regions":[{"a":` + strings.Repeat("[", 1<<20)))
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "depth") || len(problems[0].Path) > 300 {
		t.Errorf("got %v", problems)
	}
}
