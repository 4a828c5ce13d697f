package table

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

var delimiters = []rune{',', ';', '\t', '|'}

// readText reads CSV and TSV.
func (r *reader) readText(data []byte) (*grid, error) {
	text, err := r.decode(data)
	if err != nil {
		return nil, err
	}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	candidates := delimiters
	// Excel's own way to name the delimiter is a first line such as "sep=;".
	if first, rest, _ := strings.Cut(text, "\n"); strings.HasPrefix(first, "sep=") && len(first) > 4 {
		candidates, text = []rune(first)[4:5], "\n"+rest
	}
	if r.opts.Delimiter != "" {
		named, err := namedDelimiter(r.opts.Delimiter)
		if err != nil {
			return nil, err
		}
		candidates = []rune{named}
	}
	return split(text, r.bestDelimiter(text, candidates))
}

func namedDelimiter(name string) (rune, error) {
	if known, ok := map[string]rune{"comma": ',', "semicolon": ';', "tab": '\t', `\t`: '\t'}[name]; ok {
		return known, nil
	}
	if chars := []rune(name); len(chars) == 1 && !strings.ContainsAny(name, "\"\n") {
		return chars[0], nil
	}
	return 0, fmt.Errorf("--delimiter %q: want comma, semicolon, tab or one character", name)
}

// bestDelimiter is the one under which the header has the most known names, and then the
// most columns. Counting delimiters would be fooled by titles and decimal commas.
func (r *reader) bestDelimiter(text string, candidates []rune) rune {
	head := text[:min(len(text), 1<<16)]
	best, bestKnown, bestWidth := candidates[0], 0, 0
	for _, delimiter := range candidates {
		// The rows before an open quote are enough to judge by.
		g, _ := split(head, delimiter)
		at, known := r.findHeader(g)
		if at < 0 {
			continue
		}
		if width := g.lines[at].filled(); known > bestKnown || known == bestKnown && width > bestWidth {
			best, bestKnown, bestWidth = delimiter, known, width
		}
	}
	return best
}

// split cuts text into cells, and on an error returns the rows before it. encoding/csv does
// not serve: strict, it refuses an inch mark or a space beside a quote, and lazy, it lets
// one open quote swallow the rows below.
func split(text string, delimiter rune) (*grid, error) {
	g := &grid{delimiter: delimiter}
	ends := string(delimiter) + "\n"
	current := line{number: 1}
	for {
		value, rest, ok := cutField(text, ends)
		if !ok {
			return g, fmt.Errorf("row %d, column %s: a quote opens here and is never closed, which would swallow the rows below; close it or remove it",
				current.number, columnLetter(len(current.cells)))
		}
		current.cells = append(current.cells, newTextCell(value))
		end, size := utf8.DecodeRuneInString(rest)
		if end != delimiter || size == 0 {
			g.add(current)
			current = line{number: current.number + 1}
		}
		if size == 0 {
			return g, nil
		}
		text = rest[size:]
	}
}

// cutField returns the first field of text, and the rest from the field's end on.
func cutField(text, ends string) (value, rest string, ok bool) {
	rest, isQuoted := strings.CutPrefix(strings.TrimLeft(text, " "), `"`)
	if !isQuoted {
		value, rest = cutBefore(text, ends)
		return value, rest, true
	}
	var quoted strings.Builder
	for {
		part, after, closed := strings.Cut(rest, `"`)
		if !closed {
			return "", "", false
		}
		quoted.WriteString(part)
		var doubled bool
		if rest, doubled = strings.CutPrefix(after, `"`); !doubled {
			break
		}
		quoted.WriteByte('"')
	}
	tail, rest := cutBefore(rest, ends)
	// Text after the quote, rows later, means that this quote opens another field.
	swallowed := strings.TrimSpace(tail) != "" && strings.Contains(quoted.String(), "\n")
	return quoted.String() + tail, rest, !swallowed
}

func cutBefore(text, ends string) (before, rest string) {
	if at := strings.IndexAny(text, ends); at >= 0 {
		return text[:at], text[at:]
	}
	return text, ""
}
