package osrm_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/osrm"
	"github.com/coldroute/coldroute/internal/osrm/osrmtest"
)

// farSouthWest has the longest coordinates there are.
func farSouthWest(n int) []osrm.Point {
	points := make([]osrm.Point, n)
	for i := range points {
		points[i] = osrm.Point{Lat: float64(-4000-i) / 100, Lon: float64(-17000-i%7) / 100}
	}
	return points
}

func TestRequestsStayBelowTheHeaderLimit(t *testing.T) {
	for _, c := range []struct {
		name             string
		roads            osrmtest.Map
		query            string
		points, requests int
	}{
		{"a table size of 500", osrmtest.Map{MaxTableSize: 500}, "", 1000, 9},
		{"a table size of 1,000", osrmtest.Map{MaxTableSize: 1000}, "", 1000, 9},
		{"a long key in the URL", osrmtest.Map{MaxTableSize: 500}, "?key=" + strings.Repeat("k", 15_000), 330, 9},
		{"a lowered limit", osrmtest.Map{MaxTableSize: 500, MaxHeaderBytes: 8 << 10}, "", 500, -1},
	} {
		t.Run(c.name, func(t *testing.T) {
			server, points := osrmtest.Start(t, c.roads), farSouthWest(c.points)
			table, err := fetch(t.Context(), t, osrm.Config{URL: server.URL + c.query, MaxTableSize: c.roads.MaxTableSize}, points)
			if err != nil {
				t.Fatal(err)
			}
			if got := int(server.Requests.Load()); c.requests >= 0 && got != c.requests {
				t.Errorf("%d requests, want %d", got, c.requests)
			}
			checkGrid(t, table, points)
		})
	}
}

func TestServerThatClosesEveryConnectionIsNotCalledTooSmall(t *testing.T) {
	server := osrmtest.Start(t, osrmtest.Map{MaxTableSize: 500, MaxHeaderBytes: 1})
	if _, err := fetch(t.Context(), t, osrm.Config{URL: server.URL, MaxTableSize: 500}, farSouthWest(400)); !errors.Is(err, io.EOF) {
		t.Errorf("got %v", err)
	}
}
