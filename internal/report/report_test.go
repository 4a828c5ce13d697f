package report

import (
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

func render(t *testing.T, opts Options) string {
	t.Helper()
	data, err := os.ReadFile("testdata/plan.json")
	if err != nil {
		t.Fatal(err)
	}
	plan, err := messages.DecodePlan(data)
	if err != nil {
		t.Fatal(err)
	}
	before, _ := json.Marshal(plan)
	var page strings.Builder
	if err := Write(&page, []*messages.Plan{plan}, opts); err != nil {
		t.Fatal(err)
	}
	if after, _ := json.Marshal(plan); !bytes.Equal(before, after) {
		t.Error("Write changed the caller's plan")
	}
	return page.String()
}

func TestThePageIsOfflineAndEscapesText(t *testing.T) {
	page := render(t, Options{Title: "<img src=title>"})
	for _, unwanted := range []string{"http:", "https:", "<img", "innerHTML"} {
		if strings.Contains(page, unwanted) {
			t.Errorf("the page has %q", unwanted)
		}
	}
	if got := strings.Count(page, "</script>"); got != 2 {
		t.Errorf("scripts end %d times, want 2", got)
	}
}

func TestTilesOpenThePolicyToTheirServerAlone(t *testing.T) {
	if page := render(t, Options{Tiles: "https://tiles.example.com/{z}/{x}/{y}.png"}); !strings.Contains(page, `img-src data: https://tiles.example.com"`) {
		t.Error("the policy does not allow the tiles")
	}
	for _, opts := range []Options{
		{Tiles: "https://tiles.example.com/1/2/3.png"}, {Tiles: "javascript:{z}{x}{y}"}, {Tiles: "https://a;b/{z}/{x}/{y}"}, {TilesCredit: "the makers"},
	} {
		if opts.Check() == nil {
			t.Errorf("%+v was accepted", opts)
		}
	}
}
