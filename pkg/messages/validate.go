package messages

import (
	"fmt"
	"maps"
	"slices"
)

// Validate reports every fault of a region at once, each with its path and the id of
// its order, site or vehicle type. It returns nil for a valid region.
func (r *Region) Validate() Problems {
	return r.nameSubjects(r.faults())
}

func (r *Region) faults() Problems {
	c := regionChecker{region: r}
	c.settings()
	c.zone()
	c.sites()
	c.fleets()
	c.classes()
	c.orders()
	c.travel()
	c.places()
	c.solver()
	return c.problems
}

type regionChecker struct {
	checker
	region *Region
}

func (c *regionChecker) settings() {
	r := c.region
	c.subjectID("region_id", r.RegionID)
	c.length("depots", len(r.Depots), 1, maxSites)
	c.length("satellites", len(r.Satellites), 1, maxSites)
	if !slices.ContainsFunc(r.Satellites, func(s Satellite) bool { return s.AtDepot != "" }) {
		c.length("trucks", len(r.Trucks), 1, maxVehicleTypes)
	}
	c.length("vans", len(r.Vans), 1, maxVehicleTypes)
	c.length("orders", len(r.Orders), 0, MaxOrders)
	c.between("important_share", r.ImportantShare, 0, 1)
	c.notNegative("spoilage_per_unit_hour", &r.SpoilagePerUnitHour)
	c.notNegative("service_minutes_per_unit", &r.ServiceMinutesPerUnit)
	if r.Departure != "" {
		c.oneOf("departure", string(r.Departure), string(DepartureFixed), string(DepartureFlexible))
	}
}

func (c *regionChecker) sites() {
	seen := map[string]item{}
	for i, depot := range c.region.Depots {
		c.at = item{"depots", i}
		c.id(depot.ID, seen)
		c.notNegative("capacity", depot.Capacity)
		c.notNegative("opening_cost", &depot.OpeningCost)
	}
	for i, satellite := range c.region.Satellites {
		c.at = item{"satellites", i}
		c.id(satellite.ID, seen)
		c.notNegative("capacity", satellite.Capacity)
		c.notNegative("opening_cost", &satellite.OpeningCost)
		c.notNegative("handling_cost", &satellite.HandlingCost)
		c.notNegative("max_vans", asFloat(satellite.MaxVans))
		c.notNegative("unload_minutes", &satellite.UnloadMinutes)
		c.notNegative("transfer_minutes", &satellite.TransferMinutes)
	}
}

func (c *regionChecker) fleets() {
	var depots, satellites []string
	for _, depot := range c.region.Depots {
		depots = append(depots, depot.ID)
	}
	for _, satellite := range c.region.Satellites {
		satellites = append(satellites, satellite.ID)
	}
	c.fleet("trucks", c.region.Trucks, depots)
	c.fleet("vans", c.region.Vans, satellites)
}

func (c *regionChecker) fleet(list string, types []VehicleType, bases []string) {
	seen := map[string]item{}
	for i, vehicle := range types[:min(len(types), maxVehicleTypes)] {
		c.at = item{list, i}
		c.id(vehicle.ID, seen)
		c.positive("capacity", &vehicle.Capacity)
		c.notNegative("count", asFloat(vehicle.Count))
		c.notNegative("fixed_cost", &vehicle.FixedCost)
		c.notNegative("cost_per_km", vehicle.CostPerKm)
		c.positive("speed_kmh", vehicle.SpeedKmh)
		c.notNegative("max_duration_minutes", vehicle.MaxDurationMinutes)
		if vehicle.Base != "" {
			c.oneOf("base", vehicle.Base, bases...)
		}
		if list == "trucks" && vehicle.LatestReturn != nil {
			c.fault("latest_return", codeUnknownField, `latest_return is for vans only; a truck has "max_duration_minutes"`)
		} else {
			c.moment("latest_return", vehicle.LatestReturn)
		}
	}
}

func (c *regionChecker) classes() {
	for _, name := range slices.Sorted(maps.Keys(c.region.Classes)) {
		class := c.region.Classes[name]
		c.at = item{"classes." + shorten(name), -1}
		if name == "" {
			c.fault("", codeMissing, "a class has no name")
		}
		c.notNegative("early_cost_per_hour", &class.EarlyCostPerHour)
		c.notNegative("late_cost_per_hour", &class.LateCostPerHour)
		c.notNegative("max_late_minutes", class.MaxLateMinutes)
	}
}

func (c *regionChecker) orders() {
	classes := c.region.allClasses()
	names := listSome(slices.Sorted(maps.Keys(classes)))
	seen := make(map[string]item, len(c.region.Orders))
	for i := range c.region.Orders {
		order := &c.region.Orders[i]
		c.at = item{"orders", i}
		c.id(order.ID, seen)
		c.notNegative("demand", &order.Demand)
		c.notNegative("service_minutes", order.ServiceMinutes)
		c.notNegative("skip_cost", order.SkipCost)
		c.finite("value", order.Value)
		if _, known := classes[order.Class]; !known && order.Class != "" {
			c.fault("class", codeUnknownValue, fmt.Sprintf("class is %s, which is none of: %s", quote(order.Class), names))
		}
		if order.Window != nil {
			c.window(*order.Window)
		}
	}
}

func (c *regionChecker) solver() {
	s := c.region.Solver
	if s == nil {
		return
	}
	c.at = item{"solver", -1}
	if s.Algorithm != "" {
		c.oneOf("algorithm", s.Algorithm, Algorithms()...)
	}
	c.between("time_limit_seconds", &s.TimeLimitSeconds, 0, MaxTimeLimitSeconds)
	if s.MaxIterations < 0 {
		c.fault("max_iterations", codeNegative, fmt.Sprintf("max_iterations is %d", s.MaxIterations))
	}
	if p := s.Paper; p != nil {
		c.at = item{"solver.paper", -1}
		c.between("population", asFloat(p.Population), 2, 10_000)
		c.between("elite_share", p.EliteShare, 0, 1)
		c.between("crossover_min", p.CrossoverMin, 0, 1)
		c.between("crossover_max", p.CrossoverMax, 0, 1)
		c.between("mutation", p.Mutation, 0, 1)
		c.positive("start_temperature", p.StartTemperature)
		c.positive("end_temperature", p.EndTemperature)
		c.between("cooling", p.Cooling, 0.01, 0.99999)
		c.between("moves_per_temperature", asFloat(p.MovesPerTemperature), 1, 1e6)
	}
}
