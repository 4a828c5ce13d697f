package vans

// A van's fixed cost is far above any temperature, so an anneal alone keeps the fleet that it starts with.
// While it sizes the fleet, the search sees that cost bent by how full each van is. Plans are still kept by true cost.
const (
	// sizingShare is the share of a cooling that sizes the fleet. Its first openShare only refunds.
	sizingShare, openShare = 0.6, 0.25
	// firstRefund is the share of the fixed cost of empty room that is refunded at first.
	firstRefund = 0.9
	// The search squeezes while the fleet has room for more than spareVans vanloads.
	spareVans = 2
	// squeezing makes a half-empty van dearer by half its fixed cost.
	squeezing = 2
)

// bend makes a van's fixed cost depend on its load.
type bend struct {
	// refund has a van pay only for the room that it uses, so that vans are added and change type freely.
	refund float64
	// squeeze drives loads towards full and empty, until a van can go.
	squeeze float64
}

// Stretch is a part of a cooling from a hot start, in shares of the whole.
type Stretch struct{ From, To float64 }

// At is the share of the whole that lies a share of the way through the stretch.
func (st Stretch) At(share float64) float64 { return st.From + share*(st.To-st.From) }

// sizeFleet bends the fixed costs as suits a share of the way through a cooling.
func (s *Search) sizeFleet(cooled float64) {
	var room, load, fixed float64
	for i := range s.routes {
		if r := &s.routes[i]; !r.unused() {
			room, load, fixed = room+r.capacity, load+r.load, fixed+s.p.Vans[r.van].Fixed
		}
	}
	switch progress := cooled / sizingShare; {
	case progress >= 1 || fixed == 0:
		s.bend = bend{}
	case progress > openShare && (room-load)*float64(s.live) > spareVans*room:
		s.bend = bend{squeeze: squeezing}
	default:
		s.bend = bend{refund: firstRefund * (1 - progress)}
	}
	s.bending = s.bend != bend{}
	s.bent = s.sumBent()
}

func (s *Search) sumBent() (sum float64) {
	for i := range s.routes {
		if r := &s.routes[i]; !r.unused() {
			sum += s.bentBy(r.van, r.load)
		}
	}
	return sum
}

// bentBy is what the bend adds to the cost of a van with a load.
func (s *Search) bentBy(van int, load float64) float64 {
	if !s.bending {
		return 0
	}
	v := &s.p.Vans[van]
	empty := positive(1 - load/v.Capacity)
	return v.Fixed * empty * (s.bend.squeeze*(1-empty) - s.bend.refund)
}
