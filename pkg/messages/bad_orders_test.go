package messages_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/coldroute/coldroute/pkg/messages"
)

// settingAside puts bad_orders last, where the reader meets it only after the orders.
func settingAside(region string) string {
	return strings.TrimSuffix(region, "}") + `,"bad_orders":"set_aside"}`
}

func TestBadOrderIsSetAsideAndStaysSo(t *testing.T) {
	const demand = `"demand":12`
	for _, c := range []struct{ region, old, text, path, code string }{
		{planeJSON, demand, `"demand":"a dozen"`, "demand", "wrong_type"},
		{planeJSON, demand, `"demand":-1`, "demand", "negative"},
		{planeJSON, "," + demand, ``, "demand", "missing"},
		{planeJSON, demand, demand + `,"demand":13`, "demand", "repeated_key"},
		{planeJSON, demand, demand + `,"windw":{"to":5}`, "windw", "unknown_field"},
		{planeJSON, demand, demand + `,"window":{"to":true}`, "window.to", "wrong_type"},
		{planeJSON, demand, demand + `,"class":"gold"`, "class", "unknown_value"},
		{planeJSON, demand, demand + `,"satellites":[]`, "satellites", "missing"},
		{planeJSON, demand, demand + ",\"meta\":\"\xff\"", "meta", "encoding"},
		{planeJSON, `"x":6,"y":1,`, ``, "", "missing"},
		{planeJSON, `"x":6,"y":1,` + demand, `"demand":0,"faults":[{"path":"","code":"bad_row","message":"row 7"}]`, "", "bad_row"},
		{globeJSON, `13.35`, `1335`, "lon", "out_of_range"},
		{roadsJSON, `"location":"A"`, `"location":"Z"`, "location", "not_in_matrix"},
	} {
		t.Run(c.code+" "+c.path, func(t *testing.T) {
			text := edit(t, c.region, c.old, c.text)
			_, problems := messages.DecodeRegion([]byte(text))
			wantOnly(t, problems, strings.TrimSuffix("orders[1]."+c.path, "."), c.code, "order B")

			region := decodeValid(t, settingAside(text))
			bad := region.SetAside()
			if wantOnly(t, bad[1], c.path, c.code, ""); len(bad) != 1 {
				t.Errorf("set aside: %v", bad)
			}
			encoded, err := json.Marshal(region)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(bad, decodeValid(t, string(encoded)).SetAside()); diff != "" {
				t.Errorf("after encoding again: %s", diff)
			}
		})
	}
}

func TestOtherFaultsStillRejectTheRegion(t *testing.T) {
	for _, c := range []struct{ old, text, path, code string }{
		{`"id":"B",`, ``, "orders[1].id", "missing"},
		{`"B"`, `"A","colour":1`, "orders[1].id", "repeated_id"},
		{`"B"`, `["B"]`, "orders[1].id", "wrong_type"},
		{`{"id":"B","x":6,"y":1,"demand":12}`, `7`, "orders[1]", "wrong_type"},
		{`"capacity":30`, `"capacity":30,"colour":1`, "vans[0].colour", "unknown_field"},
	} {
		_, problems := messages.DecodeRegion([]byte(settingAside(edit(t, planeJSON, c.old, c.text))))
		wantOnly(t, problems, c.path, c.code, "")
	}
}

func TestAnyNumberOfOrdersCanBeSetAside(t *testing.T) {
	text := edit(t, planeJSON, `"orders":[`, `"orders":[`+numbered(`{"id":"bad%d","x":1,"y":1,"demand":1,"typo%[1]d":0}`, 1500)+",")
	if bad := decodeValid(t, settingAside(text)).SetAside(); len(bad) != 1500 {
		t.Errorf("%d orders are set aside", len(bad))
	}
}
