// Package report writes plans as one HTML page that opens offline.
//
// The plans go into the page as JSON, and the scripts in page/ draw them. The scripts
// set a user's text only as text nodes, and the page's content security policy lets
// nothing else run or load.
package report

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
)

//go:embed page
var files embed.FS

var pageTemplate = template.Must(template.ParseFS(files, "page/page.html"))

// WriteFile writes the page to path, and makes its folder if need be.
func WriteFile(path string, plans []*messages.Plan, opts Options) error {
	var page bytes.Buffer
	if err := Write(&page, plans, opts); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return os.WriteFile(path, page.Bytes(), 0o666)
}

// Write writes the page, with the regions in the order given.
func Write(w io.Writer, plans []*messages.Plan, opts Options) error {
	tileOrigin, err := opts.tileOrigin()
	if err != nil {
		return err
	}
	style, err := join("page/*.css")
	if err != nil {
		return err
	}
	script, err := join("page/*.js")
	if err != nil {
		return err
	}
	// The files only declare things, so their order does not matter.
	script = "'use strict';\n" + script + "start();\n"
	data := pageData{Tiles: opts.Tiles, TilesCredit: opts.TilesCredit, Regions: make([]region, len(plans))}
	for i, plan := range plans {
		data.Regions[i] = newRegion(plan)
	}
	return pageTemplate.Execute(w, struct {
		Title, Policy string
		Style         template.CSS
		Script        template.JS
		Data          pageData
	}{
		Title: cmp.Or(opts.Title, defaultTitle(plans)),
		Policy: fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; script-src %s; style-src %s; img-src data: %s",
			hashSource(script), hashSource(style), tileOrigin),
		Style: template.CSS(style), Script: template.JS(script), Data: data,
	})
}

func join(pattern string) (string, error) {
	names, err := fs.Glob(files, pattern)
	if err != nil {
		return "", err
	}
	var joined strings.Builder
	for _, name := range names {
		text, err := files.ReadFile(name)
		if err != nil {
			return "", err
		}
		joined.Write(text)
	}
	// A browser drops carriage returns before it checks the hash, and a checkout on Windows may have them.
	return strings.ReplaceAll(joined.String(), "\r", ""), nil
}

func hashSource(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func defaultTitle(plans []*messages.Plan) string {
	if len(plans) == 0 || plans[0].BatchID == "" || slices.ContainsFunc(plans, func(p *messages.Plan) bool { return p.BatchID != plans[0].BatchID }) {
		return "Delivery plan"
	}
	return "Delivery plan " + plans[0].BatchID
}
