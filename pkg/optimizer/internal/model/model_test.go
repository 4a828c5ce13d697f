package model_test

import (
	"slices"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
)

func TestIndexLeavesOutTypesWithACountOfZero(t *testing.T) {
	p := model.Index(regiontest.Small(t, `{"vans": [{"count": 0}, {"id": "bike", "capacity": 5, "count": 2}]}`))
	if len(p.Vans) != 1 || p.Vans[0].Given.ID != "bike" || p.Vans[0].Count != 2 || p.Trucks[0].Count != model.Unlimited {
		t.Errorf("vans %+v, trucks %+v", p.Vans, p.Trucks)
	}
}

func TestADockLiesAtItsDepot(t *testing.T) {
	p := model.Index(regiontest.Small(t, `{"satellites": [{"at_depot": "D", "x": null, "y": null}]}`))
	if km := p.VanRoads.Km(p.Hub(0), 0); km != 30 || !p.Satellites[0].IsDock() || !p.Trucks[1].Direct {
		t.Errorf("the dock is %g km from order a, with trucks %+v", km, p.Trucks)
	}
}

func TestTheHighestPriorityHasRankZero(t *testing.T) {
	p := model.Index(regiontest.Small(t, `{"classes": {"gold": {"priority": 7}}, "orders": [{}, {"class": "gold"}]}`))
	if p.Ranks != 2 || p.Orders[0].Rank != 1 || p.Orders[1].Rank != 0 {
		t.Errorf("%d ranks: %d and %d", p.Ranks, p.Orders[0].Rank, p.Orders[1].Rank)
	}
}

func TestGiantRoadsStandFarApartFromRealOnes(t *testing.T) {
	for _, c := range []struct {
		row  messages.MatrixRow
		want float64
	}{
		{messages.MatrixRow{0, 3, 40, 999999, 1e9, model.Inf}, 999999},
		{messages.MatrixRow{0, 3, 40, 9999}, 9999},
		{messages.MatrixRow{0, 3, 40, 800}, model.Inf},
		{messages.MatrixRow{0, 4000, 9000, 30000, 120000}, model.Inf},
	} {
		if got := model.GiantFrom([]messages.MatrixRow{c.row}); got != c.want {
			t.Errorf("%v: giant from %g, want %g", c.row, got, c.want)
		}
	}
}

func TestAPartHasTheRoadsOfTheWhole(t *testing.T) {
	for seed := range uint64(20) {
		p, orders := model.Index(regiontest.Random(seed, 9)), []int{7, 2, 5}
		part := p.Part(orders)
		for i, a := range append(orders, p.Hub(0)) {
			from, _ := part.VanRoads.From(i)
			to, _ := part.VanRoads.To(i)
			for j, b := range orders {
				if from[j] != p.VanRoads.Km(a, b) || to[j] != p.VanRoads.Km(b, a) {
					t.Fatalf("seed %d: the roads between %d and %d differ in the part", seed, a, b)
				}
			}
		}
	}
}

func TestABreakStaysWithItsLeg(t *testing.T) {
	trip := model.Trip{Orders: []int{10, 11, 12}, BreakLeg: 3}
	if trip.Insert(0, 9); trip.Orders[trip.BreakLeg-1] != 12 {
		t.Errorf("after an insertion: %+v", trip)
	}
	if trip.Remove(1, 3); trip.Orders[trip.BreakLeg-1] != 12 {
		t.Errorf("after a removal: %+v", trip)
	}
}

func TestWithoutDropsEmptyTripsAndSharesNothing(t *testing.T) {
	shift := model.Shift{Trips: []model.Trip{{Orders: []int{1}}, {Orders: []int{2, 3}}}}
	rest := shift.Without(func(order int) bool { return order < 3 })
	if len(rest.Trips) != 1 || !slices.Equal(slices.Collect(rest.Orders()), []int{3}) || !slices.Equal(slices.Collect(shift.Orders()), []int{1, 2, 3}) {
		t.Errorf("%+v is left of %+v", rest, shift)
	}
}

func TestScoresRankByPriorityBeforeCost(t *testing.T) {
	ranked := []model.Score{{Missing: []int{0, 0}, Cost: 9}, {Missing: []int{0, 5}, Cost: 1}, {Missing: []int{0, 5}, Cost: 2}, {Missing: []int{1, 0}}}
	for i, score := range ranked[1:] {
		if ranked[i].Compare(score) >= 0 {
			t.Errorf("%v does not beat %v", ranked[i], score)
		}
	}
}
