package deployments

import (
	"regexp"
	"strings"
	"testing"
)

func TestAlertsPassPromtool(t *testing.T) {
	needPrograms(t, "promtool")
	output(t, "promtool", "check", "rules", "prometheus/alerts.yaml")
	output(t, "promtool", "test", "rules", "prometheus/alerts_test.yaml")
}

func TestEachAlertIsTestedAndExplained(t *testing.T) {
	alerts := regexp.MustCompile(`alert: (\w+)`).FindAllStringSubmatch(read(t, "prometheus/alerts.yaml"), -1)
	if len(alerts) == 0 {
		t.Fatal("there are no alerts")
	}
	for _, path := range []string{"prometheus/alerts_test.yaml", "../docs/kubernetes.md"} {
		for _, alert := range alerts {
			if !strings.Contains(read(t, path), alert[1]) {
				t.Errorf("%s lacks %s", path, alert[1])
			}
		}
	}
}
