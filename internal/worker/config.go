package worker

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/rs/zerolog"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/osrm"
	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Config is every setting of a worker. See settings.Load.
type Config struct {
	broker.Connection
	broker.Storage

	Slots           int           `default:"1" desc:"Regions that this worker solves at once"`
	Threads         int           `default:"0" desc:"Threads for each region. 0 shares GOMAXPROCS among the slots"`
	Algorithm       string        `default:"auto" desc:"Algorithm for a region that names none"`
	TimeLimit       time.Duration `default:"10s" split_words:"true" desc:"Search time for a region that sets no limit"`
	MaxTimeLimit    time.Duration `default:"24h" split_words:"true" desc:"Longest search. A region that asks for more is rejected"`
	CheckpointEvery time.Duration `default:"5s" split_words:"true" desc:"Least time between checkpoints of a search"`
	MaxAttempts     int           `default:"5" split_words:"true" desc:"Errors and crashes after which a region's plan is failed"`
	RetryDelay      time.Duration `default:"1s" split_words:"true" desc:"Wait after a job's first error. It doubles with each further one"`
	ShutdownGrace   time.Duration `default:"20s" split_words:"true" desc:"Time to checkpoint and hand back after SIGTERM"`

	OsrmURL          string        `split_words:"true" desc:"OSRM server for regions whose metric is osrm"`
	OsrmProfile      string        `default:"driving" split_words:"true" desc:"Its profile"`
	OsrmTimeout      time.Duration `default:"30s" split_words:"true" desc:"Time for one request to it"`
	OsrmSnapMetres   float64       `default:"500" split_words:"true" desc:"Farthest that a place may lie from a road"`
	OsrmMaxTableSize int           `default:"100" split_words:"true" desc:"Its --max-table-size"`
	OsrmMaxLocations int           `default:"5000" split_words:"true" desc:"Most places in a region that uses it"`

	HTTPAddr  string `split_words:"true" desc:"Address for /metrics, /healthz and /readyz, or off (default 127.0.0.1:9464, or a free port if that is taken)"`
	LogLevel  string `default:"info" split_words:"true" desc:"debug, info, warn or error"`
	LogFormat string `default:"auto" split_words:"true" desc:"json, text, or auto for text on a terminal"`
	StoreDir  string `default:"coldroute-data" split_words:"true" desc:"Folder of the server that --embedded runs"`
}

// Validate reports every fault at once.
func (c *Config) Validate() error {
	faults := []error{c.Connection.Validate(), c.Storage.Validate()}
	require := func(holds bool, variable, rule string) {
		if !holds {
			faults = append(faults, fmt.Errorf("COLDROUTE_%s must be %s", variable, rule))
		}
	}
	oneOf := func(value, variable string, allowed ...string) {
		require(slices.Contains(allowed, value), variable, "one of "+strings.Join(allowed, ", "))
	}
	require(c.Slots >= 1 && c.Slots <= 1024, "SLOTS", "from 1 to 1024")
	require(c.Threads >= 0 && c.Threads <= 1024, "THREADS", "from 0 to 1024")
	require(c.TimeLimit > 0 && c.TimeLimit <= c.MaxTimeLimit, "TIME_LIMIT", "above 0 and at most COLDROUTE_MAX_TIME_LIMIT")
	require(c.CheckpointEvery > 0, "CHECKPOINT_EVERY", "above 0")
	require(c.MaxAttempts >= 1, "MAX_ATTEMPTS", "at least 1")
	require(c.RetryDelay > 0, "RETRY_DELAY", "above 0")
	require(c.ShutdownGrace > 0, "SHUTDOWN_GRACE", "above 0")
	require(c.OsrmTimeout > 0, "OSRM_TIMEOUT", "above 0")
	require(c.OsrmSnapMetres > 0, "OSRM_SNAP_METRES", "above 0")
	require(c.OsrmMaxTableSize > 0, "OSRM_MAX_TABLE_SIZE", "above 0")
	require(c.OsrmMaxLocations > 0, "OSRM_MAX_LOCATIONS", "above 0")
	oneOf(c.Algorithm, "ALGORITHM", messages.Algorithms()...)
	oneOf(c.LogLevel, "LOG_LEVEL", "debug", "info", "warn", "error")
	oneOf(c.LogFormat, "LOG_FORMAT", "auto", "json", "text")
	return errors.Join(faults...)
}

// Planner is the optimizer, behind OSRM where one is set.
func (c *Config) Planner() (PlanFunc, error) {
	if c.OsrmURL == "" {
		return pipeline.Planner{}.Plan, nil
	}
	roads, err := osrm.New(osrm.Config{
		URL: c.OsrmURL, Profile: c.OsrmProfile, Timeout: c.OsrmTimeout,
		SnapLimitMetres: c.OsrmSnapMetres, MaxTableSize: c.OsrmMaxTableSize, MaxLocations: c.OsrmMaxLocations,
	})
	if err != nil {
		return nil, fmt.Errorf("COLDROUTE_OSRM_URL: %w", err)
	}
	return pipeline.Planner{Roads: roads}.Plan, nil
}

func (c *Config) threads() int {
	if c.Threads > 0 {
		return c.Threads
	}
	return max(1, runtime.GOMAXPROCS(0)/c.Slots)
}

// Logger writes to w in the configured level and format.
func (c *Config) Logger(w io.Writer) zerolog.Logger {
	if onTerminal := cli.IsTerminal(w); c.LogFormat == "text" || c.LogFormat == "auto" && onTerminal {
		w = zerolog.ConsoleWriter{Out: w, TimeFormat: time.TimeOnly, NoColor: !onTerminal}
	}
	level, _ := zerolog.ParseLevel(c.LogLevel) // Validate has checked it
	return zerolog.New(zerolog.SyncWriter(w)).Level(level).With().Timestamp().Logger()
}
