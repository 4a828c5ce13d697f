package table

import (
	"regexp"
	"strings"
)

// cellStyle is what a cell's format says about its meaning.
type cellStyle struct {
	// showsTime is for a date, a time of day or both.
	showsTime bool
	dateOnly  bool
	struck    bool
}

var formatLiterals = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[[^hms\]][^\]]*\]|\[magenta\]|general`)

func (s *sheet) styleOf(axis string) cellStyle {
	id, _ := s.book.GetCellStyle(s.name, axis)
	found, known := s.styles[id]
	if known {
		return found
	}
	if style, err := s.book.GetStyle(id); err == nil {
		found.struck = style.Font != nil && style.Font.Strike
		if n := style.NumFmt; style.CustomNumFmt == nil {
			// The built-in date and time formats, East Asian ones included.
			found.showsTime = 14 <= n && n <= 22 || 27 <= n && n <= 36 || 45 <= n && n <= 47 || 50 <= n && n <= 58
			found.dateOnly = 14 <= n && n <= 17
		} else {
			codes := strings.ToLower(formatLiterals.ReplaceAllString(*style.CustomNumFmt, ""))
			found.showsTime, found.dateOnly = strings.ContainsAny(codes, "ydhms"), !strings.ContainsAny(codes, "hs")
		}
	}
	s.styles[id] = found
	return found
}
