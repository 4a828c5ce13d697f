package routectl_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// benchmarkFolder holds a made-up instance under a name that the convergence experiment looks for.
func benchmarkFolder(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range map[string]string{
		"Set2a_E-n33-k4-s4-5.dat": "1,100,1,0\n2,2,50,1,0\n0,0 3,4\n3,8,10 6,4,10\n",
		"reference.csv":           "instance,reference\nSet2a_E-n33-k4-s4-5,20\n",
		"page.md":                 "<!-- table convergence -->\n\n![](images/paper-convergence-gasa.svg)\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestExperimentsWriteTablesAndRefreshAPage(t *testing.T) {
	folder, out := benchmarkFolder(t), t.TempDir()
	page := filepath.Join(folder, "page.md")
	r := run(t, 0, "experiments", "--only", "convergence", "--generations", "3", "--benchmarks", folder, "--out", out, "--doc", page)
	// The truck drives 10 and the van 12, which is 10% above the reference.
	const row = "| gasa | s4-5 | 10.00 | 10.00 |"
	for _, text := range []string{r.stdout, textOf(t, page), textOf(t, filepath.Join(out, "convergence.md"))} {
		if !strings.Contains(text, row) {
			t.Errorf("%q is not in:\n%s", row, text)
		}
	}
	if !strings.Contains(textOf(t, filepath.Join(folder, "images", "paper-convergence-gasa.svg")), "<svg") {
		t.Error("the page's plot is no SVG")
	}
}

func TestExperimentsRefuseBeforeTheFirstRun(t *testing.T) {
	folder := benchmarkFolder(t)
	for want, args := range map[string][]string{
		"needs --benchmarks": {},
		`no experiment "x"`:  {"--only", "x"},
		"--runs":             {"--only", "cases", "--runs", "0"},
		"Set5_*b":            {"--benchmarks", folder},
		"--reference":        {"--benchmarks", folder, "--reference", filepath.Join(folder, "page.md")},
		"<!-- table NAME":    {"--only", "cases", "--doc", filepath.Join(folder, "reference.csv")},
	} {
		if r := run(t, 2, append([]string{"experiments", "--out", t.TempDir()}, args...)...); !strings.Contains(r.stderr, want) {
			t.Errorf("%v: %q is not in %q", args, want, r.stderr)
		}
	}
}
