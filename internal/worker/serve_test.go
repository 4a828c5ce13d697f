package worker

import (
	"bytes"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/rs/zerolog"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/settings"
)

func TestEmbeddedServerTakesOnlyAPlainLoopbackAddress(t *testing.T) {
	if host, port, err := embeddedAddress(broker.Connection{NatsURL: "localhost"}); host != "127.0.0.1" || port != 4222 || err != nil {
		t.Errorf("got %s, %d, %v", host, port, err)
	}
	for _, c := range []broker.Connection{
		{NatsURL: "nats://0.0.0.0:4222"}, {NatsURL: "nats://nats.example:4222"}, {NatsURL: "tls://127.0.0.1:4222"},
		{NatsURL: "127.0.0.1:1,127.0.0.1:2"}, {NatsURL: "127.0.0.1", NatsToken: "t"}, {NatsURL: "nats://u:p@127.0.0.1"},
	} {
		if _, _, err := embeddedAddress(c); err == nil {
			t.Errorf("%+v is taken", c)
		}
	}
}

func TestChosenHTTPAddressMustBeFree(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer taken.Close()
	if _, err := serveHTTP(taken.Addr().String(), http.NotFoundHandler(), zerolog.Nop()); err == nil || !strings.Contains(err.Error(), "COLDROUTE_HTTP_ADDR") {
		t.Errorf("got %v", err)
	}
}

func TestHelpListsEveryVariable(t *testing.T) {
	var out bytes.Buffer
	command := Command()
	command.SetOut(&out)
	command.SetArgs([]string{"--help"})
	if code := cli.Run(t.Context(), command); code != cli.ExitOK {
		t.Errorf("exit code %d", code)
	}
	for _, v := range settings.Variables(new(Config)) {
		if v.Description == "" || !strings.Contains(out.String(), v.Name) {
			t.Errorf("%s is not described", v.Name)
		}
		// Kubernetes injects bare names such as NATS_PORT.
		if v.BareName != "" && v.BareName != "NATS_URL" {
			t.Errorf("%s falls back to %s", v.Name, v.BareName)
		}
	}
}

func TestBadSettingsAreAllNamed(t *testing.T) {
	config := defaultConfig(t)
	config.Slots, config.Algorithm, config.Retention, config.Prefix, config.NatsCert = 0, "magic", 0, "a.*", "absent.pem"
	err := config.Validate()
	for _, want := range []string{"COLDROUTE_SLOTS", "COLDROUTE_ALGORITHM", "COLDROUTE_RETENTION", `prefix "a.*"`, "COLDROUTE_NATS_KEY"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s is missing from: %v", want, err)
		}
	}
}
