package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
)

// odsBook is an OpenDocument spreadsheet, as LibreOffice saves by default.
type odsBook struct {
	grids  []*grid
	hidden map[string]bool
}

func (b *odsBook) names() []string {
	names := make([]string, len(b.grids))
	for i, g := range b.grids {
		names[i] = g.sheet
	}
	return names
}

func (b *odsBook) isVisible(name string) bool { return !b.hidden[name] }

func (b *odsBook) grid(name string) (*grid, error) {
	at := slices.Index(b.names(), name)
	if at < 0 {
		return nil, errors.New("there is no such sheet")
	}
	// A reader edits its grid.
	g := &grid{sheet: name, lines: slices.Clone(b.grids[at].lines)}
	for i := range g.lines {
		g.lines[i].cells = slices.Clone(g.lines[i].cells)
	}
	return g, nil
}

func (b *odsBook) preview(name string) *grid { return b.grids[slices.Index(b.names(), name)] }

func openODS(data []byte) (sheetSource, error) {
	archive, _, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(archive.File, func(part *zip.File) bool { return part.Name == "content.xml" })
	if at < 0 {
		return nil, errors.New("this OpenDocument file has a password or no content; save it as XLSX, without a password")
	}
	content, err := unzip(archive.File[at])
	if err != nil {
		return nil, unreadable(err)
	}
	if err := checkODSTags(content); err != nil {
		return nil, err
	}
	r := odsReader{book: &odsBook{hidden: map[string]bool{}}, styles: map[string]odsStyle{}, bytes: len(content)}
	return r.book, r.read(xml.NewDecoder(bytes.NewReader(content)))
}

// checkODSTags refuses a large file before the slow decoding of its XML. Repeated rows and cells are counted later.
func checkODSTags(content []byte) error {
	sheets, cells := -1, 0
	for sheet := range bytes.SplitSeq(content, []byte("<table:table ")) {
		sheets, cells = sheets+1, cells+bytes.Count(sheet, []byte("<table:table-cell"))
		if err := checkCounts(sheets, bytes.Count(sheet, []byte("<table:table-row ")), cells); err != nil {
			return err
		}
	}
	return nil
}

type odsStyle struct {
	Name string `xml:"name,attr"`
	Text struct {
		LineThrough string `xml:"text-line-through-style,attr"`
	} `xml:"text-properties"`
	Table struct {
		Display string `xml:"display,attr"`
	} `xml:"table-properties"`
}

type odsRow struct {
	Repeated   int    `xml:"number-rows-repeated,attr"`
	Visibility string `xml:"visibility,attr"`
	// Cells also holds the cells that a merged one covers.
	Cells []odsCell `xml:",any"`
}

type odsReader struct {
	book   *odsBook
	styles map[string]odsStyle
	// cells and bytes count the workbook so far, with each repetition.
	cells, bytes int
	// rows is the number of the sheet's last row so far.
	rows   int
	merges []odsMerge
}

// odsMerge is a cell that is merged down its column.
type odsMerge struct {
	cell
	column, lastRow int
}

func (r *odsReader) read(decoder *xml.Decoder) error {
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return unreadable(err)
		}
		if start, ok := token.(xml.StartElement); ok {
			if err := r.readElement(decoder, &start); err != nil {
				return err
			}
		}
	}
}

func (r *odsReader) readElement(decoder *xml.Decoder, start *xml.StartElement) error {
	switch name := start.Name.Local; {
	case name == "style":
		var style odsStyle
		if err := decoder.DecodeElement(&style, start); err != nil {
			return unreadable(err)
		}
		r.styles[style.Name] = style
	case name == "table":
		sheet := attributeOf(start, "name")
		r.book.grids, r.rows, r.merges = append(r.book.grids, &grid{sheet: sheet}), 0, nil
		r.book.hidden[sheet] = r.styles[attributeOf(start, "style-name")].Table.Display == "false"
	case name == "table-row" && len(r.book.grids) > 0:
		var row odsRow
		if err := decoder.DecodeElement(&row, start); err != nil {
			return unreadable(err)
		}
		return r.addRow(row)
	}
	return nil
}

// repetitions bounds a count from the file, so that sums and products of such counts cannot overflow.
func repetitions(count int) int { return min(max(1, count), maxCells+1) }

func (r *odsReader) addRow(row odsRow) error {
	g, first, count := r.book.grids[len(r.book.grids)-1], r.rows+1, repetitions(row.Repeated)
	r.rows += count
	l, merges, err := r.lineOf(row, first, count)
	if err != nil || len(l.cells) == 0 {
		return err
	}
	if err := checkCounts(len(r.book.grids), len(g.lines)+count, r.cells); err != nil {
		return err
	}
	r.merges = slices.DeleteFunc(r.merges, func(m odsMerge) bool { return m.lastRow < first })
	for _, m := range r.merges {
		l.putMerged(m.column, m.cell)
	}
	r.merges = append(r.merges, merges...)
	for l.number = first; l.number < first+count; l.number++ {
		g.add(l)
	}
	return nil
}

// lineOf gives a row up to its last value, and its cells that are merged downwards.
func (r *odsReader) lineOf(row odsRow, number, count int) (line, []odsMerge, error) {
	l := line{hidden: row.Visibility != "" && row.Visibility != "visible", computed: true}
	var merges []odsMerge
	width := 0
	for _, stored := range row.Cells {
		column, c := width, stored.value()
		width += repetitions(stored.Repeated)
		if c.text == "" {
			continue
		}
		r.cells += (width-len(l.cells))*count + (repetitions(stored.RowsSpanned)-1)*width
		if err := checkCounts(0, 0, r.cells); err != nil {
			return l, nil, err
		}
		if r.bytes += len(c.text) * ((width-column)*count + repetitions(stored.RowsSpanned) - 2); r.bytes+len(c.text) > maxUnzippedBytes {
			return l, nil, errUnpacksTooLarge
		}
		lineThrough := r.styles[stored.Style].Text.LineThrough
		c.struck = lineThrough != "" && lineThrough != "none"
		l.cells = append(append(l.cells, make([]cell, column-len(l.cells))...), slices.Repeat([]cell{c}, width-column)...)
		l.computed = l.computed && stored.Formula != ""
		if stored.RowsSpanned > 1 {
			merges = append(merges, odsMerge{c, column, number + repetitions(stored.RowsSpanned) - 1})
		}
	}
	return l, merges, nil
}

func attributeOf(start *xml.StartElement, name string) string {
	for _, attribute := range start.Attr {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}
