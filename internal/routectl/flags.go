package routectl

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/osrm"
	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

const maxThreads = 1024

// searchFlags are the flags of solve and bench that override a region's solver settings.
type searchFlags struct {
	set     *pflag.FlagSet
	options optimizer.Options
	seed    int64
}

func (f *searchFlags) register(set *pflag.FlagSet) {
	f.set = set
	set.DurationVar(&f.options.TimeLimit, "time", 0, "time limit for each region, such as 500ms or 2m (default: the region's, else "+optimizer.DefaultTimeLimit.String()+")")
	set.Int64Var(&f.options.MaxIterations, "iterations", 0, "limit on search steps; with no time limit, a run repeats exactly")
	set.Int64Var(&f.seed, "seed", 1, "random seed; overrides the region's")
	set.IntVar(&f.options.Threads, "threads", 0, "threads for each search (default: all cores)")
	set.StringVar(&f.options.Algorithm, "algorithm", "", "`name` of the method: "+strings.Join(messages.Algorithms(), ", ")+" (default: the region's, else auto)")
}

func (f *searchFlags) resolve() (optimizer.Options, error) {
	opts := f.options
	if f.set.Changed("seed") {
		opts.Seed = &f.seed
	}
	var err error
	switch longest := messages.MaxTimeLimitSeconds * time.Second; {
	case f.set.Changed("time") && (opts.TimeLimit <= 0 || opts.TimeLimit > longest):
		err = fmt.Errorf("--time must be above 0 and at most %s", longest)
	case f.set.Changed("iterations") && opts.MaxIterations <= 0:
		err = errors.New("--iterations must be above 0")
	case opts.Threads < 0 || opts.Threads > maxThreads:
		err = fmt.Errorf("--threads must be from 1 to %d", maxThreads)
	case opts.Algorithm != "" && !slices.Contains(messages.Algorithms(), opts.Algorithm):
		err = fmt.Errorf("--algorithm is %q, which is none of: %s", opts.Algorithm, strings.Join(messages.Algorithms(), ", "))
	}
	return opts, cli.BadInput(err)
}

// roadFlags name the OSRM server.
type roadFlags struct{ config osrm.Config }

func (f *roadFlags) register(set *pflag.FlagSet) {
	set.StringVar(&f.config.URL, "osrm-url", "", "`URL` of the OSRM server, for regions with the osrm metric (default: $COLDROUTE_OSRM_URL)")
	set.StringVar(&f.config.Profile, "osrm-profile", osrm.DefaultProfile, "`name` of the OSRM profile")
	set.DurationVar(&f.config.Timeout, "osrm-timeout", osrm.DefaultTimeout, "time limit for one OSRM request")
	set.Float64Var(&f.config.SnapLimitMetres, "osrm-snap-limit", osrm.DefaultSnapLimitMetres, "`metres` that a place may lie from the nearest road")
	set.IntVar(&f.config.MaxLocations, "osrm-max-locations", osrm.DefaultMaxLocations, "most different places in a region with the osrm metric")
}

func (f *roadFlags) planner() (pipeline.Planner, error) {
	config := f.config
	if config.URL = cmp.Or(config.URL, os.Getenv("COLDROUTE_OSRM_URL")); config.URL == "" {
		return pipeline.Planner{}, nil
	}
	client, err := osrm.New(config)
	return pipeline.Planner{Roads: client}, cli.BadInput(err)
}
