package messages

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

const defaultImportantShare = 0.2

// OrderTerms is what the region's defaults and clock make of one order.
type OrderTerms struct {
	ClassName string
	Class     Class
	// From and To are the window in minutes from the start: -Inf and +Inf where absent.
	// Of several windows, they are the start of the first and the end of the last.
	From, To       float64
	ServiceMinutes float64
}

// Terms resolves the class, window and service time of each order of a valid region.
func (r *Region) Terms() []OrderTerms {
	classes := r.allClasses()
	terms := make([]OrderTerms, len(r.Orders))
	for i, name := range r.classNames() {
		order := &r.Orders[i]
		t := OrderTerms{ClassName: name, Class: classes[name], From: math.Inf(-1), To: math.Inf(1)}
		if windows := order.AllWindows(); len(windows) > 0 {
			t.From, t.To = r.Span(windows[0])
			if len(windows) > 1 {
				_, t.To = r.Span(windows[len(windows)-1])
			}
		}
		t.ServiceMinutes = r.ServiceMinutesPerUnit * order.Demand
		if order.ServiceMinutes != nil {
			t.ServiceMinutes = *order.ServiceMinutes
		}
		terms[i] = t
	}
	return terms
}

func (r *Region) allClasses() map[string]Class {
	classes := map[string]Class{
		ClassImportant: {EarlyCostPerHour: 0.5, LateCostPerHour: 0.5, Priority: 1},
		ClassOrdinary:  {EarlyCostPerHour: 0.1, LateCostPerHour: 0.1},
	}
	maps.Copy(classes, r.Classes)
	return classes
}

func (r *Region) classNames() []string {
	names := make([]string, len(r.Orders))
	anyNamed := false
	for i := range r.Orders {
		names[i] = cmp.Or(r.Orders[i].Class, ClassOrdinary)
		anyNamed = anyNamed || r.Orders[i].Class != ""
	}
	if !anyNamed {
		for _, i := range r.mostValuable() {
			names[i] = ClassImportant
		}
	}
	return names
}

// mostValuable returns the indices of the important share of the orders.
func (r *Region) mostValuable() []int {
	share := defaultImportantShare
	if r.ImportantShare != nil {
		share = *r.ImportantShare
	}
	ranked := make([]int, len(r.Orders))
	values := make([]float64, len(r.Orders))
	for i := range r.Orders {
		ranked[i], values[i] = i, *cmp.Or(r.Orders[i].Value, &r.Orders[i].Demand)
	}
	slices.SortFunc(ranked, func(a, b int) int { return cmp.Or(cmp.Compare(values[b], values[a]), a-b) })
	// In floating point 15 × 0.2 is a hair above 3.
	return ranked[:int(math.Ceil(share*float64(len(ranked))-1e-9))]
}
