// Package chart draws line charts for benchmarks and experiments.
package chart

import (
	"fmt"
	"image/color"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

// Chart is some lines over common axes.
type Chart struct {
	Title, XLabel, YLabel string
	// LogX needs every X above 0.
	LogX bool
	// ZeroY makes the Y axis reach 0.
	ZeroY  bool
	Series []Series
}

// Series is one line. With a name, it is in the legend.
type Series struct {
	Name   string
	Points []Point
}

// Point is a point of a line.
type Point = plotter.XY

// palette is Okabe and Ito's, which colour-blind readers can tell apart.
var palette = []color.RGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255},
}

// CheckPath refuses a file name whose extension is no format that WriteFile knows.
func CheckPath(path string) error {
	if !slices.Contains([]string{".svg", ".png", ".pdf"}, strings.ToLower(filepath.Ext(path))) {
		return fmt.Errorf("%s: a chart's file name must end in .svg, .png or .pdf", path)
	}
	return nil
}

// WriteFile draws the chart in the format of the path's extension.
func (c Chart) WriteFile(path string) error {
	if err := CheckPath(path); err != nil {
		return err
	}
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = c.Title, c.XLabel, c.YLabel
	p.Legend.Top = true
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 225}, color.Gray{Y: 225}
	p.Add(grid)
	for i, series := range c.Series {
		line, err := plotter.NewLine(plotter.XYs(series.Points))
		if err != nil {
			return fmt.Errorf("chart %q: %w", c.Title, err)
		}
		line.Color, line.Width = palette[i%len(palette)], vg.Points(1.5)
		p.Add(line)
		if series.Name != "" {
			p.Legend.Add(series.Name, line)
		}
	}
	if c.ZeroY {
		p.Y.Min, p.Y.Max = min(p.Y.Min, 0), max(p.Y.Max, 0)
	}
	if c.LogX {
		if p.X.Min <= 0 || p.X.Min > p.X.Max {
			return fmt.Errorf("chart %q: a logarithmic axis needs points, all above 0", c.Title)
		}
		p.X.Max = max(p.X.Max, 2*p.X.Min)
		p.X.Scale, p.X.Tick.Marker = plot.LogScale{}, plot.TickerFunc(roundTicks)
	}
	return p.Save(18*vg.Centimeter, 10*vg.Centimeter, path)
}

// roundTicks labels 1, 2 and 5 times each power of ten.
func roundTicks(low, high float64) []plot.Tick {
	var ticks []plot.Tick
	for power := int(math.Floor(math.Log10(low))); math.Pow10(power) <= high; power++ {
		for _, factor := range []float64{1, 2, 5} {
			if value := factor * math.Pow10(power); low <= value && value <= high {
				ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'f', max(0, -power), 64)})
			}
		}
	}
	return ticks
}
