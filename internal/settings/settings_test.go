package settings_test

import (
	"slices"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/settings"
)

type config struct {
	URL     string        `envconfig:"SOME_URL" default:"here"`
	AckWait time.Duration `default:"10s" split_words:"true"`
}

func (*config) Validate() error { return nil }

func TestEmptyVariableKeepsItsDefault(t *testing.T) {
	t.Setenv("COLDROUTE_ACK_WAIT", "")
	t.Setenv("SOME_URL", "")
	t.Setenv("ACK_WAIT", "1s")
	var got config
	if err := settings.Load(&got); err != nil || got != (config{"here", 10 * time.Second}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestParseErrorNamesTheVariableAndNotItsValue(t *testing.T) {
	t.Setenv("COLDROUTE_ACK_WAIT", "hunter2")
	if err := settings.Load(new(config)); err == nil || err.Error() != "COLDROUTE_ACK_WAIT is not a duration such as 30s or 2h" {
		t.Errorf("got %v", err)
	}
}

func TestUnknownFindsMisspeltVariables(t *testing.T) {
	t.Setenv("COLDROUTE_ACK_WAIT", "1s")
	t.Setenv("COLDROUTE_ACKWAIT", "1s")
	if got := settings.Unknown(new(config)); !slices.Contains(got, "COLDROUTE_ACKWAIT") || slices.Contains(got, "COLDROUTE_ACK_WAIT") {
		t.Errorf("got %v", got)
	}
}
