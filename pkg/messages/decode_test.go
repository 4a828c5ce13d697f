package messages_test

import (
	"encoding/json"
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
)

func TestPlainMeaningsAreRead(t *testing.T) {
	clean := edit(t, withFields(planeJSON, `"split_deliveries":false`), `"A"`, `"17"`, `"capacity":30`, `"capacity":30,"count":3`)
	utf16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, err := unicode.UTF16(order, mark).NewEncoder().String(clean)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	for name, text := range map[string]string{
		"a number as an id":           edit(t, clean, `"17"`, `17`),
		"a number in quotes":          edit(t, clean, `"demand":12`, `"demand":" 12.0"`),
		"a count in quotes":           edit(t, clean, `"count":3`, `"count":"3"`),
		"a count with decimals":       edit(t, clean, `"count":3`, `"count":3.0`),
		"a boolean in quotes":         edit(t, clean, `false`, `"False"`),
		"a key repeated, same value":  edit(t, clean, `"demand":12`, `"demand":12,"demand":12.0`),
		"null for an optional field":  edit(t, clean, `"demand":12`, `"demand":12,"window":null,"class":null`),
		"an escaped key":              edit(t, clean, `"demand":12`, `"dem\u0061nd":12`),
		"a byte-order mark":           "\uFEFF" + clean + "\r\n",
		"UTF-16":                      utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16, big-endian, no mark": utf16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(decodeValid(t, clean), decodeValid(t, text)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestLongNumericIDKeepsItsDigits(t *testing.T) {
	const id = "20261221000000000001"
	if got := decodeValid(t, edit(t, planeJSON, `"A"`, id)).Orders[0].ID; got != id {
		t.Errorf("got %s", got)
	}
}

func TestUnclearInputIsRefusedWithItsPath(t *testing.T) {
	const demand = `"demand":12`
	for _, c := range []struct{ old, text, path, code, words string }{
		{demand, `"demand":12,"demand":13`, "orders[1].demand", "repeated_key", `order B: "demand" is given twice`},
		{demand, `"demand":"1,200"`, "orders[1].demand", "wrong_type", `order B: expected a number`},
		{demand, `"demand":"NaN"`, "orders[1].demand", "wrong_type", "NaN"},
		{demand, `"demand":1e999`, "orders[1].demand", "wrong_type", "1e999"},
		{demand, `"demand":[12]`, "orders[1].demand", "wrong_type", "a list"},
		{demand, `"demand":null`, "orders[1].demand", "missing", "order B"},
		{demand, demand + `,"window":[0,60]`, "orders[1].window", "wrong_type", "an object"},
		{demand, demand + `,"window":{"from":""}`, "orders[1].window.from", "wrong_type", "clock time"},
		{demand, demand + `,"window":{"end":9}`, "orders[1].window.end", "unknown_field", `"to"`},
		{demand, demand + `,"serviceMinutes":3`, "orders[1].serviceMinutes", "unknown_field", `"service_minutes"`},
		{demand, demand + `,"meta":` + strings.Repeat("[", 101) + strings.Repeat("]", 101), "orders[1].meta", "too_large", "100 deep"},
		{demand, demand + ",\n}", "orders[1]", "syntax", "no comma after the last entry"},
		{demand, "\n\"demand\":NaN", "orders[1].demand", "syntax", "line 2, column 10: JSON has no NaN"},
		{`"orders"`, "// today\n\"orders\"", "", "syntax", "no comments"},
		{`"B"`, "\"B\xe9\"", "orders[1].id", "encoding", "UTF-8"},
		{`"B"`, `true`, "orders[1].id", "wrong_type", "text"},
		{`"orders":[`, `"orders":[null,`, "orders[0]", "wrong_type", "null"},
		{`"capacity":30`, `"capacity":30,"count":2.5`, "vans[0].count", "wrong_type", "van type van: expected a whole number"},
		{`"capacity":30`, `"capacity":30,"speed":25`, "vans[0].speed", "unknown_field", `"speed_kmh"`},
		{`"r"`, `"r","start":"2026-12-22T09:00:00"`, "start", "wrong_type", "offset"},
		{`"r"`, `"r","classes":{"a":{},"a":{"priority":1}}`, "classes.a", "repeated_key", "twice"},
		{`"r"`, `"r","initial_plan":{"van_route":[]}`, "initial_plan.van_route", "unknown_field", `"van_routes"`},
		{`]}`, `]} {}`, "", "syntax", "more text follows"},
		{`12}]}`, `12}`, "orders", "syntax", "cut short"},
		{planeJSON, ``, "", "syntax", "empty"},
		{planeJSON, `[]`, "", "wrong_type", "a list"},
		{planeJSON, `null`, "", "wrong_type", "null"},
	} {
		t.Run(c.code+" "+c.path, func(t *testing.T) {
			_, problems := messages.DecodeRegion([]byte(edit(t, planeJSON, c.old, c.text)))
			wantOnly(t, problems, c.path, c.code, c.words)
		})
	}
}

func TestEveryFaultIsReportedAtOnce(t *testing.T) {
	region, problems := messages.DecodeRegion([]byte(edit(t, planeJSON,
		`{"id":"A"`, `{"colour":"red","id":"A"`, `"demand":12`, `"demand":-2`, `"capacity":100`, `"capacity":"big"`)))
	want := `trucks[0].capacity: truck type truck: expected a number such as 1234.5, found "big"
orders[0].colour: order A: unknown field "colour"; the nearest known is "lon"
orders[1].demand: order B: demand is -2`
	if problems.Error() != want || region.RegionID != "r" {
		t.Errorf("region %q:\n%v", region.RegionID, problems)
	}
}

func TestProblemsAreCapped(t *testing.T) {
	_, problems := messages.DecodeRegion([]byte(edit(t, planeJSON, `"orders":[`, `"orders":[`+strings.Repeat("{},", 5000))))
	if len(problems) != 1001 || problems[1000].Code != "more_problems" {
		t.Errorf("got %d problems, the last %v", len(problems), problems[len(problems)-1])
	}
}

func TestMetaIsUntouched(t *testing.T) {
	const meta = `{"z":1.50,"a":[12345678901234567890,"<b>\u00e9"],"z":null}`
	if got := decodeValid(t, edit(t, planeJSON, `"demand":12`, `"demand":12,"meta":`+meta)).Orders[1].Meta; string(got) != meta {
		t.Errorf("got %s", got)
	}
}

func TestMissingRoadSurvivesEncodingJSON(t *testing.T) {
	var row messages.MatrixRow
	if err := json.Unmarshal([]byte(`[0, null, 2.5]`), &row); err != nil || !cmp.Equal(row, messages.MatrixRow{0, math.Inf(1), 2.5}) {
		t.Fatalf("got %v, %v", row, err)
	}
	if out, err := json.Marshal(row); err != nil || string(out) != `[0,null,2.5]` {
		t.Errorf("got %s, %v", out, err)
	}
	if err := json.Unmarshal([]byte(`[0, "far"]`), &row); err == nil {
		t.Error("text was read as a distance")
	}
}

func largeRegion(tb testing.TB, orders, matrixSize int) []byte {
	tb.Helper()
	region := generate.City(generate.Options{Orders: orders, Geographic: true})
	if matrixSize > 0 {
		matrix := &messages.Matrix{}
		for i := range matrixSize {
			row := make(messages.MatrixRow, matrixSize)
			for j := range row {
				row[j] = float64(i*j%9973) / 100
			}
			matrix.IDs, matrix.DistanceKm = append(matrix.IDs, fmt.Sprint(i)), append(matrix.DistanceKm, row)
		}
		region.Depots, region.Satellites = []messages.Depot{{ID: "0"}}, []messages.Satellite{{ID: "1"}}
		for i := range region.Orders {
			region.Orders[i].Location = matrix.IDs[i%matrixSize]
		}
		region.Travel = &messages.Travel{Matrix: matrix}
	}
	data, err := json.Marshal(region)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func TestLargeRegionIsWithinTheLimits(t *testing.T) {
	region := decodeValid(t, string(largeRegion(t, 12_000, 500)))
	if len(region.Orders) != 12_000 || region.Travel.Matrix.DistanceKm[499][2] != 9.98 {
		t.Error("the region was not read whole")
	}
}

func TestMatrixIsHeldOnce(t *testing.T) {
	const places = 600
	row := "[" + strings.Repeat("12.34,", places-1) + "0]"
	batch := []byte(inBatch(edit(t, roadsJSON, `"A"],`, `"A",`+numbered(`"%d"`, places-3)+`],`,
		`[0,20,null],[21,0,5],[24,6,0]`, strings.Repeat(row+",", places-1)+row)))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, regions, _ := messages.SplitBatch(batch)
	_, problems := messages.DecodeRegion(regions[0].JSON)
	runtime.ReadMemStats(&after)
	if perPair := float64(after.TotalAlloc-before.TotalAlloc) / places / places; perPair > 12 || len(problems) > 0 {
		t.Errorf("splitting, decoding and validating take %.1f bytes a pair, where one copy takes 8; %v", perPair, problems)
	}
}

func BenchmarkDecodeRegion(b *testing.B) {
	for _, size := range []struct{ orders, matrix int }{{12_000, 0}, {2000, 2000}} {
		b.Run(fmt.Sprintf("orders=%d/matrix=%d", size.orders, size.matrix), func(b *testing.B) {
			data := largeRegion(b, size.orders, size.matrix)
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if _, problems := messages.DecodeRegion(data); len(problems) > 0 {
					b.Fatal(problems)
				}
			}
		})
	}
}
