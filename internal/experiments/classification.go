package experiments

import (
	"context"
	"fmt"

	"github.com/coldroute/coldroute/internal/chart"
	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// ordinaryRate is the paper's cost of an hour outside the window.
const ordinaryRate = 0.1

// importantRates rise from the paper's own. The first is the ordinary rate, which makes one class of the two.
var importantRates = []float64{ordinaryRate, 0.5, 2, 8, 32, 128, 512}

// classification plans the same cities at each rate for important customers. The runs are cities, each with one seed.
func classification(ctx context.Context, config Config) (Output, error) {
	cities := config.Runs
	var regions []*messages.Region
	for _, rate := range importantRates {
		for seed := range int64(cities) {
			regions = append(regions, cityAt(rate, seed+1))
		}
	}
	config.Runs = 1
	contests, err := config.race(ctx, regions, gasa, auto)
	if err != nil {
		return Output{}, err
	}
	table := Table{
		Name: "classification", Title: "One class and two, as the important customers' rate rises (synthetic)",
		Header: []string{"method", "rate an hour", "important in window %", "ordinary in window %", "cost less windows", "total", "total if planned as one class"},
	}
	plot := Plot{"classification", chart.Chart{XLabel: "important customers' rate an hour (0.1 is one class)", YLabel: "outside their window (%)", LogX: true}}
	for _, m := range []method{gasa, auto} {
		important, ordinary := chart.Series{Name: "important, " + m.String()}, chart.Series{Name: "ordinary, " + m.String()}
		for i, rate := range importantRates {
			var mean service
			for city := range cities {
				at := i*cities + city
				mean.add(regions[at], contests[at][m].Runs[0].Plan, contests[city][m].Runs[0].Plan, 1/float64(cities))
			}
			table.Rows = append(table.Rows, mean.row(m, rate))
			important.Points = append(important.Points, chart.Point{X: rate, Y: 100 - mean.important})
			ordinary.Points = append(ordinary.Points, chart.Point{X: rate, Y: 100 - mean.ordinary})
		}
		plot.Series = append(plot.Series, important, ordinary)
	}
	out := Output{Tables: []Table{table}, Plots: []Plot{plot}}
	for _, c := range contests {
		out.duels = append(out.duels, c.duels(gasa)...)
	}
	return out, nil
}

// cityAt keeps the two names at every rate, so that the plan counts the same customers as important.
func cityAt(rate float64, seed int64) *messages.Region {
	region := generate.PaperCase(generate.SmallCase, seed)
	region.RegionID += fmt.Sprintf(" at %g", rate)
	region.Classes = map[string]messages.Class{
		messages.ClassImportant: {EarlyCostPerHour: rate, LateCostPerHour: rate},
		messages.ClassOrdinary:  {EarlyCostPerHour: ordinaryRate, LateCostPerHour: ordinaryRate},
	}
	return region
}

// service holds means over the cities.
type service struct {
	important, ordinary      float64
	running, total, oneClass float64
	partial                  bool
}

// add counts in a city's plan, and the plan made for one class at this region's rates.
func (s *service) add(region *messages.Region, plan, oneClass *messages.Plan, weight float64) {
	inWindow := func(class string) float64 {
		return 100 * float64(plan.Service[class].InWindow) / float64(plan.Service[class].Orders)
	}
	s.important += weight * inWindow(messages.ClassImportant)
	s.ordinary += weight * inWindow(messages.ClassOrdinary)
	s.running += weight * (plan.Cost.Total - plan.Cost.Windows)
	s.total += weight * plan.Cost.Total
	repriced := *oneClass
	repriced.RegionID = region.RegionID
	s.oneClass += weight * optimizer.Verify(region, &repriced).Cost.Total
	s.partial = s.partial || plan.Status != messages.StatusSolved || oneClass.Status != messages.StatusSolved
}

func (s *service) row(m method, rate float64) []string {
	row := []string{m.String(), fmt.Sprint(rate), decimal(s.important), decimal(s.ordinary)}
	if rate == ordinaryRate {
		row[1] += " (one class)"
	}
	if s.partial {
		return append(row, "partial", "partial", "partial")
	}
	return append(row, decimal(s.running), decimal(s.total), decimal(s.oneClass))
}
