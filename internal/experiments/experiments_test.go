package experiments

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/bench"
	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// smallConfig has synthetic cities under the names of benchmark instances.
func smallConfig() Config {
	config := Config{Limits: optimizer.Options{MaxIterations: 3}, Runs: 1, Parallel: 2, Generations: 12, References: bench.References{}}
	for i, name := range []string{"Set2a_E-n33-k4-s4-5", "Set2b_other", "Set2c_unused", "Set5_100-5-1b", "Set5_100-5-1"} {
		config.Instances = append(config.Instances, generate.City(generate.Options{Orders: 12, Seed: int64(i), ID: name}))
		config.References[name] = 400
	}
	return config
}

func TestEveryExperimentFillsItsTables(t *testing.T) {
	rows, folder := map[string]int{}, t.TempDir()
	for _, experiment := range All() {
		out, err := experiment.Run(t.Context(), smallConfig())
		if err != nil {
			t.Fatal(err)
		}
		if err := out.Write(folder); err != nil {
			t.Fatal(err)
		}
		for _, table := range out.Tables {
			rows[table.Name] = len(table.Rows)
			if slices.ContainsFunc(table.Rows, func(row []string) bool { return len(row) != len(table.Header) }) {
				t.Errorf("table %s is ragged:\n%s", table.Name, table.Markdown())
			}
		}
	}
	for name, want := range map[string]int{
		"set2": 4, "set2-instances": 2, "set5-instances": 1, "convergence": 2, "case-50": 6, "case-100": 6,
		"case-margins": 4, "cases-standing": 5, "classification": 2 * len(importantRates),
	} {
		if rows[name] != want {
			t.Errorf("table %s has %d rows, want %d", name, rows[name], want)
		}
	}
	for _, file := range []string{"set2.csv", "set2.md", "convergence-gasa.svg", "classification.svg"} {
		if info, err := os.Stat(filepath.Join(folder, file)); err != nil || info.Size() == 0 {
			t.Errorf("%s is missing or empty: %v", file, err)
		}
	}
}

func runsCosting(name string, costs ...float64) bench.Result {
	result := bench.Result{Name: name}
	for _, cost := range costs {
		result.Runs = append(result.Runs, bench.Run{Plan: &messages.Plan{Status: messages.StatusSolved, Cost: messages.Cost{Total: cost}}})
	}
	return result
}

func TestSummaryAndStanding(t *testing.T) {
	contests := []contest{
		{gasa: runsCosting("a", 100, 104), auto: runsCosting("a", 100, 100)},
		{gasa: runsCosting("b", 204, 212), auto: runsCosting("b", 209, 209)},
		{gasa: runsCosting("c", 1, 1), auto: runsCosting("c", 50, 50)},
	}
	contests[2][gasa].Runs[0].Plan.Status = messages.StatusPartial
	got := summarise(gasa, contests, bench.References{"a": 100, "b": 200, "c": 50})
	if want := []string{"gasa", "2", "152.00", "1.00", "3.00", "1"}; !slices.Equal(got, want) {
		t.Errorf("the summary is %q, want %q", got, want)
	}
	var duels []duel
	for _, c := range contests {
		duels = append(duels, c.duels(gasa)...)
	}
	if got, want := standing("x", duels, time.Second).Rows[0], []string{"gasa", "2 of 1s", "2", "0", "1", "1.00 on b"}; !slices.Equal(got, want) {
		t.Errorf("the standing is %q, want %q", got, want)
	}
}

func TestOneClassPlanIsRepricedAtEachRate(t *testing.T) {
	out, err := classification(t.Context(), smallConfig())
	if err != nil {
		t.Fatal(err)
	}
	rows := out.Tables[0].Rows[:len(importantRates)]
	if first := rows[0]; first[5] != first[6] {
		t.Errorf("with one class, the two totals differ: %q", first)
	}
	previous := 0.0
	for _, row := range rows {
		total, err := strconv.ParseFloat(row[6], 64)
		if err != nil || total <= previous {
			t.Errorf("the one-class plan should cost more than %g at this rate: %q", previous, row)
		}
		previous = total
	}
}

func TestCheckNamesWhatIsMissing(t *testing.T) {
	config := smallConfig()
	delete(config.References, "Set2b_other")
	for want, config := range map[string]Config{"Set2b_other": config, "Set2a_*": {}} {
		if err := All()[0].Check(config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error that names %s", err, want)
		}
	}
}

func TestRefreshReplacesOnlyItsOwnTables(t *testing.T) {
	const rest = "\nProse.\n\n<!-- table other -->\n| kept |\n\n| also kept |\n"
	path := filepath.Join(t.TempDir(), "page.md")
	if err := os.WriteFile(path, []byte("<!-- table mine -->\n| old |\n|---|\n"+rest), 0o644); err != nil {
		t.Fatal(err)
	}
	out := Output{Tables: []Table{{Name: "mine", Header: []string{"a", "b"}, Rows: [][]string{{"1", "2"}}}}}
	if err := out.Refresh(path); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(path); string(got) != "<!-- table mine -->\n| a | b |\n|---|--:|\n| 1 | 2 |\n"+rest {
		t.Errorf("the page is now:\n%s", got)
	}
}
