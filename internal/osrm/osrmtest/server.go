// Package osrmtest is a loopback server with the documented limits and errors of OSRM's table service.
package osrmtest

import (
	"encoding/json"
	"math"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/coldroute/coldroute/internal/osrm"
	"github.com/coldroute/coldroute/pkg/messages"
)

// MetresPerSecond is the speed on every road.
const MetresPerSecond = 10

// Map describes the server. A nil function leaves the default.
type Map struct {
	// MaxTableSize is OSRM's --max-table-size, 100 by default.
	MaxTableSize int
	// MaxHeaderBytes is OSRM's --max-header-size. The default is the one that OSRM 26.4 derives.
	MaxHeaderBytes int
	// Metres is +Inf where there is no road. The default is GridMetres.
	Metres func(from, to osrm.Point) float64
	// SnapMetres is the distance to the nearest road. The default is 0.
	SnapMetres func(osrm.Point) float64
	// Intercept may answer a request, counted from 1, in the server's place.
	Intercept func(request int64, w http.ResponseWriter, r *http.Request) (answered bool)
}

// Server serves a Map until its test ends.
type Server struct {
	URL      string
	Requests atomic.Int64
	roads    Map
}

// GridMetres follows a street grid on which driving north is twice as far, so that no table is symmetric.
func GridMetres(from, to osrm.Point) float64 {
	north := to.Lat - from.Lat
	return math.Round(100_000 * (max(2*north, -north) + math.Abs(to.Lon-from.Lon)))
}

// Start starts a server.
func Start(t *testing.T, roads Map) *Server {
	t.Helper()
	if roads.MaxTableSize == 0 {
		roads.MaxTableSize = 100
	}
	if roads.MaxHeaderBytes == 0 {
		roads.MaxHeaderBytes = 48*max(500, roads.MaxTableSize) + 1024
	}
	if roads.Metres == nil {
		roads.Metres = GridMetres
	}
	s := &Server{roads: roads}
	server := httptest.NewServer(http.HandlerFunc(s.serve))
	t.Cleanup(server.Close)
	s.URL = server.URL
	return s
}

type waypoint struct {
	Distance float64 `json:"distance"`
}

type answer struct {
	Code      string               `json:"code"`
	Distances []messages.MatrixRow `json:"distances,omitempty"`
	Durations []messages.MatrixRow `json:"durations,omitempty"`
	Sources   []waypoint           `json:"sources,omitempty"`
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	if n := s.Requests.Add(1); s.roads.Intercept != nil && s.roads.Intercept(n, w, r) {
		return
	}
	if headers, _ := httputil.DumpRequest(r, false); len(headers) > s.roads.MaxHeaderBytes {
		panic(http.ErrAbortHandler) // closes the connection without an answer
	}
	a := s.answer(r)
	if a.Code != "Ok" {
		w.WriteHeader(http.StatusBadRequest)
	}
	// The client may have given up already.
	_ = json.NewEncoder(w).Encode(a)
}

func (s *Server) answer(r *http.Request) answer {
	coordinates, ok := strings.CutPrefix(r.URL.Path, "/table/v1/driving/")
	if !ok || r.Method != http.MethodGet {
		return answer{Code: "InvalidUrl"}
	}
	// net/url would refuse the semicolons.
	query := map[string]string{}
	for pair := range strings.SplitSeq(r.URL.RawQuery, "&") {
		name, value, _ := strings.Cut(pair, "=")
		query[name] = value
	}
	points := parsePoints(coordinates)
	sources, destinations := choose(points, query["sources"]), choose(points, query["destinations"])
	if len(points) < 2 || sources == nil || destinations == nil {
		return answer{Code: "InvalidOptions"}
	}
	if len(sources)*len(destinations) > s.roads.MaxTableSize*s.roads.MaxTableSize {
		return answer{Code: "TooBig"}
	}
	a := answer{Code: "Ok", Sources: make([]waypoint, len(sources))}
	for i, from := range sources {
		var metres, seconds messages.MatrixRow
		for _, to := range destinations {
			m := s.roads.Metres(from, to)
			metres, seconds = append(metres, m), append(seconds, m/MetresPerSecond)
		}
		a.Distances, a.Durations = append(a.Distances, metres), append(a.Durations, seconds)
		if s.roads.SnapMetres != nil {
			a.Sources[i].Distance = s.roads.SnapMetres(from)
		}
	}
	if !strings.Contains(query["annotations"], "distance") {
		a.Distances = nil
	}
	return a
}

func parsePoints(coordinates string) (points []osrm.Point) {
	for pair := range strings.SplitSeq(coordinates, ";") {
		first, second, _ := strings.Cut(pair, ",")
		lon, lonErr := strconv.ParseFloat(first, 64)
		lat, latErr := strconv.ParseFloat(second, 64)
		if lonErr != nil || latErr != nil || math.Abs(lat) > 90 {
			return nil
		}
		points = append(points, osrm.Point{Lat: lat, Lon: lon})
	}
	return points
}

func choose(points []osrm.Point, indices string) (chosen []osrm.Point) {
	if indices == "" {
		return points
	}
	for text := range strings.SplitSeq(indices, ";") {
		i, err := strconv.Atoi(text)
		if err != nil || i < 0 || i >= len(points) {
			return nil
		}
		chosen = append(chosen, points[i])
	}
	return chosen
}
