package table

import (
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

func tableWithID(t *testing.T, enc encoding.Encoding, id string) string {
	t.Helper()
	content, err := enc.NewEncoder().String("id\tdemand\r\n" + id + "\t1\r\n")
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestEncodingsAreDetected(t *testing.T) {
	for enc, ids := range map[encoding.Encoding][]string{
		unicode.UTF8:    {"天津 Café"},
		unicode.UTF8BOM: {"天津 Café"},
		utf16LE:         {"天津 Café"},
		utf16BE:         {"天津 Café"},
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM): {"天津 Café"},
		simplifiedchinese.GBK: {"天津北区", "A区", "北-1", "馄饨店", "東門市場一號"},
		charmap.Windows1252:   {"Café", "Müller", "Größe", "Conceição", "Joe’s – 5 €", "Île à Noël"},
	} {
		for _, id := range ids {
			t.Run(id, func(t *testing.T) {
				wantOrders(t, mustRead(t, tableWithID(t, enc, id)), `[{"id":"`+id+`","demand":1}]`)
			})
		}
	}
}

func TestAGuessedEncodingIsShown(t *testing.T) {
	wantNote(t, mustRead(t, tableWithID(t, simplifiedchinese.GBK, "天津")), `GBK, in which row 2 has "天津"`, "--encoding")
}

func TestOtherEncodingsNeedTheFlag(t *testing.T) {
	for _, c := range []struct {
		enc      encoding.Encoding
		name, id string
	}{{charmap.Windows1251, "cp1251", "Гево Бониго"}, {japanese.ShiftJIS, "cp932", "表示ストア"}} {
		content := tableWithID(t, c.enc, c.id)
		wantRefusal(t, content, nil, "row 2, column A", "--encoding")
		wantRefusal(t, content, []string{"--encoding", "utf-8"}, "row 2 is not utf-8")
		wantOrders(t, mustRead(t, content, "--encoding", c.name), `[{"id":"`+c.id+`","demand":1}]`)
	}
}

func TestAStrayByteLeavesTheRestInUTF8(t *testing.T) {
	orders := mustRead(t, "id,demand\nZoë,1\nCaf\xe9,2\n")
	wantOrders(t, orders, `[{"id":"Zoë","demand":1},{"id":"Café","demand":2}]`)
	wantNote(t, orders, "row 3")
}
