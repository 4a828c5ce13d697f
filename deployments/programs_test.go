package deployments

import (
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/coldroute/coldroute/internal/natstest"
)

// isFullRun is true under .ci/run, which installs every program that these tests need.
var isFullRun = os.Getenv("FULL_TEST_RUN") != ""

// skip skips the test, or fails it in a full run.
func skip(t *testing.T, reason string) {
	t.Helper()
	if isFullRun {
		t.Fatal(reason)
	}
	t.Skip(reason)
}

func needPrograms(t *testing.T, names ...string) {
	t.Helper()
	for _, name := range names {
		if _, err := exec.LookPath(name); err != nil {
			skip(t, "it needs "+strings.Join(names, ", ")+" on PATH")
		}
	}
}

// output runs a program to its end, and returns its standard output.
func output(t *testing.T, line ...string) string {
	t.Helper()
	var log strings.Builder
	command := exec.CommandContext(t.Context(), line[0], line[1:]...)
	command.Stderr = &log
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", strings.Join(line, " "), err, out, &log)
	}
	return string(out)
}

// process is a program that runs until its test ends.
type process struct {
	natstest.Output
	name  string
	ended chan struct{}
}

func start(t *testing.T, line ...string) *process {
	t.Helper()
	p := &process{name: line[0], ended: make(chan struct{})}
	command := exec.Command(line[0], line[1:]...)
	command.Stdout, command.Stderr = p, p
	must(t, command.Start())
	go func() {
		_ = command.Wait() // its output tells more than its status
		close(p.ended)
	}()
	t.Cleanup(func() {
		_ = command.Process.Signal(syscall.SIGTERM) // it may have ended
		if <-p.ended; t.Failed() {
			log := p.String()
			t.Logf("the last output of %s:\n%s", p.name, log[max(0, len(log)-4000):])
		}
	})
	return p
}

// await waits until a condition holds, and fails at once if the process ends.
func (p *process) await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	natstest.Eventually(t, what, func() bool {
		select {
		case <-p.ended:
			t.Fatalf("%s ended before %s", p.name, what)
		default:
		}
		return holds()
	})
}
