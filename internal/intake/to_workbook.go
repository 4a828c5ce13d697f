package intake

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/workbook"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Workbook gives the input's one region as an XLSX file. It reads the file again, and
// refuses to return one that has lost anything.
func (in *Input) Workbook() ([]byte, error) {
	if len(in.Regions) != 1 {
		return nil, fmt.Errorf("a workbook holds one region, and the batch has %d; pick one with --region, such as --region %q", len(in.Regions), in.Regions[0].ID)
	}
	region, problems := messages.DecodeRegion(in.Regions[0].JSON)
	for i, order := range region.Orders {
		for _, fault := range order.Faults {
			problems = append(problems, messages.Problem{Path: fmt.Sprintf("orders[%d]", i), Code: fault.Code, Message: fault.Message})
		}
	}
	if len(problems) > 0 {
		return nil, in.Located(in.Regions[0].ID, problems)
	}
	opts := workbook.Options{AnyDay: in.isForAnyDay()}
	if in.IsBatch {
		opts.Batch = &in.Batch
	}
	data, err := writeWhole(region, opts)
	if err != nil {
		opts.MetaAsJSON = true
		data, err = writeWhole(region, opts)
	}
	return data, err
}

func writeWhole(region *messages.Region, opts workbook.Options) ([]byte, error) {
	data, err := workbook.Write(region, opts)
	if err != nil {
		return nil, err
	}
	var readOpts Options
	if region.Start != nil {
		readOpts.Now = *region.Start
	}
	again, err := read("", data, readOpts)
	if err != nil {
		return nil, fmt.Errorf("a workbook cannot hold this region: %w", err)
	}
	copied, _ := messages.DecodeRegion(again.Regions[0].JSON)
	want, wantErr := comparableJSON(region)
	got, gotErr := comparableJSON(copied)
	if err := errors.Join(wantErr, gotErr); err != nil {
		return nil, err
	}
	if path, differs := firstDifference(region, "", want, got); differs {
		return nil, fmt.Errorf("a workbook cannot hold %s exactly; a cell loses spaces around a name, for example", path)
	}
	return data, nil
}

// comparableJSON encodes a region with one form for the things that have two.
func comparableJSON(region *messages.Region) ([]byte, error) {
	plain := *region
	plain.Orders = slices.Clone(region.Orders)
	for i := range plain.Orders {
		order := &plain.Orders[i]
		order.Windows, order.Window = order.AllWindows(), nil
		if len(order.Windows) == 1 && order.Windows[0] == (messages.Window{}) {
			order.Windows = nil
		}
	}
	if plain.Start != nil {
		plain.Start = new(plain.Start.In(plain.Zone()))
	}
	return rawjson.Marshal(&plain)
}

// firstDifference finds a path at which two JSON values mean different things.
func firstDifference(region *messages.Region, path string, want, got []byte) (string, bool) {
	if bytes.Equal(want, got) {
		return "", false
	}
	if wanted, isObject := rawjson.ParseObject(want); isObject {
		found, _ := rawjson.ParseObject(got)
		for name := range slices.Concat(wanted, found).All() {
			a, b := wanted.Get(name), found.Get(name)
			if isSameField(region, name, a, b) {
				continue
			}
			if at, differs := firstDifference(region, path+"."+name, a, b); differs || name == "meta" {
				return cmp.Or(at, strings.TrimPrefix(path+".meta", ".")), true
			}
		}
		return "", false
	}
	wanted, found := rawjson.List(want), rawjson.List(got)
	if len(wanted) != len(found) || len(wanted) == 0 && string(want) != "[]" {
		return path[1:], true
	}
	for i := range wanted {
		if at, differs := firstDifference(region, fmt.Sprintf("%s[%d]", path, i), wanted[i], found[i]); differs {
			return at, true
		}
	}
	return "", false
}

// isSameField holds for two ways to write one value, such as "9:00" and "09:00", or 0 and -0.
func isSameField(region *messages.Region, name string, a, b []byte) bool {
	var first, second messages.Time
	switch {
	case a == nil || b == nil:
		return false
	case name == "meta":
		return bytes.Equal(rawjson.Plain(a), rawjson.Plain(b))
	case first.UnmarshalJSON(a) != nil || second.UnmarshalJSON(b) != nil:
		return false
	case slices.Contains([]string{"from", "to", "release", "latest_return", "earliest_departure"}, name):
		return region.Minutes(first) == region.Minutes(second)
	}
	return a[0] != '"' && b[0] != '"' && first == second
}
