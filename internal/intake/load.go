// Package intake turns the files that users name into batches: JSON batches and
// regions, published benchmarks, workbooks, and tables of orders.
package intake

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/internal/textfile"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Options steers Load.
type Options struct {
	// Orders names a table whose rows replace the file's orders.
	Orders table.Options
	// SetAsideBadOrders gives every region `bad_orders: "set_aside"`.
	SetAsideBadOrders bool
	// Start replaces every region's start. Now is when "tomorrow" is said; the zero time is the present.
	Start string
	Now   time.Time
	// Notes receives a line for each thing that the user should know about how a file was read.
	Notes io.Writer
}

// Register adds --start, --set-aside-bad-orders, --orders and the flags that describe a table.
func (o *Options) Register(flags *pflag.FlagSet) {
	flags.StringVar(&o.Start, "start", "", "each region's start, as a `time` in its own zone: \"tomorrow 06:00\", \"2026-12-22 06:00\" or the next 06:00")
	flags.BoolVar(&o.SetAsideBadOrders, "set-aside-bad-orders", false, "leave out an order whose own fields are wrong, and plan the rest")
	o.Orders.Register(flags)
}

func (o Options) note(text string) {
	if o.Notes != nil {
		fmt.Fprintln(o.Notes, text)
	}
}

// Load reads a workbook, a batch, a region or a benchmark file, told apart by content. The path "-"
// is standard input. Every error is the user's. A fault inside a region is none: the
// region stays raw, and gets its rejected plan from whoever decodes it.
func Load(path string, opts Options) (*Input, error) {
	if err := opts.Orders.Check(); err != nil {
		return nil, err
	}
	data, err := ReadFile(path)
	if err != nil {
		return nil, err
	}
	return read(path, data, opts)
}

func read(path string, data []byte, opts Options) (*Input, error) {
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	if path == "-" {
		name = "stdin"
	}
	input, err := parse(name, data, opts)
	if err != nil {
		return nil, withPath(path, err)
	}
	input.readAt = opts.now()
	if opts.Start != "" {
		if err := input.setStart(opts); err != nil {
			return nil, err
		}
	}
	if opts.SetAsideBadOrders {
		for i, raw := range input.Regions {
			input.Regions[i] = withField(raw, "bad_orders", rawjson.String(string(messages.BadOrdersSetAside)))
		}
	}
	switch {
	case opts.Orders.Path != "":
		err = input.readOrders(opts)
	case input.book == nil:
		err = opts.Orders.CheckUnused()
	default:
		err = withPath(path, input.readOrders(opts))
	}
	if err != nil {
		return nil, err
	}
	input.settleDay(opts)
	if input.book = nil; !input.IsBatch {
		input.Batch = NewBatch(input.Regions).Batch
	}
	return input, nil
}

// ReadFile reads a text file, or standard input for "-", as UTF-8 and up to the limit of a message.
func ReadFile(path string) ([]byte, error) {
	file := os.Stdin
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, err
		}
		defer file.Close()
	}
	tooLarge := fmt.Errorf("%s is over the limit of %d bytes", path, messages.MaxMessageBytes)
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil {
		if info.Size() > messages.MaxMessageBytes {
			return nil, tooLarge
		}
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := data.ReadFrom(io.LimitReader(file, messages.MaxMessageBytes+1)); err != nil {
		return nil, err
	}
	if data.Len() > messages.MaxMessageBytes {
		return nil, tooLarge
	}
	return textfile.UTF8(data.Bytes()), nil
}

func parse(name string, data []byte, opts Options) (*Input, error) {
	if table.IsWorkbook(data) {
		return parseWorkbook(name, data, opts)
	}
	text := bytes.TrimSpace(data)
	if len(text) == 0 {
		return nil, errors.New("the file is empty")
	}
	if text[0] == '{' {
		return parseJSON(data)
	}
	if bytes.Contains(text, []byte(`"region_id"`)) {
		return nil, fmt.Errorf("a batch or a region is one JSON object and begins with {, but this file begins with %.12q", text)
	}
	region, err := parseBenchmark(string(data), opts)
	if err != nil {
		return nil, err
	}
	region.RegionID = name
	raw, err := Raw(region)
	if err != nil {
		return nil, err
	}
	return &Input{Regions: []messages.RawRegion{raw}}, nil
}

func parseJSON(data []byte) (*Input, error) {
	object, whole := rawjson.ParseObject(data)
	if bytes.Equal(object.Get("schema"), []byte(`"`+messages.PlanSchema+`"`)) {
		return nil, errors.New("this is a plan, where a batch or a region belongs")
	}
	if object.Get("regions") != nil || object.Get("batch_id") != nil && object.Get("region_id") == nil {
		batch, regions, problems := messages.SplitBatch(data)
		if len(problems) > 0 {
			return nil, problems
		}
		return &Input{IsBatch: true, Batch: *batch, Regions: regions}, nil
	}
	if !whole {
		_, problems := messages.DecodeRegion(data)
		return nil, onlySyntax(problems)
	}
	raw := messages.RawRegion{
		ID:     only(object, "region_id").RegionID,
		Orders: len(rawjson.List(object.Get("orders"))),
		JSON:   bytes.TrimSpace(data),
	}
	return &Input{Regions: []messages.RawRegion{raw}}, nil
}

// onlySyntax leaves out the other faults, which a misplaced brace may have caused.
func onlySyntax(problems messages.Problems) messages.Problems {
	for _, p := range problems {
		if p.Code == "syntax" {
			return messages.Problems{p}
		}
	}
	return problems
}

// only decodes a few fields of a raw region. Their faults show when the whole is decoded.
func only(object rawjson.Object, fields ...string) *messages.Region {
	var few rawjson.Object
	for _, field := range fields {
		if value := object.Get(field); value != nil {
			few.Set(field, value)
		}
	}
	region, _ := messages.DecodeRegion(few.Bytes())
	return region
}
