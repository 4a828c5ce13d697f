package table

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

var (
	utf16LE = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	utf16BE = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	// GB18030 is GBK with the rest of Unicode added.
	gbk = simplifiedchinese.GB18030
)

// decode turns a text file into UTF-8. A byte-order mark wins over --encoding.
func (r *reader) decode(data []byte) (string, error) {
	data, marked := bytes.CutPrefix(data, []byte("\ufeff"))
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return decodeAs(utf16LE, data), nil
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return decodeAs(utf16BE, data), nil
	case r.opts.Encoding != "" && !marked:
		return decodeNamed(r.opts.Encoding, data)
	}
	if wide := unmarkedUTF16(data); wide != nil {
		return decodeAs(wide, data), nil
	}
	if utf8.Valid(data) {
		return string(data), nil
	}
	if text, at := mendStrayBytes(data); text != "" {
		r.note("row %d: the file is UTF-8 but for stray bytes, read as Windows-1252: %q", rowAt(data, at), decodeAs(charmap.Windows1252, fieldAround(data, at)))
		return text, nil
	}
	return r.decodeCodePage(data)
}

func decodeNamed(name string, data []byte) (string, error) {
	// Windows numbers its code pages, and the web's registry knows only some of the numbers.
	windows := map[string]string{"cp936": "gbk", "cp932": "shift_jis", "cp949": "euc-kr", "cp950": "big5", "utf16": "utf-16"}
	if known, ok := windows[strings.ToLower(name)]; ok {
		name = known
	}
	enc, err := htmlindex.Get(name)
	if err != nil {
		return "", fmt.Errorf("--encoding %s is not known: try utf-8, utf-16, gbk, big5, shift_jis or windows-1252", name)
	}
	text := decodeAs(enc, data)
	if at := strings.IndexRune(text, utf8.RuneError); at >= 0 {
		return "", fmt.Errorf("row %d is not %s text: name another --encoding", rowAt([]byte(text), at), name)
	}
	return text, nil
}

// decodeAs cannot fail: these decoders put U+FFFD for what they cannot read.
func decodeAs(enc encoding.Encoding, data []byte) string {
	text, _ := enc.NewDecoder().Bytes(data)
	return string(text)
}

// unmarkedUTF16 knows UTF-16 by the zero byte beside each digit and delimiter.
func unmarkedUTF16(data []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(data)/8 && zeros[1] > 4*zeros[0]:
		return utf16LE
	case zeros[0] > len(data)/8 && zeros[0] > 4*zeros[1]:
		return utf16BE
	}
	return nil
}

// mendStrayBytes reads a UTF-8 file into which single Windows-1252 letters were pasted, and
// gives the offset of the first. It returns "" for any other file.
func mendStrayBytes(data []byte) (text string, first int) {
	var mended strings.Builder
	first, hasUTF8 := -1, false
	for i := 0; i < len(data); {
		char, size := utf8.DecodeRune(data[i:])
		if char == utf8.RuneError && size == 1 {
			if i > 0 && data[i-1] >= utf8.RuneSelf || i+1 < len(data) && data[i+1] >= utf8.RuneSelf {
				return "", 0
			}
			char = charmap.Windows1252.DecodeByte(data[i])
			if first < 0 {
				first = i
			}
		}
		hasUTF8 = hasUTF8 || size > 1
		mended.WriteRune(char)
		i += size
	}
	if !hasUTF8 {
		return "", 0
	}
	return mended.String(), first
}

func rowAt(data []byte, offset int) int {
	return 1 + max(bytes.Count(data[:offset], []byte("\n")), bytes.Count(data[:offset], []byte("\r")))
}

const fieldEnds = ",;\t\r\n\""

func fieldAround(data []byte, offset int) []byte {
	start := offset
	for start > 0 && strings.IndexByte(fieldEnds, data[start-1]) < 0 {
		start--
	}
	end := offset
	for end < len(data) && end < offset+40 && strings.IndexByte(fieldEnds, data[end]) < 0 {
		end++
	}
	return data[start:end]
}
