package deployments

import (
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"sigs.k8s.io/yaml"

	"github.com/coldroute/coldroute/internal/settings"
	"github.com/coldroute/coldroute/internal/worker"
)

func read(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func TestComposeRunsTwoWorkers(t *testing.T) {
	var compose struct {
		Services map[string]struct {
			Command, Entrypoint, Volumes []string
			Environment                  map[string]string
			Deploy                       struct{ Replicas int }
			Grace                        string `json:"stop_grace_period"`
		}
	}
	must(t, yaml.Unmarshal([]byte(read(t, "../compose.yaml")), &compose))
	workers, submitter := compose.Services["worker"], compose.Services["publisher"]
	checkInvocation(t, submitter.Entrypoint, submitter.Environment)
	config := checkInvocation(t, workers.Command, workers.Environment).(*worker.Config)
	if grace, _ := time.ParseDuration(workers.Grace); grace <= config.ShutdownGrace || workers.Deploy.Replicas != 2 {
		t.Errorf("%+v", workers)
	}
	natsConfig, _, _ := strings.Cut(compose.Services["nats"].Volumes[0], ":")
	read(t, "../"+natsConfig)
}

func TestDockerfileCopiesWhatExistsAndSetsOurVariables(t *testing.T) {
	dockerfile, allowed := read(t, "../Dockerfile"), strings.Fields(read(t, "../.dockerignore"))
	env := map[string]string{}
	for line := range strings.Lines(dockerfile) {
		switch words := strings.Fields(line); {
		case strings.HasPrefix(line, "ENV ") && !strings.HasPrefix(line, "ENV PATH="):
			name, value, _ := strings.Cut(words[1], "=")
			env[name] = value
		case strings.HasPrefix(line, "COPY ") && !strings.Contains(line, "--from"):
			for _, source := range words[1 : len(words)-1] {
				if _, err := os.Stat("../" + source); err != nil || !slices.Contains(allowed, "!"+source) {
					t.Errorf("%s is not in the build context: %v", source, err)
				}
			}
		}
	}
	config := checkInvocation(t, []string{"worker"}, env).(*worker.Config)
	if !strings.Contains(dockerfile, "\nEXPOSE "+strings.TrimPrefix(config.HTTPAddr, ":")+"\n") {
		t.Errorf("the worker's port %s is not exposed", config.HTTPAddr)
	}
}

func TestRunbooksAndAlertsNameRealVariablesAndMetrics(t *testing.T) {
	response := httptest.NewRecorder()
	worker.NewMonitor().ServeHTTP(response, httptest.NewRequest(http.MethodGet, "/metrics", nil))
	known := response.Body.String() + settings.Help(new(worker.Config)) + read(t, "nats/permissions.conf")
	name := regexp.MustCompile(`\b(COLDROUTE_[A-Z_]*[A-Z]|coldroute_[a-z_]+[a-z])\b`)
	existing := name.FindAllString(known, -1)
	for _, path := range []string{"../docs/operations.md", "../docs/kubernetes.md", "prometheus/alerts.yaml"} {
		for _, named := range name.FindAllString(read(t, path), -1) {
			if !slices.Contains(existing, named) {
				t.Errorf("%s names %s, which does not exist", path, named)
			}
		}
	}
}
