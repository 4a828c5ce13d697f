package messages

import (
	"bytes"
	"encoding/json"
	"slices"
)

// NewPlan returns a plan of revision 1 without routes.
func NewPlan(regionID string, status Status) *Plan {
	plan := Plan{Schema: PlanSchema, Revision: 1, RegionID: regionID, Status: status}.withoutNulls()
	return &plan
}

// MarshalJSON writes an empty list as [] and never as null.
func (p Plan) MarshalJSON() ([]byte, error) {
	type plain Plan
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	// Whether to escape is up to the caller's encoder, which sees these bytes next.
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(plain(p.withoutNulls()))
	return bytes.TrimSpace(out.Bytes()), err
}

func (p Plan) withoutNulls() Plan {
	p.Depots = emptyIfNil(p.Depots)
	p.Satellites = emptyIfNil(p.Satellites)
	p.Unassigned = emptyIfNil(p.Unassigned)
	p.Errors = emptyIfNil(p.Errors)
	p.Warnings = emptyIfNil(p.Warnings)
	p.TruckRoutes = emptyIfNil(slices.Clone(p.TruckRoutes))
	for i, route := range p.TruckRoutes {
		p.TruckRoutes[i].Stops = emptyIfNil(route.Stops)
	}
	p.VanRoutes = emptyIfNil(slices.Clone(p.VanRoutes))
	for i, route := range p.VanRoutes {
		p.VanRoutes[i].Stops = emptyIfNil(route.Stops)
	}
	if c := p.Changes; c != nil {
		p.Changes = &Changes{Added: emptyIfNil(c.Added), Dropped: emptyIfNil(c.Dropped), Moved: emptyIfNil(c.Moved), Reprint: emptyIfNil(c.Reprint)}
	}
	if p.Service == nil {
		p.Service = map[string]ClassService{}
	}
	return p
}

func emptyIfNil[S ~[]E, E any](list S) S {
	if list == nil {
		return S{}
	}
	return list
}
