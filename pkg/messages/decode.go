package messages

import (
	"fmt"
	"reflect"
)

// DecodeRegion reads and validates a region, and reports every fault at once. The
// region is never nil: after a fault it holds whatever could be read, such as its id.
//
// It reads a byte-order mark, a number as an id, a number in quotes, and a key that is
// repeated with the same value. It refuses a field that it does not know. Under
// BadOrdersSetAside, what it cannot read of an order goes to that order's Faults.
func DecodeRegion(data []byte) (*Region, Problems) {
	var r reader
	region := &Region{}
	if r.read(data, reflect.ValueOf(region)) {
		if region.BadOrders == BadOrdersSetAside {
			r.problems = r.sorted.keepIn(region.Orders)
		}
		r.problems.addNew(region.faults())
	}
	return region, region.nameSubjects(r.problems)
}

// DecodeBatch reads and validates a batch with all its regions. Its error is a Problems.
func DecodeBatch(data []byte) (*Batch, error) {
	batch, raws, problems := SplitBatch(data)
	for i, raw := range raws {
		region, faults := DecodeRegion(raw.JSON)
		batch.Regions = append(batch.Regions, *region)
		for j, fault := range faults {
			faults[j].Path = joinPath(fmt.Sprintf("regions[%d]", i), fault.Path)
		}
		problems.addNew(faults)
	}
	if len(problems) > 0 {
		return nil, problems
	}
	return batch, nil
}

// DecodePlan reads a plan, whoever made it. It passes over fields that it does not
// know, and lists the absent ones in Plan.Unstated. Its error is a Problems.
func DecodePlan(data []byte) (*Plan, error) {
	r := reader{allowUnknown: true}
	plan := &Plan{}
	r.read(data, reflect.ValueOf(plan))
	switch {
	case len(r.problems) > 0:
	case plan.Schema != "" && plan.Schema != PlanSchema:
		r.problems.add("schema", codeUnknownValue, fmt.Sprintf("schema is %s, not %q", quote(plan.Schema), PlanSchema))
	case plan.Status == "" && plan.Unstated["van_routes"]:
		r.problems.add("van_routes", codeMissing, "this is no plan: it has neither status nor van_routes")
	}
	if len(r.problems) > 0 {
		return nil, r.problems
	}
	return plan, nil
}
