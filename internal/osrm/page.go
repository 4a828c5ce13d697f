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
	"syscall"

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
	p, err := backoff.Retry(ctx, func() (*page, error) { return c.get(ctx, address, from, to) },
		backoff.WithBackOff(waits), backoff.WithMaxTries(uint(c.config.Attempts)))
	// OSRM gives no answer to a request that is past its limit on headers.
	if len(address) > safeURLBytes && isClosedConnection(err) {
		return nil, errTooBig
	}
	return p, err
}

func isClosedConnection(err error) bool {
	return errors.Is(err, io.EOF) || errors.Is(err, syscall.ECONNRESET) || errors.Is(err, syscall.EPIPE)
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
	case p.Code == "TooBig" || status == http.StatusRequestURITooLong || status == http.StatusRequestHeaderFieldsTooLarge:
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
