// Package needschromium_test opens the report, the drivers' pages and the comparison in headless Chromium: the one that CHROMIUM
// names, or else one on the PATH.
package needschromium_test

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/coldroute/coldroute/internal/report"
	"github.com/coldroute/coldroute/pkg/messages"
)

func findBrowser(t *testing.T) string {
	t.Helper()
	if named := os.Getenv("CHROMIUM"); named != "" {
		return named
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") == "true" {
		t.Fatal("CI needs Chromium: install it, or set CHROMIUM to its path")
	}
	t.Skip("the browser tests need Chromium or Chrome: install one, or set CHROMIUM to its path")
	return ""
}

// startBrowser runs one browser until the test ends.
func startBrowser(t *testing.T) context.Context {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(findBrowser(t)), chromedp.DisableGPU, chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stopProcess := chromedp.NewExecAllocator(context.Background(), options...)
	t.Cleanup(stopProcess)
	ctx, stopBrowser := chromedp.NewContext(ctx)
	t.Cleanup(stopBrowser)
	if err := chromedp.Do(ctx, chromedp.Navigate("about:blank")); err != nil {
		t.Fatal(err)
	}
	return ctx
}

// page is a file that is open in the browser. Any message on its console fails the test.
type page struct {
	t   *testing.T
	ctx context.Context
}

func open(browser context.Context, t *testing.T, plans ...*messages.Plan) page {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	if err := report.WriteFile(path, plans, report.Options{Title: "<i>Tuesday</i>"}); err != nil {
		t.Fatal(err)
	}
	return openFile(browser, t, path)
}

func openFile(browser context.Context, t *testing.T, path string) page {
	t.Helper()
	ctx, cancel := context.WithTimeout(browser, 2*time.Minute)
	p := page{t, ctx}
	console := chromedp.Console(ctx)
	t.Cleanup(func() {
		defer cancel()
		p.settle()
		// Messages keep their order, so ours comes last.
		const last = "end of test"
		p.eval("console.log('" + last + "')")
		for message, err := range console {
			if err != nil {
				t.Fatal(err)
			}
			if message.Text == last {
				return
			}
			t.Errorf("console: %v", message)
		}
	})
	p.do(chromedp.EmulateViewport(1400, 1000), chromedp.Navigate((&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()))
	return p
}

// do acts, and waits for the page to be drawn.
func (p page) do(actions ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, actions...); err != nil {
		p.t.Fatal(err)
	}
	p.settle()
}

func (p page) settle() {
	p.t.Helper()
	p.eval("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
}

func (p page) eval(expression string) string {
	p.t.Helper()
	text, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("Promise.resolve("+expression+").then(String)", chromedp.EvalAwaitPromise))
	if err != nil {
		p.t.Fatalf("%s: %v", expression, err)
	}
	return text
}

func (p page) click(selector string) {
	p.t.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

// shows checks that an element's visible text has the parts, in their order.
func (p page) shows(selector string, parts ...string) {
	p.t.Helper()
	whole := p.eval(fmt.Sprintf("(node => node?.checkVisibility() ? node.innerText : '(not shown)')(document.querySelector(%q))", selector))
	rest := whole
	for _, part := range parts {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			p.t.Errorf("%s lacks %q, or has it out of order:\n%s", selector, part, whole)
			return
		}
	}
}

func (p page) counts(selector string, want int) {
	p.t.Helper()
	if got := p.eval(fmt.Sprintf("document.querySelectorAll(%q).length", selector)); got != fmt.Sprint(want) {
		p.t.Errorf("%s: got %s, want %d", selector, got, want)
	}
}

// onAPhone narrows the screen to 390 pixels, and checks that nothing then sticks out sideways.
func (p page) onAPhone() {
	p.t.Helper()
	p.do(chromedp.EmulateViewport(390, 844))
	const tooWide = "[...document.querySelectorAll('body *')].filter(node => node.getBoundingClientRect().right > 390).map(node => node.tagName)"
	if nodes := p.eval(tooWide); nodes != "" || p.eval("innerWidth") != "390" {
		p.t.Errorf("wider than a phone: %s", nodes)
	}
}

func (p page) mapImage() string {
	p.t.Helper()
	return p.eval("document.querySelector('.stage canvas').toDataURL()")
}
