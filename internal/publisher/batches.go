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
	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/pkg/messages"
)

// batchFlags say how files become batches.
type batchFlags struct {
	batchID, deadline string
	revision          int
	timeLimit         time.Duration
	seed              int64
	solver            messages.SolverSettings
	regions           []string
	amends            bool
	input             intake.Options
	replan            intake.Replan
	// loaded has an Input for each file.
	loaded []*intake.Input
}

func (f *batchFlags) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.batchID, "batch-id", "", "`name` of the batch, in which "+dateMark+" is the date of its start (default: the file's own, or one made from the content)")
	flags.IntVar(&f.revision, "revision", 0, "revision `number`: a higher one replans, and cancels what is left of lower ones")
	flags.BoolVar(&f.amends, "amends", false, "replace only these regions, and leave the others of lower revisions running")
	flags.StringArrayVar(&f.regions, "region", nil, "send only the region with this `id`; may be repeated")
	flags.StringVar(&f.deadline, "deadline", "", "`time` by which every plan is due: RFC 3339, the next local 04:30, or a duration such as 2h")
	flags.DurationVar(&f.timeLimit, "time", 0, "search time for each region, in place of its own limit")
	flags.Int64Var(&f.solver.MaxIterations, "iterations", 0, "most search steps for each region")
	flags.Int64Var(&f.seed, "seed", 1, "seed of each region's search")
	flags.StringVar(&f.solver.Algorithm, "algorithm", "", "one of "+strings.Join(messages.Algorithms(), ", "))
	f.input.Register(flags)
	f.replan.Register(flags)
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
	case f.input.Orders.Path != "" && files > 1:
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
	f.input.Now, f.input.Notes = time.Now(), cmd.ErrOrStderr()
	deadline, err := parseDeadline(f.deadline, f.input.Now)
	if err != nil {
		return nil, err
	}
	batches, err := f.read(paths)
	if err != nil {
		return nil, err
	}
	if batches, err = withRegions(batches, f.regions); err != nil {
		return nil, err
	}
	if err := f.replan.Apply(cmd.InOrStdin(), cmd.ErrOrStderr(), batches...); err != nil {
		return nil, err
	}
	for _, batch := range batches {
		if err := f.label(batch, deadline); err != nil {
			return nil, err
		}
	}
	if f.batchID == "" {
		return batches, nil
	}
	// The batch of loose regions is last.
	named := batches[len(batches)-1]
	if named.IsBatch && len(batches) > 1 {
		return nil, errors.New("--batch-id names one batch, and the files are several")
	}
	named.Batch.BatchID, err = datedID(f.batchID, named.Regions)
	return batches, err
}

func (f *batchFlags) read(paths []string) ([]*intake.Input, error) {
	var batches []*intake.Input
	var loose []messages.RawRegion
	fileOf := map[string]string{}
	for _, path := range paths {
		input, err := intake.Load(path, f.input)
		if err != nil {
			return nil, err
		}
		f.loaded = append(f.loaded, input)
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
		loose, input.Regions[0].JSON = append(loose, region), nil // the text is kept once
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
	input.Batch.Amends = input.Batch.Amends || f.amends
	if f.amends && (input.Batch.Revision < 2 || !input.IsBatch && f.batchID == "") {
		return errors.New("--amends needs the batch's id, and a --revision above the one that it amends")
	}
	if input.IsBatch {
		return nil // Load has checked its envelope
	}
	if deadline != nil { // it is part of the content that names the batch
		content := deadline.UTC().String()
		if wait, err := time.ParseDuration(f.deadline); err == nil {
			content = wait.String() // the same at each repeat
		}
		sum := sha256.Sum256([]byte(content))
		input.Batch.BatchID += fmt.Sprintf("-%x", sum[:3])
	}
	// Only the regions' ids matter to the envelope, and a region may be too large to copy.
	outline := intake.Input{Batch: input.Batch}
	for _, region := range input.Regions {
		var id rawjson.Object
		id.Set("region_id", rawjson.String(region.ID))
		outline.Regions = append(outline.Regions, messages.RawRegion{JSON: id.Bytes()})
	}
	if _, _, problems := messages.SplitBatch(outline.JSON()); len(problems) > 0 {
		return problems
	}
	return nil
}
