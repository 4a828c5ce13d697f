package intake

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/coldroute/coldroute/internal/textfile"
	"github.com/coldroute/coldroute/pkg/messages"
)

// planGatherer collects the plans that a command is given.
type planGatherer struct {
	notes io.Writer
	plans []*messages.Plan
	// index finds a plan by its batch and region.
	index map[[2]string]int
}

// ReadPlans reads files of one plan or several, folders of them, and stdin for "-".
// Of a region's revisions it keeps the highest. Every error is the user's.
func ReadPlans(args []string, stdin io.Reader, notes io.Writer) ([]*messages.Plan, error) {
	g := planGatherer{notes: notes, index: map[[2]string]int{}}
	for _, arg := range args {
		if err := g.addArgument(arg, stdin); err != nil {
			return nil, err
		}
	}
	if len(g.plans) == 0 {
		return nil, fmt.Errorf("no plan in %s: routectl solve and publisher submit --out write plans", strings.Join(args, ", "))
	}
	return g.plans, nil
}

func (g *planGatherer) addArgument(arg string, stdin io.Reader) error {
	if arg == "-" {
		data, err := io.ReadAll(stdin)
		if err != nil {
			return err
		}
		return g.addStream("standard input", data)
	}
	if info, err := os.Stat(arg); err != nil || !info.IsDir() {
		return g.addFile(arg)
	}
	// The separator makes the walk follow a link to a folder.
	return filepath.WalkDir(arg+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		extension := strings.ToLower(filepath.Ext(path))
		// macOS leaves a "._" file beside each file on a shared drive.
		if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), "._") || extension != ".json" && extension != ".jsonl" {
			return err
		}
		return g.addFile(path)
	})
}

func (g *planGatherer) addFile(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return g.addStream(path, data)
}

// addStream reads JSON values one after another. Each is a plan, or an array of plans.
func (g *planGatherer) addStream(name string, data []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(textfile.UTF8(data)))
	for read := 0; ; read++ {
		var value json.RawMessage
		switch err := decoder.Decode(&value); {
		case errors.Is(err, io.EOF) && read == 0:
			return fmt.Errorf("%s is empty", name)
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return fmt.Errorf("%s is not JSON: %w", name, err)
		}
		var values []json.RawMessage
		if value[0] != '[' || json.Unmarshal(value, &values) != nil {
			values = []json.RawMessage{value}
		}
		for _, value := range values {
			if err := g.addValue(name, value); err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
		}
	}
}

func (g *planGatherer) addValue(name string, value json.RawMessage) error {
	plan, err := messages.DecodePlan(value)
	if err != nil {
		var other struct{ Schema string }
		if json.Unmarshal(value, &other) != nil || other.Schema != messages.SummarySchema && other.Schema != messages.BatchSchema {
			return err
		}
		fmt.Fprintf(g.notes, "%s: passed over a %s, which is no plan\n", name, other.Schema)
		return nil
	}
	if plan.BodyRef != nil {
		return fmt.Errorf("the plan of region %q came without its routes, which are in the Object Store: fetch it whole with publisher plans", plan.RegionID)
	}
	if plan.Unstated["van_routes.stops.demand"] {
		const message = "the plan does not state its quantities, and they show as 0; coldroute's own plans state them"
		plan.Warnings = append(plan.Warnings, messages.Problem{Path: "van_routes", Code: "missing", Message: message})
		fmt.Fprintf(g.notes, "%s: %s\n", name, message)
	}
	key := [2]string{plan.BatchID, plan.RegionID}
	at, seen := g.index[key]
	// Two plans of one revision are two runs, which someone may want to compare.
	if !seen || g.plans[at].Revision == plan.Revision {
		g.index[key] = len(g.plans)
		g.plans = append(g.plans, plan)
		return nil
	}
	older := plan
	if plan.Revision > g.plans[at].Revision {
		older, g.plans[at] = g.plans[at], plan
	}
	fmt.Fprintf(g.notes, "region %q: revision %d replaces revision %d\n", plan.RegionID, g.plans[at].Revision, older.Revision)
	return nil
}
