package chaos

import (
	"math/rand/v2"
	"syscall"
	"time"
)

// fault breaks something, and returns how to mend it.
type fault struct {
	name  string
	cause func() (mend func())
}

// lane causes one fault at a time, taking its kinds in a shuffled order, over and over.
type lane struct {
	random *rand.Rand
	kinds  []fault
	// A fault lasts up to longest, and the calm after it up to calm.
	longest, calm time.Duration

	deck   []int
	mend   func()
	next   time.Time
	counts map[string]int
}

func (l *lane) step() {
	if time.Now().Before(l.next) {
		return
	}
	wait := l.calm
	if l.mend != nil {
		l.settle()
	} else {
		if len(l.deck) == 0 {
			l.deck = l.random.Perm(len(l.kinds))
		}
		kind := l.kinds[l.deck[0]]
		l.deck, l.mend, wait = l.deck[1:], kind.cause(), l.longest
		l.counts[kind.name]++
	}
	l.next = time.Now().Add(time.Duration((0.25 + 0.75*l.random.Float64()) * float64(wait)))
}

func (l *lane) settle() {
	if l.mend != nil {
		l.mend()
		l.mend = nil
	}
}

func killed(p *process) (mend func()) {
	p.kill()
	return p.start
}

func paused(p *process) (mend func()) {
	p.signal(syscall.SIGSTOP)
	return func() { p.signal(syscall.SIGCONT) }
}

func workerFaults(random *rand.Rand, workers []*process) []fault {
	pick := func() *process { return workers[random.IntN(len(workers))] }
	return []fault{
		{"worker killed", func() func() { return killed(pick()) }},
		{"worker paused", func() func() { return paused(pick()) }},
		{"worker sent SIGTERM", func() func() {
			worker := pick()
			worker.signal(syscall.SIGTERM)
			return func() { killed(worker)() } // as when the grace period is over
		}},
	}
}

func serverFaults(random *rand.Rand, c *cluster) []fault {
	pick := func() int { return random.IntN(len(c.servers)) }
	return []fault{
		{"server killed", func() func() { return killed(c.servers[pick()]) }},
		{"server paused", func() func() { return paused(c.servers[pick()]) }},
		{"server cut off", func() func() { return c.isolate(pick()) }},
		{"all servers killed", func() func() {
			for _, server := range c.servers {
				server.kill()
			}
			return func() {
				for _, server := range c.servers {
					server.start()
				}
			}
		}},
	}
}
