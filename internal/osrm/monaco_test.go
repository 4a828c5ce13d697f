package osrm_test

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/coldroute/coldroute/internal/osrm"
)

func monacoURL(t *testing.T) string {
	url := os.Getenv("OSRM_MONACO_URL")
	if url == "" {
		t.Skip("it needs OSRM_MONACO_URL: an osrm-routed with Monaco's map and --max-table-size 500")
	}
	return url
}

// Monaco's own coordinates are too short to reach the limit. The server snaps these to its map.
func TestRealServerAnswersTheLongestRequests(t *testing.T) {
	points := farSouthWest(1000)
	table, err := fetch(t.Context(), t, osrm.Config{URL: monacoURL(t), MaxTableSize: 500}, points)
	if err != nil {
		t.Fatal(err)
	}
	if len(table.OffRoad) != len(points) {
		t.Errorf("only %d points are off the roads", len(table.OffRoad))
	}
}

func TestRealServerGivesTheSameTableInPagesOfAnySize(t *testing.T) {
	url := monacoURL(t)
	random := rand.New(rand.NewPCG(1, 1))
	points := make([]osrm.Point, 1100)
	for i := range points {
		points[i] = osrm.Point{Lat: 43.732 + random.Float64()/100, Lon: 7.415 + random.Float64()/100}
	}
	const atSea = 7
	points[atSea] = osrm.Point{Lat: 43.70, Lon: 7.47}

	small, err := fetch(t.Context(), t, osrm.Config{URL: url}, points)
	if err != nil {
		t.Fatal(err)
	}
	large, err := fetch(t.Context(), t, osrm.Config{URL: url, MaxTableSize: 1000}, points)
	if err != nil {
		t.Fatal(err)
	}
	if len(large.OffRoad) != 1 || large.OffRoad[atSea] == 0 {
		t.Errorf("off the roads: %v", large.OffRoad)
	}
	if km := large.Km[0][1]; km < 0.01 || km > 10 || !math.IsInf(large.Km[0][atSea], 1) {
		t.Errorf("%g km within Monaco, and %g km to the sea", km, large.Km[0][atSea])
	}
	for i := range points {
		if !slices.Equal(small.Minutes[i], large.Minutes[i]) || !slices.Equal(small.Km[i], large.Km[i]) {
			t.Fatalf("the roads from point %d differ", i)
		}
	}
}
