package messages

import (
	"fmt"
	"maps"
	"slices"
)

// Validate reports every fault of a region at once, each with its path and the id of
// its order, site or vehicle type. It returns nil for a valid region. Under BadOrdersSetAside,
// the faults of an order's own fields leave the region valid: see SetAside.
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
	c.sitePlaces()
	c.solver()
	c.replan()
	return c.problems
}

type regionChecker struct {
	checker
	region *Region
}

func (c *regionChecker) settings() {
	r := c.region
	c.subjectID("region_id", r.RegionID)
	c.length("depots", len(r.Depots), 1, maxDepots)
	c.length("satellites", len(r.Satellites), 1, maxSatellites)
	c.length("trucks", len(r.Trucks), 0, maxVehicleTypes)
	if len(r.Trucks) == 0 && r.docks() == 0 {
		c.fault("trucks", codeMissing, `trucks is missing or empty; only a region with an "at_depot" satellite can do without`)
	}
	c.length("vans", len(r.Vans), 1, maxVehicleTypes)
	c.length("orders", len(r.Orders), 0, MaxOrders)
	c.between("important_share", r.ImportantShare, 0, 1)
	c.notNegative("spoilage_per_unit_hour", &r.SpoilagePerUnitHour)
	c.notNegative("service_minutes_per_unit", &r.ServiceMinutesPerUnit)
	if r.Departure != "" {
		c.oneOf("departure", string(r.Departure), string(DepartureFixed), string(DepartureFlexible))
	}
	if r.Supply != "" {
		c.oneOf("supply", string(r.Supply), string(SupplyPooled), string(SupplyCrossDock))
	}
	if r.BadOrders != "" {
		c.oneOf("bad_orders", string(r.BadOrders), string(BadOrdersReject), string(BadOrdersSetAside))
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
	depots := c.region.depotIDs()
	for i, satellite := range c.region.Satellites {
		c.at = item{"satellites", i}
		c.id(satellite.ID, seen)
		c.notNegative("capacity", satellite.Capacity)
		c.notNegative("opening_cost", &satellite.OpeningCost)
		c.notNegative("handling_cost", &satellite.HandlingCost)
		c.notNegative("max_vans", asFloat(satellite.MaxVans))
		c.notNegative("unload_minutes", &satellite.UnloadMinutes)
		c.notNegative("transfer_minutes", &satellite.TransferMinutes)
		c.notNegative("reload_minutes", &satellite.ReloadMinutes)
		if satellite.AtDepot == "" {
			continue
		}
		if len(depots) <= maxDepots {
			c.oneOf("at_depot", satellite.AtDepot, depots...)
		}
		if satellite.Place != (Place{}) {
			c.fault("at_depot", codeConflict, "a satellite with at_depot lies at its depot; leave out its x, y, lat, lon and location")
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
