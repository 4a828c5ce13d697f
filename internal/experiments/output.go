package experiments

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// Table is a result, with the name of its files, less the extension.
type Table struct {
	Name, Title string
	Header      []string
	Rows        [][]string
}

// decimal leaves the cell empty where there is no figure.
func decimal(value float64) string {
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return ""
	case math.Abs(value) < 0.005:
		return "0.00"
	}
	return fmt.Sprintf("%.2f", value)
}

// Markdown gives the table without its title.
func (t Table) Markdown() string {
	line := func(cells []string) string { return "| " + strings.Join(cells, " | ") + " |\n" }
	var text strings.Builder
	text.WriteString(line(t.Header) + "|---" + strings.Repeat("|--:", len(t.Header)-1) + "|\n")
	for _, row := range t.Rows {
		text.WriteString(line(row))
	}
	return text.String()
}

// Write saves each table as Markdown and CSV, and each plot as SVG.
func (o Output) Write(folder string) error {
	for _, t := range o.Tables {
		var cells bytes.Buffer
		if err := csv.NewWriter(&cells).WriteAll(append([][]string{t.Header}, t.Rows...)); err != nil {
			return err
		}
		for extension, data := range map[string][]byte{".csv": cells.Bytes(), ".md": []byte(t.Markdown())} {
			if err := os.WriteFile(filepath.Join(folder, t.Name+extension), data, 0o644); err != nil {
				return err
			}
		}
	}
	for _, p := range o.Plots {
		if err := p.WriteFile(filepath.Join(folder, p.Name+".svg")); err != nil {
			return err
		}
	}
	return nil
}

// slot matches a place for a table in a Markdown page, with the table that is there now.
var slot = regexp.MustCompile(`(?m)^<!-- table ([\w-]+) -->\r?\n(?:\|.*\n)*`)

// CheckPage refuses a page that Refresh could not change.
func CheckPage(path string) error {
	page, err := os.ReadFile(path)
	if err == nil && !slot.Match(page) {
		return fmt.Errorf("%s has no line of the form <!-- table NAME -->", path)
	}
	return err
}

// Refresh replaces the table under each line "<!-- table NAME -->" of a Markdown page,
// and redraws each plot that the page shows as images/paper-NAME.svg.
func (o Output) Refresh(path string) error {
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	for _, p := range o.Plots {
		image := "images/paper-" + p.Name + ".svg"
		if !bytes.Contains(page, []byte(image)) {
			continue
		}
		file := filepath.Join(filepath.Dir(path), image)
		if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
			return err
		}
		if err := p.WriteFile(file); err != nil {
			return err
		}
	}
	return os.WriteFile(path, slot.ReplaceAllFunc(page, func(old []byte) []byte {
		for _, t := range o.Tables {
			if t.Name == string(slot.FindSubmatch(old)[1]) {
				return fmt.Appendf(nil, "<!-- table %s -->\n%s", t.Name, t.Markdown())
			}
		}
		return old
	}), 0o644)
}
