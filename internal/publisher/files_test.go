package publisher

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

func TestEachIDGetsAFileOfItsOwnInsideTheFolder(t *testing.T) {
	long := strings.Repeat("区/", 120)
	ids := []string{"north", "North", "..", "../x", "/etc/x", `a\b`, "*", "a.b", "a%2Eb", "NUL", "天津 北区", long + "1", long + "2"}
	dir := t.TempDir()
	var files planFiles
	for _, id := range ids {
		plan := messages.NewPlan(id, messages.StatusSolved)
		plan.BatchID = ".."
		must(t, files.write(dir, "1", plan))
	}
	paths, err := filepath.Glob(filepath.Join(dir, "%2E%2E", "1", "*"))
	must(t, err)
	folded := map[string]bool{}
	for _, path := range paths {
		folded[strings.ToLower(filepath.Base(path))] = true
	}
	if len(folded) != len(ids) || !folded["north.json"] || !folded["天津%20北区.json"] || folded["nul.json"] {
		t.Errorf("%d ids have the files %v", len(ids), paths)
	}
}
