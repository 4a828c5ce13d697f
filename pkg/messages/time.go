package messages

import "encoding/json"

// Time is a moment as the user wrote it: a number of minutes from the region's
// start or, where Text is set, a clock time such as "10:30" or an RFC 3339 timestamp.
type Time struct {
	Minutes float64
	Text    string
}

// MarshalJSON writes the text if there is any, and else the minutes.
func (t Time) MarshalJSON() ([]byte, error) {
	if t.Text != "" {
		return json.Marshal(t.Text)
	}
	return json.Marshal(t.Minutes)
}

// UnmarshalJSON reads a number or a string.
func (t *Time) UnmarshalJSON(data []byte) error {
	*t = Time{}
	if len(data) > 0 && data[0] == '"' {
		return json.Unmarshal(data, &t.Text)
	}
	return json.Unmarshal(data, &t.Minutes)
}
