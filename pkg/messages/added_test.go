package messages_test

import (
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

func TestAddedFieldsAreFoundByPath(t *testing.T) {
	for want, region := range map[string]string{
		"supply":                          withFields(planeJSON, `"supply":"pooled"`),
		"orders[1].pickup":                edit(t, planeJSON, `"demand":12`, `"demand":12,"pickup":null`),
		"vans[0].max_trips":               edit(t, planeJSON, `"capacity":30`, `"capacity":30,"max_trips":2`),
		"travel.traffic":                  edit(t, roadsJSON, `0]]}`, `0]]},"traffic":[]`),
		"initial_plan.cost.labour":        withFields(planeJSON, `"initial_plan":{"cost":{"total":1,"labour":0}}`),
		"initial_plan.van_routes[0].trip": withFields(planeJSON, `"initial_plan":{"van_routes":[{"trip":1}]}`),
	} {
		if got := messages.AddedInRegion([]byte(region)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		if got := messages.AddedInBatch([]byte(inBatch(region))); got != "regions[0]."+want {
			t.Errorf("in a batch: got %q, want %q", got, want)
		}
	}
	if got := messages.AddedInBatch([]byte(withFields(inBatch(planeJSON), `"amends":false`))); got != "amends" {
		t.Errorf("got %q, want amends", got)
	}
}

func TestOnlyAFieldsNameCountsAsAdded(t *testing.T) {
	for _, region := range []string{
		roadsJSON, planeJSON[:90], "", `{"orders":7}`,
		edit(t, planeJSON, `"demand":12`, `"demand":12,"class":"pickup","meta":{"loads":1},"typo":{"skills":[]}`),
		withFields(planeJSON, `"classes":{"supply":{}}`),
	} {
		if got := messages.AddedInRegion([]byte(region)); got != "" {
			t.Errorf("got %q for %s", got, region)
		}
	}
}
