package flow_test

import (
	"slices"
	"testing"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
)

// threeSatellites has trucks of 100, and a depot of 250.
func threeSatellites(t *testing.T) *model.Problem {
	return evaluator.Build(regiontest.Small(t, `{"depots": [{"capacity": 250}],
		"satellites": [{}, {"id": "T", "x": 1, "y": 0}, {"id": "U", "x": 2, "y": 0}]}`))
}

var chained = []model.Haul{{Stops: []int{0, 1}}, {Stops: []int{1}}, {Stops: []int{2}}}

func TestSupplyFindsWhatIsShort(t *testing.T) {
	network := flow.New(threeSatellites(t), chained)
	for _, c := range []struct {
		loads []float64
		short float64
		group []int
	}{
		{[]float64{60, 140, 50}, 0, nil},
		{[]float64{110, 0, 0}, 10, []int{0}},
		{[]float64{90, 130, 0}, 20, []int{0, 1}},
		{[]float64{90, 90, 90}, 20, []int{0, 1, 2}},
	} {
		short := network.Supply(c.loads)
		if group, _ := network.Bottleneck(c.loads, nil); short != c.short || !slices.Equal(group, c.group) {
			t.Errorf("%v: short by %g at %v, want %g at %v", c.loads, short, group, c.short, c.group)
		}
	}
}

func TestQuantitiesAddUpToTheLoads(t *testing.T) {
	network := flow.New(threeSatellites(t), chained)
	network.Supply([]float64{60, 140, 50})
	if got := network.Quantities(chained); !slices.Equal(got[0].Quantities, []float64{60, 40}) || got[1].Load() != 100 || got[2].Load() != 50 {
		t.Errorf("got %v", got)
	}
}

func TestSharesFitTogetherWhateverEachPartTakes(t *testing.T) {
	p, used := threeSatellites(t), [][]float64{{30, 40, 0}, {10, 20, 50}}
	total := make([]float64, 3)
	for i, share := range flow.New(p, chained).Share(used, []float64{1, 3}) {
		if short := share.Supply(used[i]); short > 0 {
			t.Errorf("part %d is short of its own loads by %g", i, short)
		}
		for s := range total {
			total[s] += used[i][s] + share.Draw(s, 1000)
		}
	}
	if short := flow.New(p, chained).Supply(total); short > 0 || total[0]+total[1]+total[2] < 200 {
		t.Errorf("the parts take %v, and the whole is short by %g", total, short)
	}
}
