package osrm

import (
	"context"
	"errors"
	"fmt"
	"math"

	"golang.org/x/sync/errgroup"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Point is a place on the globe.
type Point struct{ Lat, Lon float64 }

// Table holds the roads between points, [from][to]. A missing road is +Inf.
type Table struct {
	Km, Minutes []messages.MatrixRow
	// OffRoad gives the metres to the nearest road for each point that is past the
	// snapping limit. Such a point has no road to or from any other.
	OffRoad map[int]float64
}

// span is the points from first up to, and not including, end.
type span struct{ first, end int }

func (s span) size() int { return s.end - s.first }

// Table fetches every pair of points, in pages that the server accepts.
func (c *Client) Table(ctx context.Context, points []Point) (*Table, error) {
	if len(points) > c.config.MaxLocations {
		return nil, fmt.Errorf("%d locations are over the limit of %d for OSRM", len(points), c.config.MaxLocations)
	}
	defer c.http.CloseIdleConnections()
	table := &Table{Km: square(len(points)), Minutes: square(len(points)), OffRoad: map[int]float64{}}
	if len(points) < 2 {
		return table, nil
	}
	snapped := make([]float64, len(points))
	size := min(c.config.MaxTableSize, c.longestSide(), len(points))
	err := c.fill(ctx, table, snapped, points, size)
	for errors.Is(err, errTooBig) && size > 1 {
		size /= 2
		err = c.fill(ctx, table, snapped, points, size)
	}
	if err != nil {
		return nil, fmt.Errorf("OSRM at %s: %w", c.root.Host, err)
	}
	for i, metres := range snapped {
		if metres > c.config.SnapLimitMetres {
			table.cutOff(i, metres)
		}
	}
	return table, nil
}

func square(n int) []messages.MatrixRow {
	rows := make([]messages.MatrixRow, n)
	for i := range rows {
		rows[i] = make(messages.MatrixRow, n)
	}
	return rows
}

func (c *Client) fill(ctx context.Context, table *Table, snapped []float64, points []Point, size int) error {
	group, pageCtx := errgroup.WithContext(ctx)
	group.SetLimit(c.config.Parallel)
	for i := 0; i < len(points); i += size {
		for j := 0; j < len(points) && pageCtx.Err() == nil; j += size {
			from, to := span{i, min(i+size, len(points))}, span{j, min(j+size, len(points))}
			group.Go(func() error {
				page, err := c.page(pageCtx, points, from, to)
				if err == nil {
					page.copyTo(table, snapped, from, to)
				}
				return err
			})
		}
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

func (p *page) copyTo(table *Table, snapped []float64, from, to span) {
	for i := range from.size() {
		row := from.first + i
		for j := range to.size() {
			if column := to.first + j; column != row {
				// OSRM can give a small negative figure between nearby points.
				table.Km[row][column] = max(0, p.Metres[i][j]) / 1000
				table.Minutes[row][column] = max(0, p.Seconds[i][j]) / 60
			}
		}
		// One page of each row is enough, and so no two pages write the same entry.
		if to.first == 0 && len(p.Sources) > 0 {
			snapped[row] = p.Sources[i].Metres
		}
	}
}

func (t *Table) cutOff(point int, metres float64) {
	t.OffRoad[point] = metres
	for other := range t.Km {
		if other != point {
			t.Km[point][other], t.Km[other][point] = math.Inf(1), math.Inf(1)
			t.Minutes[point][other], t.Minutes[other][point] = math.Inf(1), math.Inf(1)
		}
	}
}
