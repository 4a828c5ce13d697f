package effort_test

import (
	"context"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
)

func TestStepsAreCountedAgainstAShareOfTheLimit(t *testing.T) {
	budget := &effort.Budget{Steps: 100, Started: time.Now()}
	budget.Spend(30)
	if budget.StepsLeft(0.5) != 20 || budget.StepsLeft(0.2) != 0 || budget.Used() != 0.3 || budget.Over(t.Context()) {
		t.Errorf("%d steps left of half, and %g used", budget.StepsLeft(0.5), budget.Used())
	}
	if budget.Spend(70); !budget.Over(t.Context()) || budget.Expired(t.Context(), 1) {
		t.Error("spent steps must end the search, but not a task that is running")
	}
}

func TestTimeAndContextEndABudget(t *testing.T) {
	budget := &effort.Budget{Time: 4 * time.Hour, Started: time.Now().Add(-time.Hour)}
	ended, cancel := context.WithCancel(t.Context())
	if cancel(); budget.Expired(t.Context(), 0.5) || !budget.Expired(t.Context(), 0.2) || !budget.Expired(ended, 1) {
		t.Error("a quarter of the time is gone")
	}
}

func TestEachRunsEveryTaskOnce(t *testing.T) {
	runs := make([]int, 50)
	effort.Each(4, len(runs), func(_, index int) { runs[index]++ })
	if slices.Min(runs) != 1 || slices.Max(runs) != 1 {
		t.Errorf("the tasks ran %v times", runs)
	}
}

func TestEachRaisesATasksPanicInTheCaller(t *testing.T) {
	defer func() {
		if text, _ := recover().(string); !strings.Contains(text, "broken task") {
			t.Errorf("recovered %q", text)
		}
	}()
	effort.Each(2, 4, func(_, _ int) { panic("broken task") })
}
