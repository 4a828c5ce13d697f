package verify

import "slices"

func (a *audit) checkCosts() {
	if a.plan.Unstated["cost"] {
		return
	}
	stated, given := claims{a, spot{"cost", none, none}, "region", a.region.RegionID}, a.plan.Cost
	stated.figure("opening", given.Opening, a.cost.Opening)
	stated.figure("vehicles", given.Vehicles, a.cost.Vehicles)
	stated.figure("transport", given.Transport, a.cost.Transport)
	stated.figure("handling", given.Handling, a.cost.Handling)
	stated.figure("spoilage", given.Spoilage, a.cost.Spoilage)
	stated.figure("windows", given.Windows, a.cost.Windows)
	stated.figure("skipped", given.Skipped, a.cost.Skipped)
	// A plan may leave these two out when they are 0, or when it leaves out other parts too.
	addedPart := stated.figure
	if slices.ContainsFunc([]string{"opening", "vehicles", "transport", "handling", "spoilage", "windows", "skipped"}, stated.unstated) {
		addedPart = stated.unlessZero
	}
	addedPart("labour", given.Labour, a.cost.Labour)
	addedPart("changes", given.Changes, a.cost.Changes)
	stated.figure("total", given.Total, a.cost.Total)
}
