package osrm

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/cenkalti/backoff/v5"

	"github.com/coldroute/coldroute/pkg/messages"
)

const maxPageBytes = 256 << 20

var errTooBig = errors.New("the table is too big for the server")

// page is OSRM's answer to one request.
type page struct {
	Code    string               `json:"code"`
	Message string               `json:"message"`
	Metres  []messages.MatrixRow `json:"distances"`
	Seconds []messages.MatrixRow `json:"durations"`
	Sources []struct {
		Metres float64 `json:"distance"`
	} `json:"sources"`
}

func (c *Client) page(ctx context.Context, points []Point, from, to span) (*page, error) {
	address := c.pageURL(points, from, to)
	waits := backoff.NewExponentialBackOff()
	waits.InitialInterval, waits.Multiplier = c.config.RetryWait, 2
	return backoff.Retry(ctx, func() (*page, error) { return c.get(ctx, address, from, to) },
		backoff.WithBackOff(waits), backoff.WithMaxTries(uint(c.config.Attempts)))
}

func (c *Client) pageURL(points []Point, from, to span) string {
	listed, firstDestination := points[from.first:from.end], 0
	// OSRM refuses a request with a single coordinate, so a lone point is listed twice.
	if from != to || from.size() == 1 {
		listed, firstDestination = slices.Concat(listed, points[to.first:to.end]), from.size()
	}
	coordinates := make([]string, len(listed))
	for i, p := range listed {
		coordinates[i] = fmt.Sprintf("%.6f,%.6f", p.Lon, p.Lat)
	}
	address := c.root.JoinPath("table/v1", c.config.Profile, strings.Join(coordinates, ";"))
	query := "annotations=duration,distance&sources=" + indices(0, from.size()) + "&destinations=" + indices(firstDestination, to.size())
	address.RawQuery = strings.TrimSuffix(query+"&"+address.RawQuery, "&")
	return address.String()
}

func indices(first, count int) string {
	list := make([]string, count)
	for i := range list {
		list[i] = strconv.Itoa(first + i)
	}
	return strings.Join(list, ";")
}

// get makes one attempt. It marks as permanent the errors that another attempt would repeat.
func (c *Client) get(ctx context.Context, address string, from, to span) (*page, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, backoff.Permanent(withoutURL(err))
	}
	response, err := c.http.Do(request)
	if err != nil {
		return nil, withoutURL(err)
	}
	defer response.Body.Close()
	var p page
	err = json.NewDecoder(io.LimitReader(response.Body, maxPageBytes)).Decode(&p)
	switch status := response.StatusCode; {
	case status >= http.StatusInternalServerError || status == http.StatusTooManyRequests || status == http.StatusRequestTimeout:
		return nil, fmt.Errorf("HTTP %s", response.Status)
	case p.Code == "TooBig" || status == http.StatusRequestURITooLong:
		return nil, backoff.Permanent(errTooBig)
	case p.Code == "NoTable":
		return noRoads(from, to), nil
	case p.Code != "" && p.Code != "Ok":
		return nil, backoff.Permanent(fmt.Errorf("%.40s: %.200s", p.Code, p.Message))
	case status != http.StatusOK:
		return nil, backoff.Permanent(fmt.Errorf("HTTP %s", response.Status))
	case err != nil:
		return nil, fmt.Errorf("reading the answer: %w", err)
	case !hasShape(p.Metres, from, to) || !hasShape(p.Seconds, from, to) || len(p.Sources) != from.size():
		return nil, backoff.Permanent(fmt.Errorf("the answer lacks the distances, durations or sources of a %d × %d table", from.size(), to.size()))
	}
	return &p, nil
}

// withoutURL drops a request's URL from its error: it is long, and may hold a key.
func withoutURL(err error) error {
	if failed, ok := errors.AsType[*url.Error](err); ok {
		return failed.Err
	}
	return err
}

func hasShape(rows []messages.MatrixRow, from, to span) bool {
	return len(rows) == from.size() && !slices.ContainsFunc(rows, func(row messages.MatrixRow) bool { return len(row) != to.size() })
}

// noRoads stands for the answer NoTable: no source of the page reaches any of its destinations.
func noRoads(from, to span) *page {
	rows := slices.Repeat([]messages.MatrixRow{slices.Repeat(messages.MatrixRow{math.Inf(1)}, to.size())}, from.size())
	return &page{Metres: rows, Seconds: rows}
}
