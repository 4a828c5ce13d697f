package intake

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
)

// maxMatrixPlaces is the largest benchmark whose rounded distances are written out as a matrix.
const maxMatrixPlaces = 2_500

var (
	vrplibKey     = regexp.MustCompile(`(?i)^(NAME|COMMENT|TYPE|DIMENSION|CAPACITY|EDGE_WEIGHT_TYPE)\s*:`)
	numbersCommas = regexp.MustCompile(`^\d+\s*(,\s*[\d.]+\s*){3}$`)
	oneOrTwoCount = regexp.MustCompile(`^\d+(\s+\d+)?$`)
)

// line is a line of a benchmark file that is neither blank nor a comment.
type line struct {
	number int
	text   string
}

func parseBenchmark(text string, opts Options) (*messages.Region, error) {
	var lines []line
	for i, text := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "").Replace(text), "\n") {
		if text = strings.TrimSpace(text); text != "" && text[0] != '!' && text[0] != '#' {
			lines = append(lines, line{i + 1, text})
		}
	}
	switch {
	case len(lines) == 0:
		return nil, errors.New("the file holds only comments")
	case vrplibKey.MatchString(lines[0].text):
		return parseVRPLIB(lines, opts)
	case numbersCommas.MatchString(lines[0].text):
		return parse2ECVRP(lines)
	case oneOrTwoCount.MatchString(lines[0].text):
		return parse2ELRP(lines)
	}
	return nil, errors.New("this is neither a JSON batch or region, nor a 2E-CVRP, 2E-LRP or VRPLIB benchmark; a table of orders goes after --orders")
}

func (l line) fault(message string) error { return fmt.Errorf("line %d: %s", l.number, message) }

func (l line) numbers(words []string) ([]float64, error) {
	values := make([]float64, len(words))
	for i, word := range words {
		value, err := strconv.ParseFloat(word, 64)
		if err != nil || math.IsNaN(value) || math.Abs(value) > 1e12 {
			return nil, l.fault(fmt.Sprintf("%.40q is not a number, or is too large", word))
		}
		values[i] = value
	}
	return values, nil
}

func isCount(value float64) bool { return value >= 0 && value == math.Trunc(value) }

// newBenchmarkRegion has one depot, one type of truck and of van, and one class.
func newBenchmarkRegion() *messages.Region {
	return &messages.Region{
		Depots:         []messages.Depot{{ID: "D"}},
		Trucks:         []messages.VehicleType{{ID: "truck"}},
		Vans:           []messages.VehicleType{{ID: "van"}},
		Orders:         []messages.Order{},
		ImportantShare: new(0.0),
	}
}

func at(xy []float64) messages.Place { return messages.Place{X: &xy[0], Y: &xy[1]} }

func addSatellite(region *messages.Region, xy []float64) *messages.Satellite {
	n := len(region.Satellites)
	region.Satellites = append(region.Satellites, messages.Satellite{ID: "S" + strconv.Itoa(n+1), Place: at(xy)})
	return &region.Satellites[n]
}

func addOrder(region *messages.Region, xy []float64, demand float64) *messages.Order {
	n := len(region.Orders)
	region.Orders = append(region.Orders, messages.Order{ID: "C" + strconv.Itoa(n+1), Place: at(xy), Demand: demand})
	return &region.Orders[n]
}

// roundedMatrix prices the straight lines between the sites and the given orders by a benchmark's own rule.
func roundedMatrix(region *messages.Region, orders []messages.Order, price func(float64) float64) *messages.Matrix {
	matrix := &messages.Matrix{IDs: []string{region.Depots[0].ID}}
	places := []messages.Place{region.Depots[0].Place}
	for _, satellite := range region.Satellites {
		matrix.IDs, places = append(matrix.IDs, satellite.ID), append(places, satellite.Place)
	}
	for _, order := range orders {
		matrix.IDs, places = append(matrix.IDs, order.ID), append(places, order.Place)
	}
	for _, from := range places {
		row := make(messages.MatrixRow, len(places))
		for j, to := range places {
			dx, dy := *from.X-*to.X, *from.Y-*to.Y
			// Unlike Hypot, this is exact where the distance is a whole number.
			row[j] = price(math.Sqrt(dx*dx + dy*dy))
		}
		matrix.DistanceKm = append(matrix.DistanceKm, row)
	}
	return matrix
}
