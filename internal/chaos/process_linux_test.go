package chaos

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/coldroute/coldroute/internal/natstest"
)

var (
	must   = natstest.Must
	binDir string
)

func TestMain(m *testing.M) {
	var err error
	if binDir, err = os.MkdirTemp("", "coldroute-chaos-"); err != nil {
		panic(err)
	}
	// When an object's first chunk arrives but the reply to its subscription is lost, nats.go
	// v1.56.0 returns an error and leaves the chunk's handler blocked on a pipe that no caller can close.
	objectReader := goleak.IgnoreAnyFunction("github.com/nats-io/nats.go/jetstream.(*obs).Get.func2")
	goleak.VerifyTestMain(m, objectReader, goleak.Cleanup(func(code int) {
		_ = os.RemoveAll(binDir)
		os.Exit(code)
	}))
}

func hasRaceDetector() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// build gives the workers the race detector if the test has it.
var build = sync.OnceValue(func() error {
	ours := []string{"../../cmd/worker"}
	if hasRaceDetector() {
		ours = slices.Insert(ours, 0, "-race")
	}
	for _, args := range [][]string{ours, {"../../cmd/publisher", "../../examples/dispatch", "github.com/nats-io/nats-server/v2"}} {
		if out, err := exec.Command("go", slices.Concat([]string{"build", "-buildvcs=false", "-o", binDir}, args)...).CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, out)
		}
	}
	return nil
})

// process is a program that can be started again after its death. Its log spans all its lives.
type process struct {
	t         testing.TB
	name, dir string
	args, env []string
	log       natstest.Output
	cmd       *exec.Cmd
	exited    chan struct{}
	// born is where the log of the present life begins.
	born int
}

// launch runs a program that the tests build, or one at an absolute path.
func launch(t testing.TB, name string, args, env []string) *process {
	t.Helper()
	must(t, build())
	p := &process{t: t, name: name, dir: t.TempDir(), args: args, env: env}
	p.start()
	t.Cleanup(func() {
		p.kill()
		log := p.log.String()
		if at := strings.Index(log, "WARNING: DATA RACE"); at >= 0 {
			t.Error(log[at:min(len(log), at+5000)])
		}
		if t.Failed() {
			t.Logf("the end of %s's log:\n%s", name, log[max(0, len(log)-1500):])
		}
	})
	return p
}

func (p *process) start() {
	path := p.name
	if !filepath.IsAbs(path) {
		path = filepath.Join(binDir, p.name)
	}
	cmd, exited := exec.Command(path, p.args...), make(chan struct{})
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = p.dir, append([]string{}, p.env...), &p.log, &p.log
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} // also if the test itself is killed
	p.born = len(p.log.String())
	must(p.t, cmd.Start())
	p.cmd, p.exited = cmd, exited
	go func() {
		_ = cmd.Wait()
		close(exited)
	}()
}

func (p *process) signal(signal syscall.Signal) { _ = p.cmd.Process.Signal(signal) }

func (p *process) kill() {
	p.signal(syscall.SIGKILL)
	<-p.exited
}

// terminate requires a clean exit on SIGTERM.
func (p *process) terminate() {
	p.t.Helper()
	p.signal(syscall.SIGTERM)
	p.awaitSuccess()
}

// awaitSuccess requires that the program ends by itself, with exit code 0.
func (p *process) awaitSuccess() {
	p.t.Helper()
	select {
	case <-p.exited:
	case <-time.After(2 * natstest.Patience):
		p.t.Fatalf("%s does not end", p.name)
	}
	if !p.cmd.ProcessState.Success() {
		p.t.Errorf("%s ended with %v", p.name, p.cmd.ProcessState)
	}
}

// awaitLog reads only what the present life has logged.
func (p *process) awaitLog(text string) {
	p.t.Helper()
	natstest.Eventually(p.t, p.name+" logs "+text, func() bool { return strings.Contains(p.log.String()[p.born:], text) })
}

func startWorker(t testing.TB, url string, env ...string) *process {
	return launch(t, "worker", nil, append(env, "NATS_URL="+url))
}

var metricsAddress = regexp.MustCompile(`"address":"([^"]+)"`)

// get reads a worker's own endpoint, at the address that it logged last.
func (p *process) get(path string) string {
	p.t.Helper()
	addresses := metricsAddress.FindAllStringSubmatch(p.log.String(), -1)
	response, err := http.Get("http://" + addresses[len(addresses)-1][1] + path)
	must(p.t, err)
	defer http.DefaultClient.CloseIdleConnections()
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	must(p.t, err)
	return string(body)
}

func (p *process) metric(name string) float64 {
	p.t.Helper()
	_, rest, _ := strings.Cut(p.get("/metrics"), "\n"+name+" ")
	text, _, _ := strings.Cut(rest, "\n")
	value, err := strconv.ParseFloat(text, 64)
	must(p.t, err)
	return value
}

// ownAddress is on a loopback host of its own, so that nothing takes the port while its process is down.
func ownAddress(t testing.TB) string {
	host := fmt.Sprintf("127.%d.%d.%d", 1+os.Getpid()>>8%250, os.Getpid()&255, 1+hosts.Add(1)%250)
	listener, err := net.Listen("tcp", host+":0")
	must(t, err)
	defer listener.Close()
	return listener.Addr().String()
}

var hosts atomic.Int32
