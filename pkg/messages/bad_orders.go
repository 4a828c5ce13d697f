package messages

import "slices"

// maxFaultsOfAnOrder keeps one order with a flood of unknown fields from filling its plan.
const maxFaultsOfAnOrder = 20

// SetAside gives the faults of the orders that a valid region with BadOrdersSetAside leaves out, by
// their index in Orders. Paths lead from the order on, such as "demand". Other regions have none.
func (r *Region) SetAside() map[int]Problems {
	if r.BadOrders != BadOrdersSetAside {
		return nil
	}
	bad, own := map[int]Problems{}, newOrderChecker(r)
	for i := range r.Orders {
		if faults := own.faults(&r.Orders[i]); len(faults) > 0 {
			bad[i] = faults
		}
	}
	return bad
}

// sortedFaults holds a reader's faults a second time, with those of the orders' own fields apart.
// The reader cannot know which form is wanted, since bad_orders may follow the orders.
type sortedFaults struct {
	ofOrders map[int]Problems
	others   Problems
}

// add takes a fault of an id, or of an order that is no object, for the region's:
// the plan could not say which order it leaves out.
func (s *sortedFaults) add(path []pathStep, code, message string) {
	if len(path) < 3 || path[0].name != "orders" || path[1].index < 0 || path[2].name == "id" {
		s.others.add(pathText(path), code, message)
		return
	}
	if s.ofOrders == nil {
		s.ofOrders = map[int]Problems{}
	}
	if order := path[1].index; len(s.ofOrders[order]) < maxFaultsOfAnOrder {
		s.ofOrders[order] = append(s.ofOrders[order], Problem{Path: pathText(path[2:]), Code: code, Message: message})
	}
}

// keepIn writes each order's faults into it, and returns the rest.
func (s *sortedFaults) keepIn(orders []Order) Problems {
	for i := range orders {
		orders[i].Faults = slices.Concat(orders[i].Faults, s.ofOrders[i])
	}
	return s.others
}
