package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// readWorkbook reads the one sheet that holds orders.
func (r *reader) readWorkbook(data []byte) (*grid, error) {
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzippedBytes, UnzipXMLSizeLimit: maxUnzippedBytes})
	if err != nil {
		return nil, fmt.Errorf("not a readable XLSX workbook (%w); save it again as XLSX or CSV", err)
	}
	defer book.Close()
	name, err := r.chooseSheet(book)
	if err != nil {
		return nil, err
	}
	s := sheet{book: book, name: name, timeStyles: map[int]bool{}}
	g, err := s.read()
	if err != nil {
		return nil, fmt.Errorf("sheet %q: %w", name, err)
	}
	if len(s.hidden) > 0 {
		r.note("rows that the sheet hides are read too: %s; --skip-rows leaves them out", listNumbers(s.hidden))
	}
	return g, nil
}

func (r *reader) chooseSheet(book *excelize.File) (string, error) {
	names := book.GetSheetList()
	if len(names) == 0 {
		return "", errors.New("not an XLSX workbook; save it as XLSX or CSV")
	}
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
	var withOrders []string
	for _, name := range names {
		if visible, _ := book.GetSheetVisible(name); visible && r.holdsOrders(preview(book, name)) {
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

// preview returns the top of a sheet as text. A sheet without cells, such as a chart, is empty.
func preview(book *excelize.File, name string) *grid {
	g := &grid{}
	rows, err := book.Rows(name)
	if err != nil {
		return g
	}
	defer rows.Close()
	for number := 1; len(g.lines) < headerSearchRows && rows.Next(); number++ {
		texts, _ := rows.Columns()
		l := line{number: number}
		for _, text := range texts {
			l.cells = append(l.cells, newTextCell(text))
		}
		g.add(l)
	}
	return g
}

func (r *reader) holdsOrders(g *grid) bool {
	at, _ := r.findHeader(g)
	if at < 0 {
		return false
	}
	header, _ := r.joinHeaderRows(g.lines, at)
	found := r.fieldsIn(header)
	return found[fieldID] && found[fieldDemand]
}
