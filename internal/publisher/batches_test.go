package publisher

import (
	"testing"
	"time"
)

func TestParseDeadline(t *testing.T) {
	berlin, err := time.LoadLocation("Europe/Berlin")
	must(t, err)
	now := time.Date(2026, 10, 24, 22, 0, 0, 0, berlin) // the clocks go back this night
	for text, want := range map[string]string{
		"04:30":                     "2026-10-25T04:30:00+01:00",
		"23:00":                     "2026-10-24T23:00:00+02:00",
		"90m":                       "2026-10-24T23:30:00+02:00",
		"2026-12-22T04:00:00+08:00": "2026-12-22T04:00:00+08:00",
	} {
		if got, err := parseDeadline(text, now); err != nil || got.Format(time.RFC3339) != want {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
}
