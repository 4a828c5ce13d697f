package table

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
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
	fields  map[field]*column
	numbers numberStyle
	times   timeStyle
	notes   []string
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

func parse(data []byte, opts Options) (*Orders, error) {
	r := &reader{opts: opts}
	if err := r.parseColumnFlags(); err != nil {
		return nil, err
	}
	g, err := r.readGrid(data)
	if err != nil {
		return nil, err
	}
	at, _ := r.findHeader(g)
	switch {
	case len(g.lines) == 0:
		return nil, errors.New("the table is empty")
	case at < 0:
		return nil, fmt.Errorf("--header-row %d: that row is empty", opts.HeaderRow)
	}
	header, last := r.joinHeaderRows(g.lines, at)
	if err := r.assignFields(header); err != nil {
		return nil, err
	}
	if at > 0 {
		r.note("the header is row %d; the rows above it are not orders", header.number)
	}
	return r.readOrders(g.lines[last+1:], header, g.delimiter)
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

func (r *reader) readGrid(data []byte) (*grid, error) {
	if IsWorkbook(data) {
		book, err := OpenBook(data)
		if err != nil {
			return nil, err
		}
		return r.readWorkbook(book)
	}
	if r.opts.Sheet != "" {
		return nil, errors.New("--sheet is for workbooks, and this is a text file")
	}
	return r.readText(data)
}

// note records something that the user should know, once.
func (r *reader) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(r.notes, text) {
		r.notes = append(r.notes, text)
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
