package deployments

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"

	"github.com/coldroute/coldroute/internal/natstest"
)

// buildah is the start of a command line that needs no container engine, and has a store of its own.
type buildah []string

func (b buildah) line(args ...string) []string { return slices.Concat(b, args) }

func (b buildah) newContainer(t *testing.T, image string) (name string) {
	return strings.TrimSpace(output(t, b.line("from", "--pull-never", image)...))
}

func (b buildah) mount(t *testing.T, container string) (root string) {
	return strings.TrimSpace(output(t, b.line("mount", container)...))
}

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
		container := b.newContainer(t, "coldroute:test")
		return b.line(slices.Concat([]string{"run", "--volume", plans + ":/plans", "--env", "NATS_URL=" + url, "--env", "COLDROUTE_HTTP_ADDR=127.0.0.1:0", container, "--"}, program)...)
	}
	if version := output(t, inImage("worker", "--version")...); !strings.Contains(version, "v0.0.0-test") {
		t.Errorf("the version is %s", version)
	}
	output(t, inImage("worker", "setup")...)
	t.Run("memory limit", func(t *testing.T) { checkMemoryLimit(t, b.mount(t, b.newContainer(t, "coldroute:test")), url) })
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

// checkMemoryLimit shows the image's worker the pod's limit, in stand-ins for the kernel's cgroup files.
func checkMemoryLimit(t *testing.T, root, url string) {
	limit := buildOverlay(t, "trial").worker.Spec.Template.Spec.Containers[0].Resources.Limits.Memory().Value()
	must(t, os.CopyFS(root, fstest.MapFS{
		"proc/self/cgroup":         {Data: []byte("0::/\n")},
		"proc/self/mountinfo":      {Data: []byte("1 0 0:1 / /sys/fs/cgroup ro - cgroup2 cgroup2 rw\n")},
		"sys/fs/cgroup/memory.max": {Data: fmt.Appendln(nil, limit)},
	}))
	worker := start(t, "env", "-u", "GOMEMLIMIT", "NATS_URL="+url, "COLDROUTE_HTTP_ADDR=off", "chroot", root, "/usr/local/bin/worker")
	worker.await(t, "it is ready", func() bool { return strings.Contains(worker.String(), "worker ready") })
	if want := fmt.Sprint(`"memory_limit":`, limit*9/10); !strings.Contains(worker.String(), want) {
		t.Errorf("the log lacks %s", want)
	}
}

// makeGoImage makes a stand-in for the Dockerfile's first image from this machine's programs, so that
// nothing is pulled. It returns the flags that lend it this machine's Go, with its modules and its cache.
func (b buildah) makeGoImage(t *testing.T) (buildFlags []string) {
	base := regexp.MustCompile(`golang:([\d.]+)`).FindStringSubmatch(read(t, "../Dockerfile"))
	if !strings.HasPrefix(runtime.Version(), "go"+base[1]) {
		t.Fatalf("the Dockerfile builds with %s, and this is %s", base[0], runtime.Version())
	}
	container := b.newContainer(t, "scratch")
	root := b.mount(t, container)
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
