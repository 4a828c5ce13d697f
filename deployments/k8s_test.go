package deployments

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/spf13/cobra"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/labels"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/internal/publisher"
	"github.com/coldroute/coldroute/internal/settings"
	"github.com/coldroute/coldroute/internal/worker"
)

// checkInvocation parses a command line and its variables as the program would, and runs nothing.
func checkInvocation(t *testing.T, line []string, env map[string]string) settings.Config {
	t.Helper()
	var root *cobra.Command
	var config settings.Config
	switch line[0] {
	case "worker":
		root, config = worker.Command(), new(worker.Config)
	case "publisher":
		root, config = publisher.Command(), new(publisher.Config)
	default:
		t.Fatalf("the image has no program %q", line[0])
	}
	command, rest, err := root.Find(line[1:])
	must(t, err)
	must(t, command.ParseFlags(rest))
	must(t, command.ValidateArgs(command.Flags().Args()))

	known := settings.Variables(config)
	for _, v := range known {
		t.Setenv(v.Name, "")
	}
	for name, value := range env {
		isOwn := slices.ContainsFunc(known, func(v settings.Variable) bool { return name == v.Name || name == v.BareName })
		if isOwn {
			t.Setenv(name, value)
		} else if name != "TZ" && !slices.Contains(line, "$("+name+")") {
			t.Errorf("%s has no variable %s", line[0], name)
		}
	}
	must(t, settings.Load(config))
	return config
}

func (o *overlay) invoke(t *testing.T, pod corev1.PodSpec) settings.Config {
	t.Helper()
	container := pod.Containers[0]
	env := o.environment(t, container)
	if env["NATS_URL"] == "" {
		t.Errorf("%s has no NATS_URL", container.Name)
	}
	return checkInvocation(t, slices.Concat(container.Command, container.Args), env)
}

func TestJobsUseOurCommandsAndVariables(t *testing.T) {
	forEachOverlay(t, func(t *testing.T, o *overlay) {
		setup := o.invoke(t, o.setup.Spec.JobTemplate.Spec.Template.Spec).(*worker.Config)
		if serving := o.invoke(t, o.worker.Spec.Template.Spec).(*worker.Config); setup.Storage != serving.Storage || setup.Prefix != serving.Prefix {
			t.Errorf("the streams are set up as %+v, and the workers expect %+v", setup.Storage, serving.Storage)
		}
		nightly := o.nightly.Spec.JobTemplate.Spec.Template.Spec
		o.invoke(t, nightly)
		container := nightly.Containers[0]
		if zone := o.environment(t, container)["TZ"]; zone != *o.nightly.Spec.TimeZone {
			t.Errorf("the deadline is in %q, and the schedule in %q", zone, *o.nightly.Spec.TimeZone)
		}
		file := container.Args[0]
		mounted := slices.ContainsFunc(container.VolumeMounts, func(m corev1.VolumeMount) bool { return strings.HasPrefix(file, m.MountPath+"/") })
		if !mounted && !strings.Contains(read(t, "../Dockerfile"), " "+file+"\n") {
			t.Errorf("%s is neither mounted nor in the image", file)
		}
	})
}

func TestNightlyJobEndsBeforeTheDayThatItPlans(t *testing.T) {
	spec := buildOverlay(t, "cluster").nightly.Spec
	args := spec.JobTemplate.Spec.Template.Spec.Containers[0].Args
	scheduled, err := time.Parse("4 15 * * *", spec.Schedule)
	must(t, err)
	start, err := time.Parse("15:04", args[slices.Index(args, "--start")+1])
	must(t, err)
	const day = 24 * time.Hour
	if longest := time.Duration(*spec.StartingDeadlineSeconds+*spec.JobTemplate.Spec.ActiveDeadlineSeconds) * time.Second; longest > (start.Sub(scheduled)+day)%day {
		t.Errorf("the Job can last until %s, when --start means the next day", scheduled.Add(longest).Format("15:04"))
	}
}

func TestWorkerPodMatchesTheWorker(t *testing.T) {
	forEachOverlay(t, func(t *testing.T, o *overlay) {
		template := o.worker.Spec.Template
		config, container := o.invoke(t, template.Spec).(*worker.Config), template.Spec.Containers[0]
		port := container.Ports[0]
		if config.HTTPAddr != fmt.Sprintf(":%d", port.ContainerPort) || template.Annotations["prometheus.io/port"] != config.HTTPAddr[1:] {
			t.Errorf("the worker listens on %q, and the pod has %+v and %v", config.HTTPAddr, port, template.Annotations)
		}
		// A new worker is live, and not yet ready.
		for probe, want := range map[*corev1.Probe]int{container.LivenessProbe: http.StatusOK, container.ReadinessProbe: http.StatusServiceUnavailable} {
			response := httptest.NewRecorder()
			worker.NewMonitor().ServeHTTP(response, httptest.NewRequest(http.MethodGet, probe.HTTPGet.Path, nil))
			if response.Code != want || probe.HTTPGet.Port.StrVal != port.Name {
				t.Errorf("probe %+v gets %d", probe.HTTPGet, response.Code)
			}
		}
		if grace := time.Duration(*template.Spec.TerminationGracePeriodSeconds) * time.Second; grace < config.ShutdownGrace+5*time.Second {
			t.Errorf("the pod has %v to stop, and the worker takes up to %v", grace, config.ShutdownGrace)
		}
		if cpus := container.Resources.Requests.Cpu().Value(); int(cpus) != config.Slots*config.Threads {
			t.Errorf("%d CPUs for %d slots of %d threads", cpus, config.Slots, config.Threads)
		}
		for _, selector := range []map[string]string{o.worker.Spec.Selector.MatchLabels, o.budget.Spec.Selector.MatchLabels} {
			if len(selector) == 0 || !labels.SelectorFromSet(selector).Matches(labels.Set(template.Labels)) {
				t.Errorf("%v does not select the workers", selector)
			}
		}
	})
}

