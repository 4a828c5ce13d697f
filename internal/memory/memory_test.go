package memory

import (
	"runtime/debug"
	"testing"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

func TestLimitFollowsTheContainerUnlessGOMEMLIMITIsSet(t *testing.T) {
	defer debug.SetMemoryLimit(Limit())
	t.Setenv("GOMEMLIMIT", "")
	if err := limitTo(memlimit.Limit(2000 << 20)); err != nil || Limit() != 1800<<20 {
		t.Errorf("the limit is %d: %v", Limit(), err)
	}
	if err := limitTo(func() (uint64, error) { return 0, memlimit.ErrNoCgroup }); err != nil || Limit() != 1800<<20 {
		t.Errorf("outside a container, the limit is %d: %v", Limit(), err)
	}
	t.Setenv("GOMEMLIMIT", "1800MiB")
	if err := limitTo(memlimit.Limit(1 << 30)); err != nil || Limit() != 1800<<20 {
		t.Errorf("with GOMEMLIMIT, the limit is %d: %v", Limit(), err)
	}
}

func TestCollectorReturnsToItsPaceAfterTheLastCaller(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(150))
	first, second := CollectOften(), CollectOften()
	first()
	if percent := debug.SetGCPercent(10); percent != 10 {
		t.Errorf("with one caller left, the percentage is %d", percent)
	}
	second()
	if percent := debug.SetGCPercent(150); percent != 150 {
		t.Errorf("after the last caller, the percentage is %d", percent)
	}
}
