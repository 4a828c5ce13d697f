package messages

import (
	"fmt"
	"maps"
	"slices"
)

const writeCrossDock = `write "supply": "cross_dock" in the region`

func (c *regionChecker) fleets() {
	trucks, vans := c.region.Trucks, c.region.Vans
	trucks, vans = trucks[:min(len(trucks), maxVehicleTypes)], vans[:min(len(vans), maxVehicleTypes)]
	c.fleet("trucks", trucks, c.region.depotIDs(), c.truck)
	c.fleet("vans", vans, c.region.satelliteIDs(), c.van)
	if c.region.Supply == SupplyCrossDock {
		c.sameLoads("trucks", trucks)
	}
	c.sameLoads("vans", vans)
	if names := loadNames(slices.Concat(trucks, vans)); len(names) > maxLoads {
		c.problems.add("vans", codeTooLarge, fmt.Sprintf("the vehicle types name %d loads, and the limit is %d", len(names), maxLoads))
	}
}

func (c *regionChecker) fleet(list string, types []VehicleType, bases []string, ofItsKind func(*VehicleType)) {
	seen := map[string]item{}
	for i := range types {
		vehicle := &types[i]
		c.at = item{list, i}
		c.id(vehicle.ID, seen)
		c.positive("capacity", &vehicle.Capacity)
		c.amounts("capacities", vehicle.capacities())
		c.notNegative("count", asFloat(vehicle.Count))
		c.notNegative("fixed_cost", &vehicle.FixedCost)
		c.notNegative("cost_per_km", vehicle.CostPerKm)
		c.notNegative("cost_per_hour", &vehicle.CostPerHour)
		c.positive("speed_kmh", vehicle.SpeedKmh)
		c.between("time_factor", vehicle.TimeFactor, minTimeFactor, maxTimeFactor)
		c.notNegative("max_duration_minutes", vehicle.MaxDurationMinutes)
		c.notNegative("max_km", vehicle.MaxKm)
		c.moment("earliest_departure", vehicle.EarliestDeparture)
		c.traffic(vehicle.Traffic)
		if overtime := vehicle.Overtime; overtime != nil {
			c.notNegative("overtime.after_minutes", &overtime.AfterMinutes)
			c.notNegative("overtime.cost_per_hour", &overtime.CostPerHour)
		}
		if vehicle.Base != "" {
			c.oneOf("base", vehicle.Base, bases...)
		}
		ofItsKind(vehicle)
	}
}

func (c *regionChecker) van(van *VehicleType) {
	c.moment("latest_return", van.LatestReturn)
	c.between("max_trips", asFloat(van.MaxTrips), 1, maxTrips)
	c.positive("max_stops", asFloat(van.MaxStops))
	c.skills(van.skills())
	if van.Break != nil {
		c.notNegative("break.minutes", &van.Break.Minutes)
		c.window("break", van.Break.Window())
	}
}

func (c *regionChecker) truck(truck *VehicleType) {
	vansOnly := func(field string, given bool, advice string) {
		if given {
			c.fault(field, codeUnknownField, field+" is for vans only; "+advice)
		}
	}
	vansOnly("latest_return", truck.LatestReturn != nil, `a truck has "max_duration_minutes"`)
	vansOnly("max_trips", truck.MaxTrips != nil, `a truck makes one haul, so raise its "count"`)
	vansOnly("max_stops", truck.MaxStops != nil, `a truck has "max_duration_minutes" and "max_km"`)
	vansOnly("skills", truck.Skills != nil, "any truck may carry any order")
	vansOnly("break", truck.Break != nil, `a truck has "max_duration_minutes"`)
	if c.region.Supply == SupplyCrossDock {
		return
	}
	if truck.EarliestDeparture != nil {
		c.fault("earliest_departure", codeNeedsCrossDock, "under pooled supply a truck leaves as early as its satellites need; for an earliest_departure, "+writeCrossDock)
	}
	if len(truck.capacities()) > 0 {
		c.fault("capacities", codeNeedsCrossDock, "under pooled supply a truck brings a quantity, not named loads; for capacities, "+writeCrossDock)
	}
}

// sameLoads demands that a load is named by every type of the list or by none.
func (c *regionChecker) sameLoads(list string, types []VehicleType) {
	names := loadNames(types)
	if len(names) > maxLoads {
		return
	}
	for i := range types {
		c.at = item{list, i}
		for _, name := range names {
			if _, named := types[i].capacities()[name]; !named {
				c.fault("capacities."+shorten(name), codeMissing, fmt.Sprintf("other %s name the load %s, so this type must too; write 0 if it has no room for it", list, quote(name)))
			}
		}
	}
}

// loadNames lists the loads that some of the types name, in alphabetical order.
func loadNames(types []VehicleType) []string {
	named := Loads{}
	for i := range types {
		maps.Copy(named, types[i].capacities())
	}
	delete(named, "")
	return slices.Sorted(maps.Keys(named))
}

// amounts tests named loads, and returns their names in alphabetical order.
func (c *checker) amounts(field string, loads Loads) []string {
	if len(loads) == 0 || !c.length(field, len(loads), 0, maxLoads) {
		return nil
	}
	names := slices.Sorted(maps.Keys(loads))
	if names[0] == "" {
		c.fault(field, codeMissing, "a load has no name")
		names = names[1:]
	}
	for _, name := range names {
		c.notNegative(field+"."+shorten(name), new(loads[name]))
	}
	return names
}

func (c *checker) skills(skills []string) {
	if !c.length("skills", len(skills), 0, maxSkills) {
		return
	}
	if i := slices.Index(skills, ""); i >= 0 {
		c.fault(item{"skills", i}.String(), codeMissing, "a skill has no name")
	}
}
