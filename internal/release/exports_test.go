package release

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"testing"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/routectl"
)

func exportFinished(t *testing.T, flags ...string) []byte {
	return run(t, routectl.NewCommand(), cli.ExitOK, append([]string{"export", recorded("plans/finished.jsonl")}, flags...)...)
}

func TestGeoJSONKeepsEachReleasedProperty(t *testing.T) {
	checkKept(t, "geojson", read(t, "exports/finished.geojson"), exportFinished(t, "--format", "geojson"))
}

func TestCSVKeepsEachReleasedColumn(t *testing.T) {
	checkKept(t, "stops", rowsByHeader(t, read(t, "exports/stops.csv")), rowsByHeader(t, exportFinished(t)))
	checkKept(t, "unassigned", rowsByHeader(t, read(t, "exports/unassigned.csv")), rowsByHeader(t, exportFinished(t, "--unassigned")))
}

// rowsByHeader turns a CSV file into a JSON list of objects.
func rowsByHeader(t *testing.T, text []byte) json.RawMessage {
	records, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	must(t, err)
	var rows []map[string]string
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, header := range records[0] {
			row[header] = record[i]
		}
		rows = append(rows, row)
	}
	list, err := json.Marshal(rows)
	must(t, err)
	return list
}
