package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Book is an open XLSX or ODS workbook. It is wholly in memory, and needs no closing.
type Book struct{ sheets sheetSource }

// sheetSource is a workbook in one file format.
type sheetSource interface {
	names() []string
	isVisible(name string) bool
	grid(name string) (*grid, error)
	// preview holds at least the top of a sheet, as text. A sheet without cells, such as a chart, is empty.
	preview(name string) *grid
}

var (
	zipMark = []byte("PK\x03\x04")
	// oleMark begins an XLS file, and an XLSX file with a password.
	oleMark = []byte{0xd0, 0xcf, 0x11, 0xe0}
)

// IsWorkbook tells formats apart by content, since a file's extension often lies.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, zipMark) || bytes.HasPrefix(data, oleMark)
}

// OpenBook opens a workbook that is within the limits.
func OpenBook(data []byte) (*Book, error) {
	if bytes.HasPrefix(data, oleMark) {
		return nil, errors.New("this is an old XLS workbook, or one with a password; save it as XLSX, without a password")
	}
	open := openXLSX
	if bytes.Contains(data[:min(len(data), 100)], []byte("opendocument")) {
		open = openODS
	}
	sheets, err := open(data)
	if err != nil {
		return nil, err
	}
	if len(sheets.names()) == 0 {
		return nil, unreadable(errors.New("it has no sheet"))
	}
	return &Book{sheets}, nil
}

func unreadable(err error) error {
	return fmt.Errorf("not a readable XLSX workbook (%w); save it again as XLSX", err)
}

// SheetNames lists the sheets, hidden ones too.
func (b *Book) SheetNames() []string { return b.sheets.names() }

// FindSheet returns the one of names that is name in any letter case, or else "".
func FindSheet(names []string, name string) string {
	if at := slices.IndexFunc(names, func(other string) bool { return fold(other) == fold(name) }); at >= 0 {
		return names[at]
	}
	return ""
}

func (b *Book) grid(name string) (*grid, error) {
	g, err := b.sheets.grid(name)
	if err != nil {
		return nil, fmt.Errorf("sheet %q: %w", name, err)
	}
	return g, nil
}

// readWorkbook reads the one sheet that holds orders.
func (r *reader) readWorkbook(book *Book) (*grid, error) {
	if r.opts.Encoding != "" || r.opts.Delimiter != "" {
		return nil, errors.New("--encoding and --delimiter are for text files, and this is a workbook")
	}
	name, err := r.chooseSheet(book.sheets)
	if err != nil {
		return nil, err
	}
	return book.grid(name)
}

func (r *reader) chooseSheet(book sheetSource) (string, error) {
	names := book.names()
	if r.opts.Sheet != "" {
		at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, r.opts.Sheet) })
		if at < 0 {
			return "", fmt.Errorf("--sheet %q: the sheets are %s", r.opts.Sheet, listQuoted(names))
		}
		return names[at], nil
	}
	if len(names) == 1 {
		return names[0], nil
	}
	// A whole day's workbook also has ids and quantities on its other sheets.
	if name := FindSheet(names, "Orders"); name != "" && FindSheet(names, "Sites") != "" {
		return name, nil
	}
	var withOrders []string
	for _, name := range names {
		if book.isVisible(name) && r.holdsOrders(book.preview(name)) {
			withOrders = append(withOrders, name)
		}
	}
	switch len(withOrders) {
	case 0:
		return "", fmt.Errorf("no visible sheet has a header with an id and a demand; pick one of %s with --sheet", listQuoted(names))
	case 1:
		r.note("read sheet %q, of %s", withOrders[0], listQuoted(names))
		return withOrders[0], nil
	}
	return "", fmt.Errorf("sheets %s all hold orders; pick one with --sheet", listQuoted(withOrders))
}

func (r *reader) holdsOrders(g *grid) bool {
	at, _ := r.findHeader(g)
	if at < 0 {
		return false
	}
	header, _, _ := r.joinHeaderRows(g.lines, at)
	found := r.fieldsIn(header)
	return found[fieldID] && found[fieldDemand]
}
