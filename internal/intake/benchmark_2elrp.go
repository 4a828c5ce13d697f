package intake

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
)

// numberList hands out a file's numbers in order.
type numberList []float64

func (l *numberList) take(n int) []float64 {
	taken := (*l)[:n]
	*l = (*l)[n:]
	return taken
}

func (l *numberList) next() float64 { return l.take(1)[0] }

// parse2ELRP reads both formats of Nguyen, Prins and Prodhon. Nguyen's files have the
// two counts on their first line, and Prodhon's have one number there.
func parse2ELRP(lines []line) (*messages.Region, error) {
	var values numberList
	for _, l := range lines {
		numbers, err := l.numbers(strings.Fields(l.text))
		if err != nil {
			return nil, err
		}
		values = append(values, numbers...)
	}
	if len(values) < 2 || !isCount(values[1]) || values[0]+values[1] > maxMatrixPlaces {
		return nil, fmt.Errorf("a 2E-LRP file begins with its numbers of satellites and customers, at most %d together", maxMatrixPlaces)
	}
	satellites, customers := int(values.next()), int(values.next())
	read, scale, others := readNguyen, 10.0, 6
	if len(strings.Fields(lines[0].text)) == 1 {
		satellites, customers = customers, satellites
		read, scale, others = readProdhon, 100, 7
	}
	if want := others + 4*satellites + 3*customers; len(values) != want {
		return nil, fmt.Errorf("a 2E-LRP file with %d satellites and %d customers has %d numbers, and this has %d", satellites, customers, want+2, len(values)+2)
	}

	region := newBenchmarkRegion()
	read(region, &values, satellites, customers)
	if len(values) > 0 && values.next() != 0 {
		return nil, errors.New("the last number must be 0, which stands for costs that are rounded up")
	}
	region.SplitDeliveries = new(false)
	region.Travel = &messages.Travel{
		Metric:      messages.MetricMatrix,
		Matrix:      roundedMatrix(region, region.Orders, func(d float64) float64 { return math.Ceil(scale * d) }),
		TruckMatrix: roundedMatrix(region, nil, func(d float64) float64 { return math.Ceil(2 * scale * d) }),
	}
	return region, nil
}

func readNguyen(region *messages.Region, values *numberList, satellites, customers int) {
	truck, van := &region.Trucks[0], &region.Vans[0]
	truck.Capacity, van.Capacity = values.next(), values.next()
	truck.FixedCost, van.FixedCost = values.next(), values.next()
	region.Depots[0].Place = at(values.take(2))
	for range satellites {
		satellite := addSatellite(region, values.take(2))
		satellite.Capacity, satellite.OpeningCost = new(values.next()), values.next()
	}
	for range customers {
		addOrder(region, values.take(2), values.next())
	}
}

func readProdhon(region *messages.Region, values *numberList, satellites, customers int) {
	truck, van := &region.Trucks[0], &region.Vans[0]
	region.Depots[0].Place = at(values.take(2))
	for range satellites {
		addSatellite(region, values.take(2))
	}
	for range customers {
		addOrder(region, values.take(2), 0)
	}
	van.Capacity, truck.Capacity = values.next(), values.next()
	for i := range satellites {
		region.Satellites[i].Capacity = new(values.next())
	}
	for i := range customers {
		region.Orders[i].Demand = values.next()
	}
	for i := range satellites {
		region.Satellites[i].OpeningCost = values.next()
	}
	van.FixedCost, truck.FixedCost = values.next(), values.next()
}
