package deployments

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/coldroute/coldroute/internal/natstest"
)

// buildah is the start of a command line that needs no container engine, and has a store of its own.
type buildah []string

func (b buildah) line(args ...string) []string { return slices.Concat(b, args) }

func TestImagePlansTheExampleNightAsItsUser(t *testing.T) {
	if !isFullRun {
		t.Skip("it builds the image, which takes buildah, root and some minutes: .ci/run runs it")
	}
	store := t.TempDir()
	t.Setenv("BUILDAH_ISOLATION", "chroot")
	b := buildah{"buildah", "--root", store + "/images", "--runroot", store + "/run", "--storage-driver", "vfs"}
	output(t, b.line(slices.Concat([]string{"build", "--pull-never", "--tag", "coldroute:test", "--build-arg", "VERSION=v0.0.0-test"}, b.makeGoImage(t), []string{".."})...)...)

	url, plans := natstest.Start(t, "").URL, t.TempDir()
	must(t, os.Chmod(plans, 0o777))
	inImage := func(program ...string) []string {
		container := strings.TrimSpace(output(t, b.line("from", "--pull-never", "coldroute:test")...))
		return b.line(slices.Concat([]string{"run", "--volume", plans + ":/plans", "--env", "NATS_URL=" + url, "--env", "COLDROUTE_HTTP_ADDR=127.0.0.1:0", container, "--"}, program)...)
	}
	if version := output(t, inImage("worker", "--version")...); !strings.Contains(version, "v0.0.0-test") {
		t.Errorf("the version is %s", version)
	}
	output(t, inImage("worker", "setup")...)
	start(t, inImage("worker")...)
	output(t, inImage("publisher", "submit", "/examples/night.json", "--out", "/plans", "--timeout", natstest.Patience.String())...)
	// This one needs a /tmp that the user can write to.
	output(t, inImage("publisher", "submit", "/examples/night.json", "--embedded", "--iterations", "100")...)

	written, err := filepath.Glob(plans + "/*/1/*.json")
	if err != nil || len(written) != 3 {
		t.Fatalf("the plans are %v: %v", written, err)
	}
	podUser := *buildOverlay(t, "trial").worker.Spec.Template.Spec.SecurityContext.RunAsUser
	for _, plan := range written {
		output(t, inImage("routectl", "verify", "/examples/night.json", "/plans"+strings.TrimPrefix(plan, plans))...)
		info, err := os.Stat(plan)
		must(t, err)
		if user := int64(info.Sys().(*syscall.Stat_t).Uid); user != podUser {
			t.Errorf("the image runs as user %d, and the pods as %d", user, podUser)
		}
	}
}

// makeGoImage makes a stand-in for the Dockerfile's first image from this machine's programs, so that
// nothing is pulled. It returns the flags that lend it this machine's Go, with its modules and its cache.
func (b buildah) makeGoImage(t *testing.T) (buildFlags []string) {
	base := regexp.MustCompile(`golang:([\d.]+)`).FindStringSubmatch(read(t, "../Dockerfile"))
	if !strings.HasPrefix(runtime.Version(), "go"+base[1]) {
		t.Fatalf("the Dockerfile builds with %s, and this is %s", base[0], runtime.Version())
	}
	container := strings.TrimSpace(output(t, b.line("from", "scratch")...))
	root := strings.TrimSpace(output(t, b.line("mount", container)...))
	for _, dir := range []string{"bin", "tmp"} {
		must(t, os.Mkdir(filepath.Join(root, dir), 0o755))
	}
	for _, name := range []string{"sh", "mkdir", "chmod", "cp"} {
		program, err := exec.LookPath(name)
		must(t, err)
		output(t, "cp", "--dereference", program, root+"/bin")
		libraries := regexp.MustCompile(`/\S+`).FindAllString(output(t, "ldd", program), -1)
		output(t, slices.Concat([]string{"cp", "--dereference", "--parents"}, libraries, []string{root})...)
	}
	output(t, "cp", "--dereference", "--parents", "/etc/ssl/certs/ca-certificates.crt", root)

	output(t, "go", "mod", "download")
	config := []string{"config", "--env", "PATH=/bin:/GOROOT/bin", "--env", "GOPROXY=off", "--env", "HOME=/tmp"}
	for _, variable := range []string{"GOROOT", "GOMODCACHE", "GOCACHE"} {
		config = append(config, "--env", variable+"=/"+variable)
		buildFlags = append(buildFlags, "--volume", strings.TrimSpace(output(t, "go", "env", variable))+":/"+variable)
	}
	output(t, b.line(append(config, container)...)...)
	output(t, b.line("commit", "--rm", container, base[0])...)
	return buildFlags
}
