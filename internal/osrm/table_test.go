package osrm_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"net/http"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/coldroute/coldroute/internal/osrm"
	"github.com/coldroute/coldroute/internal/osrm/osrmtest"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// street has longitudes above 90, which the server refuses as latitudes.
func street(n int) []osrm.Point {
	points := make([]osrm.Point, n)
	for i := range points {
		points[i] = osrm.Point{Lat: float64(3900+i) / 100, Lon: float64(11700+i%7) / 100}
	}
	return points
}

func fetch(ctx context.Context, t *testing.T, config osrm.Config, points []osrm.Point) (*osrm.Table, error) {
	t.Helper()
	config.RetryWait = time.Millisecond
	client, err := osrm.New(config)
	if err != nil {
		t.Fatal(err)
	}
	return client.Table(ctx, points)
}

func TestPagesMakeTheWholeTable(t *testing.T) {
	for _, c := range []struct{ points, serverLimit, requests int }{{1, 100, 0}, {100, 100, 1}, {201, 100, 9}, {30, 8, -1}} {
		server, points := osrmtest.Start(t, osrmtest.Map{MaxTableSize: c.serverLimit}), street(c.points)
		table, err := fetch(t.Context(), t, osrm.Config{URL: server.URL + "/"}, points)
		if err != nil {
			t.Fatal(c, err)
		}
		if got := int(server.Requests.Load()); c.requests >= 0 && got != c.requests {
			t.Errorf("%v: %d requests", c, got)
		}
		checkGrid(t, table, points)
	}
}

func checkGrid(t *testing.T, table *osrm.Table, points []osrm.Point) {
	t.Helper()
	for i, from := range points {
		for j, to := range points {
			if metres := osrmtest.GridMetres(from, to); table.Km[i][j] != metres/1000 || table.Minutes[i][j] != metres/osrmtest.MetresPerSecond/60 {
				t.Fatalf("of %d points, from %d to %d is %g km and %g minutes, want %g m", len(points), i, j, table.Km[i][j], table.Minutes[i][j], metres)
			}
		}
	}
}

func TestMissingNegativeAndDistantRoads(t *testing.T) {
	points := street(4)
	server := osrmtest.Start(t, osrmtest.Map{
		Metres: func(from, to osrm.Point) float64 {
			return map[[2]osrm.Point]float64{{points[0], points[1]}: math.Inf(1), {points[1], points[0]}: 700, {points[1], points[2]}: -0.3}[[2]osrm.Point{from, to}]
		},
		SnapMetres: func(p osrm.Point) float64 { return map[osrm.Point]float64{points[2]: 500, points[3]: 501}[p] },
	})
	table, err := fetch(t.Context(), t, osrm.Config{URL: server.URL, MaxTableSize: 2}, points)
	if err != nil {
		t.Fatal(err)
	}
	const want = "[[0 +Inf 0 +Inf] [0.7 0 0 +Inf] [0 0 0 +Inf] [+Inf +Inf +Inf 0]] map[3:501]"
	if got := fmt.Sprint(table.Km, table.OffRoad); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestOnlyPassingFaultsAreRetried(t *testing.T) {
	for _, c := range []struct {
		status             int
		body               string
		failures, requests int64
		wantErr            string
	}{
		{503, "", 2, 3, ""},
		{429, "", 1, 2, ""},
		{200, `{"code":"Ok","durat`, 1, 2, ""},
		{400, `{"code":"NoTable"}`, 9, 1, ""},
		{502, "", 9, 4, "502"},
		{400, `{"code":"NoSegment","message":"Could not find a matching segment"}`, 9, 1, "NoSegment: Could not"},
		{404, "<html>", 9, 1, "404"},
		{200, `{"code":"Ok","durations":[[0,1],[1,0]]}`, 9, 1, "lacks the distances"},
	} {
		server := osrmtest.Start(t, osrmtest.Map{Intercept: func(n int64, w http.ResponseWriter, _ *http.Request) bool {
			if n <= c.failures {
				http.Error(w, c.body, c.status)
			}
			return n <= c.failures
		}})
		_, err := fetch(t.Context(), t, osrm.Config{URL: server.URL}, street(2))
		if (err == nil) != (c.wantErr == "") || err != nil && !strings.Contains(err.Error(), c.wantErr) || server.Requests.Load() != c.requests {
			t.Errorf("%+v: got %v after %d requests", c, err, server.Requests.Load())
		}
	}
}

func TestSilentServerTimesOutWithoutShowingSecrets(t *testing.T) {
	server := osrmtest.Start(t, osrmtest.Map{Intercept: func(_ int64, _ http.ResponseWriter, r *http.Request) bool {
		<-r.Context().Done()
		return true
	}})
	address := strings.Replace(server.URL, "//", "//user:secret@", 1) + "?key=secret"
	_, err := fetch(t.Context(), t, osrm.Config{URL: address, Timeout: 10 * time.Millisecond}, street(2))
	if !errors.Is(err, context.DeadlineExceeded) || strings.Contains(err.Error(), "secret") {
		t.Errorf("got %v", err)
	}
}

func TestEndedContextGivesNoHalfTable(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	server := osrmtest.Start(t, osrmtest.Map{Intercept: func(int64, http.ResponseWriter, *http.Request) bool { cancel(); return false }})
	if _, err := fetch(ctx, t, osrm.Config{URL: server.URL, MaxTableSize: 2}, street(20)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestBadConfigIsRefused(t *testing.T) {
	for _, config := range []osrm.Config{{}, {URL: "127.0.0.1:5000"}, {URL: "ftp://127.0.0.1"}, {URL: "http://127.0.0.1", SnapLimitMetres: -1}} {
		if _, err := osrm.New(config); err == nil {
			t.Errorf("%+v was accepted", config)
		}
	}
}
