package table

import (
	"bytes"

	"github.com/xuri/excelize/v2"
)

type xlsxBook struct{ file *excelize.File }

func openXLSX(data []byte) (sheetSource, error) {
	if err := checkLimits(data); err != nil {
		return nil, err
	}
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzippedBytes, UnzipXMLSizeLimit: maxUnzippedBytes})
	if err != nil {
		return nil, unreadable(err)
	}
	return xlsxBook{file}, nil
}

func (b xlsxBook) names() []string { return b.file.GetSheetList() }

func (b xlsxBook) isVisible(name string) bool {
	visible, _ := b.file.GetSheetVisible(name)
	return visible
}

func (b xlsxBook) grid(name string) (*grid, error) {
	return (&sheet{book: b.file, name: name, styles: map[int]cellStyle{}}).read()
}

func (b xlsxBook) preview(name string) *grid {
	g := &grid{}
	rows, err := b.file.Rows(name)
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
