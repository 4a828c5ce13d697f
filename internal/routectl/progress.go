package routectl

import (
	"fmt"
	"io"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// progress shows a search's falling cost on a terminal, and nothing elsewhere.
type progress struct {
	name string
	bar  *progressbar.ProgressBar
}

func newProgress(w io.Writer, name string) progress {
	if !cli.IsTerminal(w) {
		return progress{}
	}
	return progress{name, progressbar.NewOptions(-1,
		progressbar.OptionSetWriter(w), progressbar.OptionSetDescription(name), progressbar.OptionSpinnerType(14),
		progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionSetElapsedTime(false), progressbar.OptionSetRenderBlankState(true),
		progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())}
}

func (p progress) callback() func(optimizer.Progress) {
	if p.bar == nil {
		return nil
	}
	return func(now optimizer.Progress) {
		text := fmt.Sprintf("%s  %.1f s  cost %.2f", p.name, now.Elapsed.Seconds(), now.Cost)
		if now.Unserved > 0 {
			text += fmt.Sprintf("  %d unserved", now.Unserved)
		}
		p.bar.Describe(text)
	}
}

func (p progress) clear() {
	if p.bar != nil {
		// A terminal that cannot be written to is no reason to lose the plan.
		_ = p.bar.Finish()
	}
}
