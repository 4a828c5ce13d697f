package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"
)

// A file past one of these limits is refused before any of its cells is read.
const (
	maxTextBytes     = 256 << 20
	maxWorkbookBytes = 64 << 20
	maxUnzippedBytes = 256 << 20
	maxSheets        = 200
	// maxRows is for one sheet, and counts the rows that have cells.
	maxRows = 250_000
	// maxCells is for the whole workbook. A row counts up to its last cell, and a merged range with its area.
	maxCells = 5_000_000
)

// openArchive opens a workbook's ZIP file, and gives its unpacked size.
func openArchive(data []byte) (archive *zip.Reader, unzipped uint64, err error) {
	if len(data) > maxWorkbookBytes {
		return nil, 0, fmt.Errorf("the workbook is over the limit of %d MiB", maxWorkbookBytes>>20)
	}
	if archive, err = zip.NewReader(bytes.NewReader(data), int64(len(data))); err != nil {
		return nil, 0, unreadable(err)
	}
	for _, part := range archive.File {
		if unzipped += min(part.UncompressedSize64, maxUnzippedBytes+1); unzipped > maxUnzippedBytes {
			return nil, 0, errUnpacksTooLarge
		}
	}
	return archive, unzipped, nil
}

// checkLimits measures an XLSX workbook from its ZIP directory and its XML tags, without building its sheets.
func checkLimits(data []byte) error {
	archive, unzipped, err := openArchive(data)
	if err != nil {
		return err
	}
	size := workbookSize{uses: map[int]int{}}
	for _, part := range archive.File {
		if !strings.HasSuffix(strings.ToLower(part.Name), ".xml") {
			continue
		}
		xml, err := unzip(part)
		if err != nil {
			return unreadable(err)
		}
		if err := size.add(xml); err != nil {
			return err
		}
	}
	// A workbook stores a text once, however many cells show it.
	for i, length := range size.textLengths {
		if unzipped += uint64(length) * uint64(max(0, size.uses[i]-1)); unzipped > maxUnzippedBytes {
			return errUnpacksTooLarge
		}
	}
	return nil
}

var errUnpacksTooLarge = fmt.Errorf("the workbook unpacks to over the limit of %d MiB", maxUnzippedBytes>>20)

func unzip(part *zip.File) ([]byte, error) {
	file, err := part.Open()
	if err != nil {
		return nil, err
	}
	defer file.Close()
	xml := make([]byte, part.UncompressedSize64)
	_, err = io.ReadFull(file, xml)
	return xml, err
}

type workbookSize struct {
	sheets, cells int
	// textLengths holds the bytes of each shared text, and uses the number of cells that show it.
	textLengths []int
	uses        map[int]int
}

// add counts one part of the workbook. It splits at "<", since encoding/xml needs seconds for a large sheet.
func (s *workbookSize) add(xml []byte) error {
	rows, width, inSheet, isShared := 0, 0, false, false
	for tag := range bytes.SplitSeq(xml, []byte("<")) {
		switch name := tagName(tag); {
		case name == "sheetData":
			s.sheets, inSheet = s.sheets+1, true
		case name == "si":
			s.textLengths = append(s.textLengths, 0)
		case name == "t" && !inSheet && len(s.textLengths) > 0:
			s.textLengths[len(s.textLengths)-1] += len(content(tag))
		case !inSheet:
		case name == "v" && isShared:
			s.uses[atoi(string(content(tag)))]++
		case name == "row":
			width = 0
		case name == "c":
			if width == 0 {
				rows++
			}
			column, _, _ := excelize.CellNameToCoordinates(attribute(tag, " r="))
			isShared = attribute(tag, " t=") == "s"
			added := max(1, column-width)
			s.cells, width = s.cells+added, width+added
		case name == "mergeCell":
			first, last, _ := strings.Cut(attribute(tag, " ref="), ":")
			left, top, _ := excelize.CellNameToCoordinates(first)
			right, bottom, _ := excelize.CellNameToCoordinates(last)
			s.cells += min(maxCells+1, (max(left, right)-min(left, right)+1)*(max(top, bottom)-min(top, bottom)+1))
		}
		if err := checkCounts(s.sheets, rows, s.cells); err != nil {
			return err
		}
	}
	return nil
}

func checkCounts(sheets, rowsOfSheet, cells int) error {
	switch {
	case sheets > maxSheets:
		return fmt.Errorf("the workbook is over the limit of %d sheets", maxSheets)
	case rowsOfSheet > maxRows:
		return fmt.Errorf("a sheet is over the limit of %d rows; delete the rows below the data", maxRows)
	case cells > maxCells:
		return fmt.Errorf("the workbook is over the limit of %d cells; delete the columns and rows beyond the data", maxCells)
	}
	return nil
}

// tagName is the name of an opening tag, without its namespace. It is empty for a closing tag.
func tagName(tag []byte) string {
	name := tag[:max(0, bytes.IndexAny(tag, " \t\r\n/>"))]
	return string(name[bytes.IndexByte(name, ':')+1:])
}

func content(tag []byte) []byte { return tag[bytes.IndexByte(tag, '>')+1:] }

func attribute(tag []byte, prefix string) string {
	_, quoted, _ := bytes.Cut(tag, []byte(prefix))
	if len(quoted) == 0 {
		return ""
	}
	value, _, _ := bytes.Cut(quoted[1:], quoted[:1])
	return string(value)
}
