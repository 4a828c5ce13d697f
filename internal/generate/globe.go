package generate

import (
	"math"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Tianjin is where the synthetic towns lie when they are put on the globe.
const tianjinLat, tianjinLon = 39.12, 117.19

// putOnGlobe moves a region to a latitude near Tianjin, gives it a start, and writes its times as clock times.
func putOnGlobe(region *messages.Region, lat float64, startHour int) {
	const kmPerDegree = 111.195
	move := func(p *messages.Place) {
		if p.X != nil {
			*p = messages.Place{Lat: new(round(lat+*p.Y/kmPerDegree, 5)), Lon: new(round(tianjinLon+*p.X/kmPerDegree/math.Cos(lat*math.Pi/180), 5))}
		}
	}
	for i := range region.Depots {
		move(&region.Depots[i].Place)
	}
	for i := range region.Satellites {
		move(&region.Satellites[i].Place)
	}
	for i := range region.Orders {
		move(&region.Orders[i].Place)
	}
	start := time.Date(2026, time.December, 22, startHour, 0, 0, 0, time.FixedZone("", 8*60*60))
	region.Start, region.Timezone = &start, "Asia/Shanghai"
	for _, t := range timesOf(region) {
		if t != nil {
			*t = messages.Time{Text: region.TimeAt(t.Minutes).Format("15:04")}
		}
	}
}

// timesOf lists the times that this package sets. One that is absent is nil.
func timesOf(region *messages.Region) []*messages.Time {
	var times []*messages.Time
	for i := range region.Orders {
		times = append(times, region.Orders[i].Release)
		for _, w := range region.Orders[i].AllWindows() {
			times = append(times, w.From, w.To)
		}
	}
	for _, fleet := range [][]messages.VehicleType{region.Trucks, region.Vans} {
		for _, vehicle := range fleet {
			if times = append(times, vehicle.EarliestDeparture); vehicle.Break != nil {
				times = append(times, &vehicle.Break.From, &vehicle.Break.To)
			}
		}
	}
	if traffic := region.Travel.Traffic; traffic != nil {
		for i := range *traffic {
			times = append(times, &(*traffic)[i].From, &(*traffic)[i].To)
		}
	}
	return times
}
