// Package memory keeps a process within its container's memory while it handles large messages.
package memory

import (
	"errors"
	"runtime/debug"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// LimitToContainer sets Go's memory limit to 90% of the container's, unless GOMEMLIMIT sets one.
func LimitToContainer() error { return limitTo(memlimit.FromCgroup) }

func limitTo(container memlimit.Provider) error {
	_, err := memlimit.Set(memlimit.WithProvider(container))
	if errors.Is(err, memlimit.ErrNoCgroup) || errors.Is(err, memlimit.ErrCgroupsNotSupported) {
		return nil
	}
	return err
}

// Limit is Go's memory limit in bytes. It is math.MaxInt64 where there is none.
func Limit() int64 { return debug.SetMemoryLimit(-1) }

// IsLarge tells whether data of this size is worth the cost of CollectOften and Free.
func IsLarge(bytes int64) bool { return bytes >= 16<<20 }

// Free returns unused memory to the system at once, so that the next large block does not come on top of the last.
func Free() { debug.FreeOSMemory() }

var collector struct {
	sync.Mutex
	callers      int
	usualPercent int
}

// CollectOften lets garbage grow to a tenth of the live data, and not to all of it, until every
// caller has called done. That is cheap while most of the live data is text and numbers.
func CollectOften() (done func()) {
	const percent = 10
	collector.Lock()
	defer collector.Unlock()
	if collector.callers++; collector.callers == 1 {
		collector.usualPercent = debug.SetGCPercent(percent)
	}
	return func() {
		collector.Lock()
		defer collector.Unlock()
		if collector.callers--; collector.callers == 0 {
			debug.SetGCPercent(collector.usualPercent)
		}
	}
}
