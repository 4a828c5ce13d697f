package messages

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
)

// otherNames maps what other routing tools call a field to our name for it.
var otherNames = map[string]string{
	"latitude": "lat", "longitude": "lon", "lng": "lon", "long": "lon",
	"start": "from", "earliest": "from", "end": "to", "latest": "to",
	"quantity": "demand", "weight": "demand", "customers": "orders", "metadata": "meta",
	"time_windows": "windows", "max_distance": "max_km", "breaks": "break",
}

// nearest returns the known name that the user most likely meant.
func nearest(name string, known []string) string {
	name = strings.ToLower(shorten(name))
	best, bestScore := "", 0.0
	for _, candidate := range known {
		lower := strings.ToLower(shorten(candidate))
		if otherNames[name] == lower {
			return candidate
		}
		score := float64(levenshtein.ComputeDistance(name, lower)) / float64(max(len(name), len(lower), 1))
		if min(len(name), len(lower)) > 2 && (strings.Contains(lower, name) || strings.Contains(name, lower)) {
			score /= 2
		}
		if best == "" || score < bestScore {
			best, bestScore = candidate, score
		}
	}
	return best
}

// shorten keeps a user's text from swamping a message.
func shorten(text string) string {
	const most = 80
	if len(text) > most {
		return strings.ToValidUTF8(text[:most], "") + "…"
	}
	return strings.ToValidUTF8(text, "\uFFFD")
}

func quote(text string) string { return strconv.Quote(shorten(text)) }

func figure(value float64) string { return fmt.Sprintf("%.12g", value) }

// nameSubjects begins each message with the order, site or vehicle type that its path leads into.
func (r *Region) nameSubjects(problems Problems) Problems {
	for i, p := range problems {
		list, rest, _ := strings.Cut(p.Path, "[")
		digits, _, _ := strings.Cut(rest, "]")
		index, err := strconv.Atoi(digits)
		if err != nil || index < 0 {
			continue
		}
		if noun, id := r.subject(list, index); id != "" {
			problems[i].Message = noun + " " + shorten(id) + ": " + p.Message
		}
	}
	return problems
}

func (r *Region) subject(list string, i int) (noun, id string) {
	switch {
	case list == "orders" && i < len(r.Orders):
		return "order", r.Orders[i].ID
	case list == "depots" && i < len(r.Depots):
		return "depot", r.Depots[i].ID
	case list == "satellites" && i < len(r.Satellites):
		return "satellite", r.Satellites[i].ID
	case list == "trucks" && i < len(r.Trucks):
		return "truck type", r.Trucks[i].ID
	case list == "vans" && i < len(r.Vans):
		return "van type", r.Vans[i].ID
	}
	return "", ""
}
