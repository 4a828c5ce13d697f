package table

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
)

// maxListed bounds the faults, rows or names in one message.
const maxListed = 20

// reader holds what is learnt about one table as it is read.
type reader struct {
	opts Options
	// named is --column, by headerKey.
	named   map[string]field
	columns []*column
	layout
	headerRow int
	// windowNumbers lists the windows that have columns, from 1.
	windowNumbers []int
	numbers       numberStyle
	times         timeStyle
	notes         []string
	noted         map[string]bool
}

// Read reads the table at opts.Path. Every error is a fault of the file or the options.
func Read(opts Options) (*Orders, error) {
	if err := opts.Check(); err != nil {
		return nil, err
	}
	data, err := readFile(opts.Path)
	if err != nil {
		return nil, err
	}
	orders, err := parse(data, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", opts.Path, err)
	}
	return orders, nil
}

// Orders reads the sheet that holds orders. It leaves out opts.Path.
func (b *Book) Orders(opts Options) (*Orders, error) {
	r, err := newReader(opts)
	if err != nil {
		return nil, err
	}
	g, err := r.readWorkbook(b)
	if err != nil {
		return nil, err
	}
	return r.read(g)
}

func newReader(opts Options) (*reader, error) {
	r := &reader{opts: opts, noted: map[string]bool{}}
	return r, r.parseColumnFlags()
}

func parse(data []byte, opts Options) (*Orders, error) {
	if IsWorkbook(data) {
		book, err := OpenBook(data)
		if err != nil {
			return nil, err
		}
		return book.Orders(opts)
	}
	if opts.Sheet != "" {
		return nil, errors.New("--sheet is for workbooks, and this is a text file")
	}
	r, err := newReader(opts)
	if err != nil {
		return nil, err
	}
	g, err := r.readText(data)
	if err != nil {
		return nil, err
	}
	return r.read(g)
}

func (r *reader) read(g *grid) (*Orders, error) {
	r.sheet = g.sheet
	at, _ := r.findHeader(g)
	switch {
	case len(g.lines) == 0:
		return nil, errors.New("the table is empty")
	case at < 0:
		return nil, fmt.Errorf("--header-row %d: that row is empty", r.opts.HeaderRow)
	}
	header, first, last := r.joinHeaderRows(g.lines, at)
	below, err := r.dropSkipped(g.lines[last+1:])
	if err != nil {
		return nil, err
	}
	if err := r.readHeader(header, below); err != nil {
		return nil, err
	}
	if first > 0 {
		r.note("the header is %s; the rows above it are not orders", r.rowName(header.number))
	}
	return r.readOrders(below, g.lines[first:last+1], g.delimiter)
}

func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxTextBytes+1))
	if len(data) > maxTextBytes {
		return nil, fmt.Errorf("%s is over the limit of %d MiB", path, maxTextBytes>>20)
	}
	return data, err
}

// note records something that the user should know, once.
func (r *reader) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !r.noted[text] {
		r.notes, r.noted[text] = append(r.notes, text), true
	}
}

func listQuoted(names []string) string { return list(names, strconv.Quote) }

func listNumbers(numbers []int) string { return list(numbers, strconv.Itoa) }

func list[T int | string](items []T, format func(T) string) string {
	var texts []string
	for _, item := range items[:min(len(items), maxListed)] {
		texts = append(texts, format(item))
	}
	if len(items) > maxListed {
		texts = append(texts, fmt.Sprintf("and %d more", len(items)-maxListed))
	}
	return strings.Join(texts, ", ")
}
