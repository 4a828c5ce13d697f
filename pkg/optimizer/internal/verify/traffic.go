package verify

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

// traffic holds the periods of one vehicle type, in order.
type traffic []period

type period struct{ from, to, factor float64 }

func trafficOf(region *messages.Region, vehicle *messages.VehicleType) traffic {
	given := cmp.Or(vehicle.Traffic, cmp.Or(region.Travel, &messages.Travel{}).Traffic)
	if given == nil {
		return nil
	}
	periods := make(traffic, len(*given))
	for i, p := range *given {
		from, to := region.Span(p.Window())
		periods[i] = period{from, to, p.Factor}
	}
	return periods
}

// arrival is when a leg of so many free minutes ends, if it begins now.
func (t traffic) arrival(now, minutes float64) float64 {
	for _, p := range t {
		if now+minutes <= p.from {
			break
		}
		if now >= p.to {
			continue
		}
		if now < p.from {
			now, minutes = p.from, minutes-(p.from-now)
		}
		if now+minutes*p.factor <= p.to {
			return now + minutes*p.factor
		}
		now, minutes = p.to, minutes-(p.to-now)/p.factor
	}
	return now + minutes
}

// departure is the inverse of arrival. It drives the leg with time running backwards.
func (t traffic) departure(arrival, minutes float64) float64 {
	backwards := make(traffic, 0, len(t))
	for _, p := range slices.Backward(t) {
		backwards = append(backwards, period{-p.to, -p.from, p.factor})
	}
	return -backwards.arrival(-arrival, minutes)
}
