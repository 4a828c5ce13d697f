package table

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"
	"time"
)

type odsCell struct {
	Repeated    int       `xml:"number-columns-repeated,attr"`
	RowsSpanned int       `xml:"number-rows-spanned,attr"`
	Style       string    `xml:"style-name,attr"`
	Formula     string    `xml:"formula,attr"`
	Number      string    `xml:"value,attr"`
	Date        string    `xml:"date-value,attr"`
	Time        string    `xml:"time-value,attr"`
	Paragraphs  []odsText `xml:"p"`
}

func (c odsCell) value() cell {
	lines := make([]string, len(c.Paragraphs))
	for i, paragraph := range c.Paragraphs {
		lines[i] = string(paragraph)
	}
	shown := strings.Join(lines, "\n")
	// A formula that failed has the value 0, and shows its error.
	failed := strings.HasPrefix(shown, "Err:") || strings.HasPrefix(shown, "#") && strings.Trim(shown, "#") != ""
	if number, err := strconv.ParseFloat(c.Number, 64); err == nil && !failed && !math.IsNaN(number) && !math.IsInf(number, 0) {
		if shown == "" {
			shown = c.Number
		}
		return newNumberCell(number, shown)
	}
	// ISO 8601 writes a length of time as PT07H30M00S.
	if length, err := time.ParseDuration(strings.ToLower(strings.Replace(c.Time, "PT", "", 1))); err == nil {
		return newTimeCell(length.Hours()/24, false)
	}
	for _, layout := range []string{time.DateOnly, localLayout} {
		if at, err := time.Parse(layout, c.Date); err == nil {
			return newTimeCell(float64(at.Unix()-spreadsheetEpoch.Unix())/secondsPerDay, !strings.Contains(shown, ":"))
		}
	}
	return newTextCell(shown)
}

// odsText is a paragraph without its formatting.
type odsText string

// longestRunOfSpaces keeps a few bytes of XML from becoming a large text.
const longestRunOfSpaces = 100

func (t *odsText) UnmarshalXML(decoder *xml.Decoder, _ xml.StartElement) error {
	var text strings.Builder
	for depth := 1; depth > 0; {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.CharData:
			text.Write(token)
		case xml.EndElement:
			depth--
		case xml.StartElement:
			depth++
			switch token.Name.Local {
			case "s":
				text.WriteString(strings.Repeat(" ", min(max(1, atoi(attributeOf(&token, "c"))), longestRunOfSpaces)))
			case "tab":
				text.WriteByte('\t')
			case "line-break":
				text.WriteByte('\n')
			}
		}
	}
	*t = odsText(text.String())
	return nil
}
