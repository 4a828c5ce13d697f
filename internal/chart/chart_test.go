package chart_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/chart"
)

func TestChartHasItsLabelsAndRoundTicks(t *testing.T) {
	path := filepath.Join(t.TempDir(), "gap.svg")
	c := chart.Chart{XLabel: "seconds", LogX: true, Series: []chart.Series{{Name: "auto", Points: []chart.Point{{X: 0.01, Y: 9}, {X: 30, Y: 1}}}}}
	if err := c.WriteFile(path); err != nil {
		t.Fatal(err)
	}
	svg, err := os.ReadFile(path)
	for _, text := range []string{">seconds<", ">auto<", ">0.05<", ">20<"} {
		if err != nil || !strings.Contains(string(svg), text) {
			t.Errorf("the chart lacks %s (%v)", text, err)
		}
	}
	c.Series[0].Points[0].X = 0
	if c.WriteFile(path) == nil {
		t.Error("0 was drawn on a logarithmic axis")
	}
}
