package compare

import (
	"bytes"
	_ "embed"
	"html/template"
)

//go:embed page.html
var pageSource string

var pageTemplate = template.Must(template.New("page").Parse(pageSource))

// Page is the comparison as one HTML file, without scripts, that opens offline.
func (c *Comparison) Page() ([]byte, error) {
	var out bytes.Buffer
	err := pageTemplate.Execute(&out, c)
	return out.Bytes(), err
}
