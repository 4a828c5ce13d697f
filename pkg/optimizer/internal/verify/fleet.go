package verify

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
)

type fleetUse struct {
	*messages.VehicleType
	traffic traffic
	used    int
}

func fleetByID(region *messages.Region, types []messages.VehicleType) map[string]*fleetUse {
	fleet := make(map[string]*fleetUse, len(types))
	for i := range types {
		fleet[types[i].ID] = &fleetUse{VehicleType: &types[i], traffic: trafficOf(region, &types[i])}
	}
	return fleet
}

func (f *fleetUse) capacities() messages.Loads { return valueOr(f.Capacities, nil) }

// employ pays for a whole shift or haul that ends with this drive, and tests its limits.
func (d *drive) employ(firstDeparture, km float64) {
	v, path, minutes := d.vehicle, d.route.path(""), d.now-firstDeparture
	v.used++
	d.cost.Vehicles += v.FixedCost
	d.cost.Labour += v.CostPerHour * minutes / 60
	if v.Overtime != nil {
		d.cost.Labour += v.Overtime.CostPerHour * max(0, minutes-v.Overtime.AfterMinutes) / 60
	}
	if v.Base != "" && v.Base != d.home.id {
		d.fault(path, "wrong_base", d.name+" is away from its base, "+v.Base)
	}
	if over(minutes, v.MaxDurationMinutes) {
		d.fault(path, "too_long", fmt.Sprintf("%s is out for %s minutes, and its max_duration_minutes is %s", d.name, figure(minutes), figure(*v.MaxDurationMinutes)))
	}
	if over(km, v.MaxKm) {
		d.fault(path, "too_far", fmt.Sprintf("%s drives %s km, and its max_km is %s", d.name, figure(km), figure(*v.MaxKm)))
	}
	if v.LatestReturn != nil {
		if latest := d.region.ClosingMinutes(*v.LatestReturn); over(d.now, &latest) {
			d.fault(path, "late_return", fmt.Sprintf("%s returns at minute %s, after its latest_return at minute %s", d.name, figure(d.now), figure(latest)))
		}
	}
}

func (a *audit) checkFleet(path string, types []messages.VehicleType, uses map[string]*fleetUse) {
	for _, vehicle := range types {
		if used := uses[vehicle.ID].used; vehicle.Count != nil && used > *vehicle.Count {
			a.fault(path, "too_many_vehicles", fmt.Sprintf("%d vehicles of type %s are used, and its count is %d", used, vehicle.ID, *vehicle.Count))
		}
	}
}
