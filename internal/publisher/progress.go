package publisher

import (
	"context"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

const (
	mostProgressLines = 100
	hintAfter         = 5 * time.Second
)

// progress is a bar on a terminal, and lines elsewhere.
type progress struct {
	mutex       sync.Mutex
	out         io.Writer
	bar         *progressbar.ProgressBar
	done, total int
}

func newProgress(out io.Writer, total int) *progress {
	p := &progress{out: out, total: total}
	if cli.IsTerminal(out) && total > 0 {
		p.bar = progressbar.NewOptions(total,
			progressbar.OptionSetWriter(out), progressbar.OptionSetDescription("Planning"), progressbar.OptionShowCount(),
			progressbar.OptionSetRenderBlankState(true), progressbar.OptionThrottle(50*time.Millisecond), progressbar.OptionClearOnFinish())
	}
	return p
}

func (p *progress) add(plan *messages.Plan) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done++
	if p.bar != nil {
		_ = p.bar.Add(1)
	} else if p.done == p.total || p.done%(1+p.total/mostProgressLines) == 0 {
		fmt.Fprintf(p.out, "[%d/%d] %s: %s\n", p.done, p.total, cli.Printable(plan.RegionID), plan.Status)
	}
}

func (p *progress) note(text string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.bar != nil {
		_ = p.bar.Clear()
	}
	fmt.Fprintln(p.out, text)
}

// end may be called twice.
func (p *progress) end() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}

// hintLater explains a wait that would else look like a hang.
func hintLater(ctx context.Context, s *session, ticket client.Ticket, p *progress) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var hinting sync.WaitGroup
	hinting.Go(func() {
		select {
		case <-ctx.Done():
		case <-time.After(hintAfter):
			s.hintIfUntaken(ctx, broker.BatchKey{BatchID: ticket.BatchID, Revision: ticket.Revision}, p)
		}
	})
	return func() {
		cancel()
		hinting.Wait()
	}
}

func (s *session) hintIfUntaken(ctx context.Context, key broker.BatchKey, p *progress) {
	if record, err := s.broker.Record(ctx, key); err != nil || record != nil {
		return
	}
	// A worker claims a large batch only after it has read it.
	if unserved, _ := s.broker.IsIntakeUnserved(ctx); unserved {
		p.note("No worker has taken the batch yet. It stays queued until one runs.")
	}
}
