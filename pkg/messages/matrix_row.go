package messages

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
)

// MarshalJSON writes a missing road as null.
func (row MatrixRow) MarshalJSON() ([]byte, error) {
	out := append(make([]byte, 0, 6*len(row)+2), '[')
	for i, value := range row {
		if i > 0 {
			out = append(out, ',')
		}
		if math.IsInf(value, 1) {
			out = append(out, "null"...)
		} else {
			out = strconv.AppendFloat(out, value, 'f', -1, 64)
		}
	}
	return append(out, ']'), nil
}

// UnmarshalJSON reads null as a missing road.
func (row *MatrixRow) UnmarshalJSON(data []byte) error {
	data = bytes.TrimSpace(data)
	if len(data) < 2 || data[0] != '[' {
		return fmt.Errorf("a matrix row is a list, not %s", shorten(string(data)))
	}
	parsed, bad := new(rowBlock).parse(data)
	if bad != nil {
		return fmt.Errorf("column %d of a matrix row is %s, not a number or null", len(parsed), shorten(string(bad)))
	}
	*row = parsed
	return nil
}

// rowBlock is memory from which long rows are cut. The allocator would round each
// one up to whole pages, which wastes a fifth of a matrix of 4,100 places.
type rowBlock struct {
	free []float64
	rows int
}

// cut returns an empty row with room for so many entries.
func (b *rowBlock) cut(entries int) MatrixRow {
	if len(b.free) < entries {
		// Blocks grow with the rows read so far, so that a small matrix stays small.
		const mostRows = 64
		b.free = make([]float64, entries*min(1+b.rows/8, mostRows, max(1, maxListLength/entries)))
	}
	row := b.free[:0:entries]
	b.free, b.rows = b.free[entries:], b.rows+1
	return row
}

// parse reads a well-formed JSON list up to its first entry that is no number
// or null. It splits at commas, which is several times faster than taking tokens.
func (b *rowBlock) parse(list []byte) (row MatrixRow, bad []byte) {
	entries := bytes.TrimSpace(list[1 : len(list)-1])
	if len(entries) == 0 {
		return MatrixRow{}, nil
	}
	row = b.cut(min(bytes.Count(entries, []byte(","))+1, maxListLength))
	for entry := range bytes.SplitSeq(entries, []byte(",")) {
		entry = bytes.TrimSpace(entry)
		if string(entry) == "null" {
			row = append(row, math.Inf(1))
			continue
		}
		value, ok := parseNumber(entry)
		if !ok {
			return row, append([]byte{}, entry...)
		}
		row = append(row, value)
	}
	return row, nil
}
