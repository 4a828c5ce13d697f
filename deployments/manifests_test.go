package deployments

import (
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	policyv1 "k8s.io/api/policy/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/serializer"
	"sigs.k8s.io/kustomize/api/krusty"
	"sigs.k8s.io/kustomize/kyaml/filesys"
	"sigs.k8s.io/yaml"

	"github.com/coldroute/coldroute/internal/natstest"
)

var must = natstest.Must

// scaledObject is the part of KEDA's type that the manifests use. KEDA's own module is too large to import.
type scaledObject struct {
	metav1.TypeMeta `json:",inline"`
	Metadata        metav1.ObjectMeta `json:"metadata"`
	Spec            struct {
		ScaleTargetRef                   struct{ Name string }
		MinReplicaCount, MaxReplicaCount int
		PollingInterval, CooldownPeriod  int
		Fallback                         struct {
			FailureThreshold, Replicas int
			Behavior                   string
		}
		Triggers []struct {
			Type, Name string
			Metadata   struct{ NatsServerMonitoringEndpoint, Account, Stream, Consumer, LagThreshold, ActivationLagThreshold string }
		}
	}
}

// overlay is what kustomize builds, decoded strictly.
type overlay struct {
	worker     *appsv1.Deployment
	budget     *policyv1.PodDisruptionBudget
	setup      *batchv1.CronJob
	nightly    *batchv1.CronJob
	namespace  *corev1.Namespace
	scaler     scaledObject
	service    *corev1.Service
	pods       []corev1.PodSpec
	configMaps map[string]map[string]string
}

func forEachOverlay(t *testing.T, check func(*testing.T, *overlay)) {
	for _, name := range []string{"trial", "cluster"} {
		t.Run(name, func(t *testing.T) { check(t, buildOverlay(t, name)) })
	}
}

func buildOverlay(t *testing.T, name string) *overlay {
	scheme := runtime.NewScheme()
	builder := runtime.NewSchemeBuilder(appsv1.AddToScheme, batchv1.AddToScheme, corev1.AddToScheme, policyv1.AddToScheme)
	must(t, builder.AddToScheme(scheme))
	decoder := serializer.NewCodecFactory(scheme, serializer.EnableStrict).UniversalDeserializer()
	resources, err := krusty.MakeKustomizer(krusty.MakeDefaultOptions()).Run(filesys.MakeFsOnDisk(), "k8s/overlays/"+name)
	must(t, err)

	o := &overlay{configMaps: map[string]map[string]string{}}
	cronJobs := map[string]*batchv1.CronJob{}
	for _, resource := range resources.Resources() {
		text, err := resource.AsYAML()
		must(t, err)
		if resource.GetKind() == "ScaledObject" {
			must(t, yaml.UnmarshalStrict(text, &o.scaler))
			continue
		}
		object, _, err := decoder.Decode(text, nil, nil)
		must(t, err)
		switch object := object.(type) {
		case *appsv1.Deployment:
			o.worker, o.pods = object, append(o.pods, object.Spec.Template.Spec)
		case *appsv1.StatefulSet:
			o.pods = append(o.pods, object.Spec.Template.Spec)
		case *batchv1.Job:
			t.Errorf("%s is a Job, which cannot be applied again once it has changed", object.Name)
		case *batchv1.CronJob:
			cronJobs[object.Name], o.pods = object, append(o.pods, object.Spec.JobTemplate.Spec.Template.Spec)
		case *corev1.Namespace:
			o.namespace = object
		case *policyv1.PodDisruptionBudget:
			o.budget = object
		case *corev1.Service:
			o.service = object
		case *corev1.ConfigMap:
			o.configMaps[object.Name] = object.Data
		}
	}
	o.setup, o.nightly = cronJobs["coldroute-setup"], cronJobs["coldroute-nightly"]
	if o.namespace == nil || o.worker == nil || o.budget == nil || o.setup == nil || o.nightly == nil || len(o.scaler.Spec.Triggers) == 0 {
		t.Fatalf("a resource is missing: %+v", o)
	}
	return o
}

// environment is what the container would see. A value from elsewhere is a placeholder.
func (o *overlay) environment(t *testing.T, container corev1.Container) map[string]string {
	env := map[string]string{}
	for _, source := range container.EnvFrom {
		if o.configMaps[source.ConfigMapRef.Name] == nil {
			t.Errorf("%s: there is no ConfigMap %s", container.Name, source.ConfigMapRef.Name)
		}
		for name, value := range o.configMaps[source.ConfigMapRef.Name] {
			env[name] = value
		}
	}
	for _, variable := range container.Env {
		if env[variable.Name] = variable.Value; variable.ValueFrom != nil {
			env[variable.Name] = "placeholder"
		}
	}
	return env
}
