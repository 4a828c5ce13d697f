package workbook

import (
	_ "embed"

	"github.com/coldroute/coldroute/pkg/messages"
)

//go:embed template.json
var templateRegion []byte

// Template is a small synthetic day that plans as it is, on whatever date.
func Template() ([]byte, error) {
	region, problems := messages.DecodeRegion(templateRegion)
	if len(problems) > 0 {
		return nil, problems
	}
	return Write(region, Options{AnyDay: true})
}
