package driverpage

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/pkg/messages"
)

// generator stands in each page's head, and tells our pages from the user's own files.
const generator = "coldroute driver page"

// Outcome lists the paths of the pages that were written, and of those that were removed as out of date.
type Outcome struct{ Written, Removed []string }

// WriteAll writes each driver's page as FOLDER/REGION/NAME.html. It removes a region's earlier pages
// that the plan does not replace, so that nobody drives yesterday's route. A region without a plan is left alone.
func WriteAll(folder string, plans []*messages.Plan) (Outcome, error) {
	var outcome Outcome
	regionNames := fileNames{}
	for _, plan := range plans {
		regionFolder := filepath.Join(folder, regionNames.claim(cmp.Or(plan.RegionID, "region")))
		if !planview.IsPlanned(plan) && len(plan.VanRoutes) == 0 {
			continue
		}
		if err := outcome.writeRegion(regionFolder, plan); err != nil {
			return outcome, err
		}
	}
	return outcome, nil
}

func (o *Outcome) writeRegion(folder string, plan *messages.Plan) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	earlier, err := pagesIn(folder)
	if err != nil {
		return err
	}
	// Removing comes first: where letter case does not count, Van-1.html and van-1.html are one file.
	for _, path := range earlier {
		if err := os.Remove(path); err != nil {
			return err
		}
	}
	names := fileNames{}
	for _, p := range pagesOf(plan) {
		html, err := p.render()
		if err != nil {
			return err
		}
		path := filepath.Join(folder, names.claim(p.Name)+".html")
		if err := os.WriteFile(path, html, 0o666); err != nil {
			return err
		}
		o.Written = append(o.Written, path)
	}
	o.Removed = append(o.Removed, slices.DeleteFunc(earlier, func(path string) bool { return slices.Contains(o.Written, path) })...)
	return nil
}

// pagesIn lists the drivers' pages in a folder.
func pagesIn(folder string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var pages []string
	for _, entry := range entries {
		if !entry.Type().IsRegular() || filepath.Ext(entry.Name()) != ".html" {
			continue
		}
		path := filepath.Join(folder, entry.Name())
		html, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if bytes.Contains(html, []byte(`<meta name="generator" content="`+generator+`">`)) {
			pages = append(pages, path)
		}
	}
	return pages, nil
}

// fileNames gives ids names that every file system takes, and that differ even where letter case does not count.
type fileNames map[string]bool

var (
	unsafeInName  = regexp.MustCompile(`[^\pL\pM\pN_-]+`)
	windowsDevice = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)$`)
)

func (taken fileNames) claim(id string) string {
	// At four bytes a letter, this stays within the usual 255 bytes.
	const mostLetters = 50
	letters := []rune(unsafeInName.ReplaceAllString(id, "_"))
	base := string(letters[:min(len(letters), mostLetters)])
	if windowsDevice.MatchString(base) {
		base += "_"
	}
	name := base
	for n := 2; taken[strings.ToLower(name)]; n++ {
		name = fmt.Sprintf("%s~%d", base, n)
	}
	taken[strings.ToLower(name)] = true
	return name
}
