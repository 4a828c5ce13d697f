package chaos

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

func TestCommandsOfConsumingRun(t *testing.T) {
	page, err := os.ReadFile("../../docs/consuming.md")
	must(t, err)
	examples, err := filepath.Abs("../../examples")
	must(t, err)
	script := `ln -s "$0" examples`
	for _, block := range regexp.MustCompile("(?s)```sh(\n.*?)```").FindAllStringSubmatch(string(page), -1) {
		script += block[1]
	}
	env := []string{"NATS_URL=nats://" + ownAddress(t), "COLDROUTE_HTTP_ADDR=off", "PATH=" + binDir + ":" + os.Getenv("PATH")}
	launch(t, "worker", []string{"--embedded"}, env).awaitLog("worker ready")
	shell := launch(t, "/bin/sh", []string{"-ec", script, examples}, env)
	if shell.awaitSuccess(); t.Failed() {
		return
	}
	launch(t, "dispatch", nil, env).awaitLog(`region "north", revision 3: solved`)

	current := func(region string) *messages.Plan {
		data, err := os.ReadFile(filepath.Join(shell.dir, "out/night-2026-12-22/current", region+".json"))
		must(t, err)
		plan, err := messages.DecodePlan(data)
		must(t, err)
		return plan
	}
	north := current("north")
	if north.Revision != 3 || current("south").Revision != 1 || north.Changes == nil ||
		!slices.Equal(north.Changes.Added, []string{"00138"}) || slices.Contains(north.Changes.Reprint, "electric-van-1") {
		t.Errorf("the north is at revision %d, with the changes %+v", north.Revision, north.Changes)
	}
	if log := shell.log.String(); strings.Contains(log, "afresh") {
		t.Error(log)
	}
}
