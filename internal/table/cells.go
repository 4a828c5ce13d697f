package table

import "fmt"

// Sheet is the rows of a sheet, or of a text file, that are not empty.
type Sheet struct {
	// Name is empty for a text file.
	Name string
	Rows []TextRow
}

// TextRow is a row's cells as text, with its number as a spreadsheet shows it.
type TextRow struct {
	Number int
	Cells  []string
}

// ReadCells reads every sheet of a workbook, or the one table of a CSV or TSV file, without giving it a meaning.
func ReadCells(path string) ([]Sheet, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	grids, err := readGrids(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	sheets := make([]Sheet, len(grids))
	for i, g := range grids {
		sheets[i].Name = g.sheet
		for _, l := range g.lines {
			row := TextRow{Number: l.number}
			for _, c := range l.cells {
				row.Cells = append(row.Cells, c.text)
			}
			sheets[i].Rows = append(sheets[i].Rows, row)
		}
	}
	return sheets, nil
}

func readGrids(data []byte) ([]*grid, error) {
	if !IsWorkbook(data) {
		g, err := (&reader{noted: map[string]bool{}}).readText(data)
		return []*grid{g}, err
	}
	book, err := OpenBook(data)
	if err != nil {
		return nil, err
	}
	var grids []*grid
	for _, name := range book.SheetNames() {
		g, err := book.grid(name)
		if err != nil {
			return nil, err
		}
		grids = append(grids, g)
	}
	return grids, nil
}

// Fold leaves only the letters and digits of a header, in lower case and without accents.
func Fold(header string) string { return fold(header) }
