package table

import (
	"testing"
	"time"
)

func TestStart(t *testing.T) {
	berlin, err := time.LoadLocation("Europe/Berlin")
	if err != nil {
		t.Skip(err)
	}
	// In Berlin it is already the 28th, and the clocks go forward on the 29th.
	now := time.Date(2026, 3, 27, 23, 30, 0, 0, time.UTC)
	for text, want := range map[string]string{
		"06:00":                       "2026-03-28T06:00:00+01:00",
		"0:15":                        "2026-03-29T00:15:00+01:00",
		"today 0:15":                  "2026-03-28T00:15:00+01:00",
		"Tomorrow 6am":                "2026-03-29T06:00:00+02:00",
		"22.12.2026 06:00":            "2026-12-22T06:00:00+01:00",
		"2026-12-22 06:00 +08:00":     "2026-12-22T06:00:00+08:00",
		"2026-12-22T06:00:00.5-05:00": "2026-12-22T06:00:00.5-05:00",
	} {
		start, err := ParseStart(text, "")
		if got := start.At(now, berlin).Format(time.RFC3339Nano); got != want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", text, got, err, want)
		}
	}
	for _, text := range []string{"tomorrow", "2026-12-22", "6", "01/02/2027 06:00", "06:00 +99"} {
		if _, err := ParseStart(text, ""); err == nil {
			t.Errorf("%s was accepted", text)
		}
	}
}