func TestScalerWatchesTheQueuesThatSetupCreates(t *testing.T) {
	forEachOverlay(t, func(t *testing.T, o *overlay) {
		config := o.invoke(t, o.worker.Spec.Template.Spec).(*worker.Config)
		conn := natstest.Connect(t, natstest.Start(t, "").URL)
		b, err := broker.New(conn, config.Prefix)
		must(t, err)
		config.Replicas = 1
		_, err = b.Update(t.Context(), config.Storage)
		must(t, err)

		spec := o.scaler.Spec
		if spec.ScaleTargetRef.Name != o.worker.Name || spec.MinReplicaCount != 0 || o.worker.Spec.Replicas != nil {
			t.Errorf("the scaler does not own the workers from zero: %+v", spec)
		}
		if spec.Fallback.Replicas == 0 || spec.Fallback.Behavior != "currentReplicasIfHigher" {
			t.Errorf("the fallback must start workers, and stop none: %+v", spec.Fallback)
		}
		thresholds := map[string]string{}
		for _, trigger := range spec.Triggers {
			m := trigger.Metadata
			thresholds[m.Stream] = m.LagThreshold
			if trigger.Type != "nats-jetstream" || m.ActivationLagThreshold != "0" || !strings.HasSuffix(m.NatsServerMonitoringEndpoint, ":8222") {
				t.Errorf("trigger %+v", trigger)
			}
			if !slices.Contains([]string{b.JobsStream, b.BatchesStream}, m.Stream) {
				t.Fatalf("%s is not a queue", m.Stream)
			}
			_, err := natstest.Stream(t, conn, m.Stream).Consumer(t.Context(), m.Consumer)
			must(t, err)
		}
		if thresholds[b.JobsStream] != strconv.Itoa(config.Slots) || thresholds[b.BatchesStream] == "" {
			t.Errorf("lag thresholds %v, for %d slots", thresholds, config.Slots)
		}
	})
}

func TestEveryPodIsRestricted(t *testing.T) {
	forEachOverlay(t, func(t *testing.T, o *overlay) {
		for _, pod := range o.pods {
			container := pod.Containers[0]
			outer, inner := pod.SecurityContext, container.SecurityContext
			if *pod.EnableServiceLinks || *pod.AutomountServiceAccountToken || !*outer.RunAsNonRoot || outer.SeccompProfile.Type != corev1.SeccompProfileTypeRuntimeDefault ||
				*inner.AllowPrivilegeEscalation || !*inner.ReadOnlyRootFilesystem || !slices.Contains(inner.Capabilities.Drop, "ALL") {
				t.Errorf("%s is not restricted", container.Name)
			}
			if container.Resources.Limits.Memory().IsZero() || !strings.Contains(container.Image, ":") {
				t.Errorf("%s needs a memory limit and a tagged image", container.Name)
			}
		}
	})
}

func TestTrialFindsItsOwnNATS(t *testing.T) {
	o := buildOverlay(t, "trial")
	nats, err := server.ProcessConfigFile("k8s/overlays/trial/nats.conf")
	must(t, err)
	ports := o.service.Spec.Ports
	if !nats.JetStream || !nats.SyncAlways || int(ports[0].Port) != nats.Port || int(ports[1].Port) != nats.HTTPPort {
		t.Errorf("the Service has %+v, and the server %d and %d", ports, nats.Port, nats.HTTPPort)
	}
	host := o.service.Name + "." + o.service.Namespace + ".svc"
	if url := o.invoke(t, o.worker.Spec.Template.Spec).(*worker.Config).NatsURL; url != fmt.Sprintf("nats://%s:%d", host, nats.Port) {
		t.Errorf("NATS_URL is %s", url)
	}
	for _, trigger := range o.scaler.Spec.Triggers {
		if endpoint := trigger.Metadata.NatsServerMonitoringEndpoint; endpoint != fmt.Sprintf("%s:%d", host, nats.HTTPPort) {
			t.Errorf("KEDA asks %s", endpoint)
		}
	}
}
