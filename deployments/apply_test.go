package deployments

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"

	"github.com/coldroute/coldroute/internal/natstest"
)

// oldestKEDA is the version whose definition of a ScaledObject the API server checks ours against.
const oldestKEDA = "github.com/kedacore/keda/v2@v2.19.0"

func TestOverlaysApplyTwiceToARestrictedAPIServer(t *testing.T) {
	for _, name := range []string{"trial", "cluster"} {
		t.Run(name, func(t *testing.T) {
			c := startControlPlane(t)
			c.defineScaledObjects(t)
			manifests := t.TempDir()
			must(t, os.CopyFS(manifests, os.DirFS("k8s")))
			overlay := filepath.Join(manifests, "overlays", name)

			for _, version := range []struct{ tag, retention string }{{"first", "168h"}, {"second", "240h"}} {
				edit(t, filepath.Join(overlay, "kustomization.yaml"), `newTag: [\w-]+`, "newTag: "+version.tag)
				edit(t, filepath.Join(manifests, "base/kustomization.yaml"), `COLDROUTE_RETENTION=\w+`, "COLDROUTE_RETENTION="+version.retention)
				c.kubectl(t, "apply", "--kustomize", overlay, "--validate=strict", "--warnings-as-errors")
				for _, cronJob := range []string{"setup", "nightly"} {
					c.kubectl(t, "-n", "coldroute", "create", "job", cronJob+"-"+version.tag, "--from", "cronjob/coldroute-"+cronJob)
				}
				for _, container := range []string{"worker", "setup", "publisher"} {
					settings := c.awaitContainer(t, container, ":"+version.tag).EnvFrom[0].ConfigMapRef.Name
					if got := c.kubectl(t, "-n", "coldroute", "get", "configmap", settings, "-o", "jsonpath={.data.COLDROUTE_RETENTION}"); got != version.retention {
						t.Errorf("the %s %s has a retention of %s", version.tag, container, got)
					}
				}
			}
			if name == "trial" {
				c.awaitContainer(t, "nats", "")
			}

			// These show that the server did check what it took.
			c.checkRefused(t, `violates PodSecurity "restricted`, "run", "unrestricted", "--image", "coldroute:dev")
			c.checkRefused(t, "Unsupported value", "patch", "scaledobject", "coldroute-worker", "--type", "merge", "--patch", `{"spec": {"fallback": {"behavior": "none"}}}`)
		})
	}
}

func (c controlPlane) defineScaledObjects(t *testing.T) {
	var keda struct{ Dir string }
	must(t, json.Unmarshal([]byte(output(t, "go", "-C", t.TempDir(), "mod", "download", "-json", oldestKEDA)), &keda))
	c.kubectl(t, "create", "--filename", filepath.Join(keda.Dir, "config/crd/bases/keda.sh_scaledobjects.yaml"))
	natstest.Eventually(t, "ScaledObjects are served", func() bool {
		_, err := c.try(t, "get", "scaledobjects")
		return err == nil
	})
}

func edit(t *testing.T, path, pattern, replacement string) {
	must(t, os.WriteFile(path, []byte(regexp.MustCompile(pattern).ReplaceAllLiteralString(read(t, path), replacement)), 0o600))
}

// awaitContainer waits for a pod, which the server stores only if Pod Security admits it.
func (c controlPlane) awaitContainer(t *testing.T, name, imageSuffix string) (found corev1.Container) {
	natstest.Eventually(t, fmt.Sprintf("a pod has the container %s%s", name, imageSuffix), func() bool {
		var pods corev1.PodList
		must(t, json.Unmarshal([]byte(c.kubectl(t, "-n", "coldroute", "get", "pods", "-o", "json")), &pods))
		for _, pod := range pods.Items {
			if found = pod.Spec.Containers[0]; found.Name == name && strings.HasSuffix(found.Image, imageSuffix) {
				return true
			}
		}
		time.Sleep(time.Second) // each look starts a process
		return false
	})
	return found
}

func (c controlPlane) checkRefused(t *testing.T, reason string, args ...string) {
	t.Helper()
	if out, err := c.try(t, slices.Concat([]string{"-n", "coldroute"}, args)...); err == nil || !strings.Contains(out, reason) {
		t.Errorf("kubectl %s: %v\n%s", strings.Join(args, " "), err, out)
	}
}
