package publisher

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/pkg/messages"
)

// batchFlags say how files become batches.
type batchFlags struct {
	batchID, deadline string
	revision          int
	timeLimit         time.Duration
	seed              int64
	solver            messages.SolverSettings
	orders            table.Options
}

func (f *batchFlags) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.batchID, "batch-id", "", "`name` of the batch (default: the file's own, or one made from the content)")
	flags.IntVar(&f.revision, "revision", 0, "revision `number`: a higher one replans, and cancels what is left of lower ones")
	flags.StringVar(&f.deadline, "deadline", "", "`time` by which every plan is due: RFC 3339, the next local 04:30, or a duration such as 2h")
	flags.DurationVar(&f.timeLimit, "time", 0, "search time for each region, in place of its own limit")
	flags.Int64Var(&f.solver.MaxIterations, "iterations", 0, "most search steps for each region")
	flags.Int64Var(&f.seed, "seed", 1, "seed of each region's search")
	flags.StringVar(&f.solver.Algorithm, "algorithm", "", "one of "+strings.Join(messages.Algorithms(), ", "))
	f.orders.Register(flags)
}

func (f *batchFlags) check(flags *pflag.FlagSet, files int) error {
	switch {
	case flags.Changed("time") && (f.timeLimit <= 0 || f.timeLimit.Seconds() > messages.MaxTimeLimitSeconds):
		return fmt.Errorf("--time must be above 0 and at most %v", messages.MaxTimeLimitSeconds*time.Second)
	case flags.Changed("iterations") && f.solver.MaxIterations < 1:
		return errors.New("--iterations must be at least 1")
	case flags.Changed("revision") && f.revision < 1:
		return errors.New("--revision counts from 1")
	case flags.Changed("batch-id") && f.batchID == "":
		return errors.New("--batch-id is empty")
	case f.solver.Algorithm != "" && !slices.Contains(messages.Algorithms(), f.solver.Algorithm):
		return fmt.Errorf("--algorithm %q: want one of %s", f.solver.Algorithm, strings.Join(messages.Algorithms(), ", "))
	case f.orders.Path != "" && files > 1:
		return errors.New("--orders replaces the orders of one FILE: put the regions in one batch, and give the table a region column")
	}
	return nil
}

// load reads and checks every file, so that a bad one is found before any is published.
func (f *batchFlags) load(cmd *cobra.Command, paths []string) ([]*intake.Input, error) {
	if err := f.check(cmd.Flags(), len(paths)); err != nil {
		return nil, err
	}
	f.solver.TimeLimitSeconds = f.timeLimit.Seconds()
	if cmd.Flags().Changed("seed") {
		f.solver.Seed = &f.seed
	}
	deadline, err := parseDeadline(f.deadline, time.Now())
	if err != nil {
		return nil, err
	}
	batches, err := f.read(cmd, paths)
	if err != nil {
		return nil, err
	}
	for _, batch := range batches {
		if err := f.label(batch, deadline); err != nil {
			return nil, err
		}
	}
	if f.batchID != "" {
		// The batch of loose regions is last.
		named := batches[len(batches)-1]
		if named.IsBatch && len(batches) > 1 {
			return nil, errors.New("--batch-id names one batch, and the files are several")
		}
		named.Batch.BatchID = f.batchID
	}
	return batches, nil
}

func (f *batchFlags) read(cmd *cobra.Command, paths []string) ([]*intake.Input, error) {
	var batches []*intake.Input
	var loose []messages.RawRegion
	fileOf := map[string]string{}
	for _, path := range paths {
		input, err := intake.Load(path, intake.Options{Orders: f.orders, Notes: cmd.ErrOrStderr()})
		if err != nil {
			return nil, err
		}
		for i, region := range input.Regions {
			input.Regions[i] = intake.WithSolver(region, f.solver)
		}
		if input.IsBatch {
			batches = append(batches, input)
			continue
		}
		region := input.Regions[0]
		if region.ID == "" {
			return nil, fmt.Errorf("%s: region_id is required", path)
		}
		if other, repeated := fileOf[region.ID]; repeated {
			return nil, fmt.Errorf("%s and %s are both region %q, and a batch holds each region once", other, path, region.ID)
		}
		fileOf[region.ID] = path
		loose = append(loose, region)
	}
	if len(loose) > 0 {
		batches = append(batches, intake.NewBatch(loose))
	}
	return batches, nil
}

func (f *batchFlags) label(input *intake.Input, deadline *time.Time) error {
	if f.revision > 0 {
		input.Batch.Revision = f.revision
	}
	if deadline != nil {
		input.Batch.Deadline = deadline
	}
	if input.IsBatch {
		return nil // Load has checked its envelope
	}
	if deadline != nil { // it is part of the content that names the batch
		sum := sha256.Sum256([]byte(deadline.UTC().String()))
		input.Batch.BatchID += fmt.Sprintf("-%x", sum[:3])
	}
	if _, _, problems := messages.SplitBatch(input.JSON()); len(problems) > 0 {
		return problems
	}
	return nil
}

// parseDeadline returns nil for the empty text.
func parseDeadline(text string, now time.Time) (*time.Time, error) {
	if text == "" {
		return nil, nil
	}
	if at, err := time.Parse(time.RFC3339, text); err == nil {
		return &at, nil
	}
	if wait, err := time.ParseDuration(text); err == nil && wait > 0 {
		return new(now.Add(wait).Truncate(time.Millisecond)), nil
	}
	clock, err := time.Parse("15:04", text)
	if err != nil {
		return nil, fmt.Errorf("--deadline %q: want a time such as 2026-12-22T04:30:00+08:00, 04:30 or 2h", text)
	}
	for day := now.Day(); ; day++ {
		if at := time.Date(now.Year(), now.Month(), day, clock.Hour(), clock.Minute(), 0, 0, now.Location()); at.After(now) {
			return &at, nil
		}
	}
}
