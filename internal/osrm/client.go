// Package osrm asks an OSRM server's table service for the roads between places.
package osrm

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"time"
)

// The defaults of Config.
const (
	DefaultProfile         = "driving"
	DefaultTimeout         = 30 * time.Second
	DefaultSnapLimitMetres = 500
	DefaultMaxTableSize    = 100
	DefaultMaxLocations    = 5_000
	defaultAttempts        = 4
	defaultRetryWait       = 250 * time.Millisecond
	defaultParallel        = 4
)

// Config describes a server. A zero field has its default.
type Config struct {
	// URL is the server's root, such as http://osrm:5000.
	URL     string
	Profile string
	// Timeout is for one request.
	Timeout time.Duration
	// SnapLimitMetres is how far a place may lie from the nearest road.
	SnapLimitMetres float64
	// MaxTableSize is the server's --max-table-size: a request holds at most so many
	// sources, and so many destinations. It holds fewer if it would pass the server's limit
	// on headers, and is halved while the server finds it too big.
	MaxTableSize int
	// MaxLocations bounds a table, which takes 16 bytes for each pair.
	MaxLocations int
	// Attempts is how often a request is tried, and RetryWait the first pause between two.
	Attempts  int
	RetryWait time.Duration
	// Parallel is how many requests may be under way at once.
	Parallel int
}

// Client is safe for concurrent use.
type Client struct {
	config Config
	root   *url.URL
	http   *http.Client
}

// New checks the configuration. It does not call the server.
func New(config Config) (*Client, error) {
	root, err := url.Parse(config.URL)
	if err != nil || root.Host == "" || root.Scheme != "http" && root.Scheme != "https" {
		// The URL may hold a password, so it is not repeated.
		return nil, errors.New("the OSRM URL must be of the form http://host:port")
	}
	if config.Timeout < 0 || config.SnapLimitMetres < 0 || min(config.MaxTableSize, config.MaxLocations, config.Attempts, config.Parallel) < 0 {
		return nil, fmt.Errorf("a setting for OSRM at %s is negative", root.Host)
	}
	config.Profile = cmp.Or(config.Profile, DefaultProfile)
	config.Timeout = cmp.Or(config.Timeout, DefaultTimeout)
	config.SnapLimitMetres = cmp.Or(config.SnapLimitMetres, DefaultSnapLimitMetres)
	config.MaxTableSize = cmp.Or(config.MaxTableSize, DefaultMaxTableSize)
	config.MaxLocations = cmp.Or(config.MaxLocations, DefaultMaxLocations)
	config.Attempts = cmp.Or(config.Attempts, defaultAttempts)
	config.RetryWait = cmp.Or(config.RetryWait, defaultRetryWait)
	config.Parallel = cmp.Or(config.Parallel, defaultParallel)
	transport := &http.Transport{Proxy: http.ProxyFromEnvironment, MaxIdleConnsPerHost: config.Parallel}
	return &Client{config: config, root: root, http: &http.Client{Timeout: config.Timeout, Transport: transport}}, nil
}

// MaxLocations is the most points that Table takes.
func (c *Client) MaxLocations() int { return c.config.MaxLocations }

// SnapLimitMetres is how far a point may lie from the nearest road.
func (c *Client) SnapLimitMetres() float64 { return c.config.SnapLimitMetres }
