package natsd_test

import (
	"net"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/natsd"
	"github.com/coldroute/coldroute/internal/natstest"
)

func TestOneServerAtATimeOnAStore(t *testing.T) {
	opts := natsd.Options{StoreDir: t.TempDir(), Durable: true}
	first, err := natsd.Start(opts)
	natstest.Must(t, err)
	if first.Addr() != nil || !first.JetStreamConfig().SyncAlways {
		t.Errorf("it listens at %v, with %+v", first.Addr(), first.JetStreamConfig())
	}
	if _, err := natsd.Start(opts); err == nil || !strings.Contains(err.Error(), "another embedded server") {
		t.Errorf("got %v", err)
	}
	first.Stop()
	second, err := natsd.Start(opts)
	natstest.Must(t, err)
	second.Stop()
}

func TestTakenPortIsReported(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	natstest.Must(t, err)
	defer taken.Close()
	_, err = natsd.Start(natsd.Options{StoreDir: t.TempDir(), Host: "127.0.0.1", Port: taken.Addr().(*net.TCPAddr).Port})
	if err == nil || !strings.Contains(err.Error(), taken.Addr().String()) {
		t.Errorf("got %v", err)
	}
}
