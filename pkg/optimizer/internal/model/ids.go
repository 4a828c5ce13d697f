package model

// IDs maps the ids of one kind of thing to their indices.
type IDs map[string]int

// Of is the index of an id, and Anywhere for one that is unknown.
func (ids IDs) Of(id string) int {
	if index, known := ids[id]; known {
		return index
	}
	return Anywhere
}

func newIDs(count int, id func(index int) string) IDs {
	ids := make(IDs, count)
	for i := range count {
		ids[id(i)] = i
	}
	return ids
}

// OrderIndex finds orders by id.
func (p *Problem) OrderIndex() IDs {
	return newIDs(len(p.Orders), func(i int) string { return p.Orders[i].Given.ID })
}

// SatelliteIndex finds satellites by id.
func (p *Problem) SatelliteIndex() IDs {
	return newIDs(len(p.Satellites), func(i int) string { return p.Satellites[i].Given.ID })
}

// DepotIndex finds depots by id.
func (p *Problem) DepotIndex() IDs {
	return newIDs(len(p.Depots), func(i int) string { return p.Depots[i].Given.ID })
}

// FleetIndex finds vehicle types by id.
func FleetIndex(fleet []Vehicle) IDs {
	return newIDs(len(fleet), func(i int) string { return fleet[i].Given.ID })
}

// Sequence lists 0 to n-1.
func Sequence(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}
