package effort

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Each runs tasks 0 to count-1 on up to threads goroutines, and waits for them.
// A task's panic is raised again here, where the caller of Solve can recover it.
func Each(threads, count int, task func(thread, index int)) {
	if threads = min(threads, count); threads <= 1 {
		for index := range count {
			task(0, index)
		}
		return
	}
	var (
		next    atomic.Int64
		failure atomic.Pointer[string]
		group   sync.WaitGroup
	)
	for thread := range threads {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					text := fmt.Sprintf("%v\n\n%s", cause, debug.Stack())
					failure.CompareAndSwap(nil, &text)
				}
			}()
			for index := int(next.Add(1)) - 1; index < count && failure.Load() == nil; index = int(next.Add(1)) - 1 {
				task(thread, index)
			}
		})
	}
	group.Wait()
	if text := failure.Load(); text != nil {
		panic(*text)
	}
}
