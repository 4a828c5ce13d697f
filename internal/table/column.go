package table

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// column is one of the table's columns. Without a field, it goes into meta.
type column struct {
	index  int
	header string
	meaning
	// unit is the symbol of the unit that the header, or else the first cell with a unit, names.
	unit string
	// isRemark is set where the user has said that the column belongs in meta.
	isRemark bool
}

func (c *column) String() string { return columnName(c.index, c.header) }

func columnName(index int, header string) string {
	if header == "" {
		return "column " + columnLetter(index)
	}
	return fmt.Sprintf("column %s (%s)", columnLetter(index), strings.Join(strings.Fields(header), " "))
}

// flag is the --column that gives the column a field.
func (c *column) flag(f field) string {
	return fmt.Sprintf("--column %q", "column "+columnLetter(c.index)+"="+string(f))
}

// parseColumnFlags reads --column into r.named.
func (r *reader) parseColumnFlags() error {
	r.named = map[string]field{}
	for _, entry := range r.opts.Columns {
		at := strings.LastIndex(entry, "=")
		f, known := parseField(entry[at+1:])
		if at < 1 || !known {
			return fmt.Errorf("--column %q: want HEADER=FIELD, where FIELD is one of %v, from2, to2 or loads.NAME", entry, slices.Sorted(maps.Keys(otherNames)))
		}
		r.named[headerKey(entry[:at])] = f
	}
	return nil
}

// headerKey is how --column finds a header. A header such as "#" has no letters to fold.
func headerKey(header string) string { return cmp.Or(fold(header), header) }

var (
	remarkHeader = regexp.MustCompile(`(?is)^meta[.:] ?(.+)$`)
	loadHeader   = regexp.MustCompile(`(?is)^loads?[.:] ?(.+)$`)
	loadWord     = regexp.MustCompile(`(?i)^loads?[ _-]|[ _-]loads?$`)
)

// newColumn reads a header, by --column or else by its name.
func (r *reader) newColumn(index int, header string) *column {
	c := &column{index: index, header: header}
	c.meaning, c.unit = recognise(header)
	switch named := cmp.Or(r.named[headerKey(header)], r.named[headerKey("column "+columnLetter(index))]); {
	case named == fieldMeta, named == "" && remarkHeader.MatchString(header):
		c.meaning, c.isRemark = meaning{}, true
	case named != "":
		c.meaning = meaning{named, rankFlag}
	case loadHeader.MatchString(header):
		c.meaning = meaning{field(loadPrefix + Match(loadHeader.FindStringSubmatch(header)[1], r.opts.Day.Loads)), rankOwnName}
	case c.field == "" || c.field == fieldDemand && c.rank >= rankGuess:
		if name := r.loadIn(header); name != "" {
			c.meaning = meaning{field(loadPrefix + name), rankGuess}
		}
	}
	return c
}

// loadIn finds one of the vehicles' loads in a header such as "Frozen (kg)", "load_frozen" or "Volume (m3)".
func (r *reader) loadIn(header string) string {
	name, unit := cutUnit(header)
	for _, text := range []string{header, name, loadWord.ReplaceAllString(name, ""), unit} {
		if load := Match(text, r.opts.Day.Loads); text != "" && slices.Contains(r.opts.Day.Loads, load) {
			return load
		}
	}
	return ""
}

var headerPrefix = regexp.MustCompile(`^[^\s_.:/-]+[\s_.:/-]+`)

// readSharedPrefix reads the headers that a database gave one prefix, such as tbl_from and tbl_class.
func readSharedPrefix(columns []*column) {
	const least = 3
	sharing := map[string]int{}
	for _, c := range columns {
		sharing[headerPrefix.FindString(c.header)]++
	}
	for _, c := range columns {
		prefix := headerPrefix.FindString(c.header)
		if c.isRemark || c.field != "" && c.rank < rankWord || sharing[prefix] < max(least, len(columns)/2) {
			continue
		}
		if m, unit := recognise(c.header[len(prefix):]); m.field != "" && m.rank < rankWord {
			c.meaning, c.unit = meaning{m.field, min(m.rank+rankQualified, rankWord)}, unit
		}
	}
}
