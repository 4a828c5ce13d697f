// Package textfile undoes what editors and shells do to a text file's encoding.
package textfile

import (
	"bytes"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// UTF8 returns text without its byte-order mark, and as UTF-8 where it is UTF-16 or
// UTF-32. Without a mark, UTF-16 is known by the zero byte of a first character in ASCII.
func UTF8(data []byte) []byte {
	if wide := wideEncoding(data); wide != nil {
		if text, err := wide.NewDecoder().Bytes(data); err == nil {
			data = text
		}
	}
	return bytes.TrimLeft(data, "\uFEFF")
}

func wideEncoding(data []byte) encoding.Encoding {
	switch {
	case len(data) < 2:
		return nil
	case bytes.HasPrefix(data, []byte("\xFF\xFE\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xFE\xFF")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case data[0] == 0xFF && data[1] == 0xFE, data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case data[0] == 0xFE && data[1] == 0xFF, data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
