package messages_test

import (
	"strings"
	"testing"
	_ "time/tzdata"

	"github.com/coldroute/coldroute/pkg/messages"
)

const (
	fleetsJSON = `"trucks":[{"id":"truck","capacity":100}],"vans":[{"id":"van","capacity":30}]`
	planeJSON  = `{"region_id":"r","depots":[{"id":"D","x":-20,"y":0}],"satellites":[{"id":"S","x":0,"y":0}],` + fleetsJSON +
		`,"orders":[{"id":"A","x":3,"y":4,"demand":10},{"id":"B","x":6,"y":1,"demand":12}]}`
	globeJSON = `{"region_id":"r","depots":[{"id":"D","lat":52.6,"lon":13.2}],"satellites":[{"id":"S","lat":52.5,"lon":13.4}],` + fleetsJSON +
		`,"orders":[{"id":"A","lat":52.52,"lon":13.41,"demand":1},{"id":"B","lat":52.48,"lon":13.35,"demand":1},{"id":"C","lat":52.51,"lon":13.45,"demand":1}]}`
	roadsJSON = `{"region_id":"r","depots":[{"id":"D"}],"satellites":[{"id":"S"}],` + fleetsJSON +
		`,"orders":[{"id":"A","demand":10},{"id":"B","location":"A","demand":12}],` +
		`"travel":{"matrix":{"ids":["D","S","A"],"distance_km":[[0,20,null],[21,0,5],[24,6,0]]}}}`
)

// edit replaces pairs of old and new text, each of which must be there.
func edit(t *testing.T, text string, pairs ...string) string {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("the fixture lacks %s", pairs[i])
		}
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return text
}

// withFields adds fields to a region.
func withFields(region, fields string) string { return "{" + fields + "," + region[1:] }

func decodeValid(t *testing.T, text string) *messages.Region {
	t.Helper()
	region, problems := messages.DecodeRegion([]byte(text))
	if len(problems) > 0 {
		t.Fatalf("refused: %v", problems)
	}
	return region
}

// wantOnly demands exactly one problem, whose message holds the words.
func wantOnly(t *testing.T, problems messages.Problems, path, code, words string) {
	t.Helper()
	if len(problems) != 1 || problems[0].Path != path || problems[0].Code != code || !strings.Contains(problems[0].Message, words) {
		t.Errorf("got %#v\nwant only %s, %s, with %q", problems, path, code, words)
	}
}
