package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// decodeCodePage tells GBK from Windows-1252. Neither marks itself, so the guess is always shown.
func (r *reader) decodeCodePage(data []byte) (string, error) {
	first := slices.IndexFunc(data, isHigh)
	sample := fieldAround(data, first)
	asChinese, asWestern := decodeAs(gbk, sample), decodeAs(charmap.Windows1252, sample)
	chinese, western := looksChinese(data), looksWestern(data)
	const guess = "read as %s, in which row %d has %q; if that is wrong, pass --encoding"
	switch {
	case chinese && !western:
		r.note(guess, "GBK", rowAt(data, first), asChinese)
		return decodeAs(gbk, data), nil
	case western && (!chinese || hasAccentInWord(data)):
		r.note(guess, "Windows-1252", rowAt(data, first), asWestern)
		return decodeAs(charmap.Windows1252, data), nil
	}
	rowStart := bytes.LastIndexAny(data[:first], "\r\n") + 1
	column := 0
	for _, delimiter := range delimiters {
		column = max(column, bytes.Count(data[rowStart:first], []byte{byte(delimiter)}))
	}
	return "", fmt.Errorf("row %d, column %s: the encoding is unclear: this is %q in GBK and %q in Windows-1252; pass --encoding gbk, windows-1252 or another, such as windows-1251",
		rowAt(data, first), columnLetter(column), asChinese, asWestern)
}

func isHigh(b byte) bool { return b >= utf8.RuneSelf }

// looksChinese holds for valid GBK with a fair share of everyday characters: those of
// GB2312, both of whose bytes are high. Cyrillic and Greek words pass for the rarer of these.
func looksChinese(data []byte) bool {
	if strings.ContainsRune(decodeAs(gbk, data), utf8.RuneError) {
		return false
	}
	all, everyday, rare := 0, 0, 0
	for i := 0; i+1 < len(data); i++ {
		if isHigh(data[i]) {
			all++
			if data[i] > 0xa0 && data[i+1] > 0xa0 {
				everyday++
			}
			if data[i] >= 0xe0 && data[i+1] >= 0xe0 {
				rare++
			}
			i++
		}
	}
	return everyday > 0 && 3*everyday >= all && (rare < 3 || 2*rare < all)
}

// looksWestern holds where high bytes come as accents and punctuation do: alone, or a few within a word.
func looksWestern(data []byte) bool {
	for start := 0; start < len(data); start++ {
		end := start
		for end < len(data) && isHigh(data[end]) {
			end++
		}
		if end > start {
			inWord := start > 0 && isASCIILetter(data[start-1]) || end < len(data) && isASCIILetter(data[end])
			if !isWesternRun(decodeAs(charmap.Windows1252, data[start:end]), inWord) {
				return false
			}
		}
		start = end
	}
	return true
}

func isWesternRun(run string, inWord bool) bool {
	const (
		punctuation = "\u00a0€‚„…‘’“”•–—™«»°"
		unlikely    = "ƒ†‡ˆ‰˜\ufffd"
	)
	if strings.ContainsAny(run, unlikely) {
		return false
	}
	letters := []rune(strings.Trim(run, punctuation))
	switch {
	case len(letters) == 0:
		return true
	case len(letters) == 1:
		return inWord || utf8.RuneCountInString(run) == 1 || strings.Contains(run, "\u00a0")
	}
	// A word does not change case in the middle of its accents, as "A区" does when read as "AÇø".
	for i, letter := range letters {
		if !unicode.IsLetter(letter) || i > 0 && unicode.IsUpper(letter) != unicode.IsUpper(letters[i-1]) && letter != 'ß' {
			return false
		}
	}
	return inWord && len(letters) <= 3
}

// hasAccentInWord finds high bytes with ASCII letters on both sides, as in "Größe".
func hasAccentInWord(data []byte) bool {
	for i := 1; i < len(data); i++ {
		if isHigh(data[i]) && isASCIILetter(data[i-1]) {
			after := slices.IndexFunc(data[i:], func(b byte) bool { return !isHigh(b) })
			if after > 0 && isASCIILetter(data[i+after]) {
				return true
			}
		}
	}
	return false
}

func isASCIILetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }
