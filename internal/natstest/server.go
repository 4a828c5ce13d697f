// Package natstest gives tests real NATS servers on loopback, and batches to send through them.
package natstest

import (
	"context"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nuid"
)

// Patience bounds every wait. It is long, because only a failing test uses it up.
const Patience = 2 * time.Minute

// WithoutJetStream is a line of a configuration, for a leaf node that uses its hub's.
const WithoutJetStream = "jetstream: disabled\n"

// Server is a JetStream server that ends with the test.
type Server struct {
	// URL stays the same through restarts.
	URL     string
	t       testing.TB
	options *server.Options
	running *server.Server
}

// Start runs a server with a configuration in nats-server's own format, which may be empty.
func Start(t testing.TB, config string) *Server {
	t.Helper()
	path := filepath.Join(t.TempDir(), "nats.conf")
	Must(t, os.WriteFile(path, []byte(config+"\nserver_name: test-"+nuid.Next()+"\n"), 0o600))
	options, err := server.ProcessConfigFile(path)
	Must(t, err)
	options.Host, options.Port = "127.0.0.1", server.RANDOM_PORT
	options.JetStream, options.StoreDir, options.NoSigs = !strings.Contains(config, WithoutJetStream), t.TempDir(), true
	s := &Server{t: t, options: options}
	s.Resume()
	s.options.Port, s.URL = s.running.Addr().(*net.TCPAddr).Port, s.running.ClientURL()
	t.Cleanup(s.Stop)
	return s
}

// LeafURL is where leaf nodes connect, for a server whose configuration has a port for them.
func (s *Server) LeafURL() string {
	vars, err := s.running.Varz(nil)
	Must(s.t, err)
	return fmt.Sprintf("nats-leaf://127.0.0.1:%d", vars.LeafNode.Port)
}

// Stop keeps the store.
func (s *Server) Stop() {
	s.running.Shutdown()
	s.running.WaitForShutdown()
}

// Resume starts a stopped server.
func (s *Server) Resume() {
	s.t.Helper()
	var err error
	s.running, err = server.NewServer(s.options.Clone())
	Must(s.t, err)
	s.running.Start()
	if !s.running.ReadyForConnections(Patience) {
		s.t.Fatal("the NATS server did not start")
	}
}

// Connect opens a connection that ends with the test.
func Connect(t testing.TB, url string, options ...nats.Option) *nats.Conn {
	t.Helper()
	defaults := []nats.Option{nats.MaxReconnects(-1), nats.ReconnectWait(50 * time.Millisecond), nats.Timeout(Patience / 10)}
	conn, err := nats.Connect(url, append(defaults, options...)...)
	Must(t, err)
	t.Cleanup(conn.Close)
	return conn
}

// Stream opens a stream as any NATS client would.
func Stream(t testing.TB, conn *nats.Conn, name string) (stream jetstream.Stream) {
	t.Helper()
	js, err := jetstream.New(conn)
	Must(t, err)
	Eventually(t, "stream "+name+" exists", func() bool {
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Second)
		defer cancel()
		stream, err = js.Stream(ctx, name)
		return err == nil
	})
	return stream
}

// EditStream changes a stream as an operator would, and returns how to undo that.
func EditStream(t testing.TB, conn *nats.Conn, name string, edit func(*jetstream.StreamConfig)) (restore func()) {
	t.Helper()
	js, err := jetstream.New(conn)
	Must(t, err)
	update := func(config jetstream.StreamConfig) {
		ctx, cancel := context.WithTimeout(t.Context(), Patience)
		defer cancel()
		_, err := js.UpdateStream(ctx, config)
		Must(t, err)
	}
	before := Stream(t, conn, name).CachedInfo().Config
	edited := before
	edit(&edited)
	update(edited)
	return func() { update(before) }
}

// AwaitDrained waits until both work queues are empty.
func AwaitDrained(t testing.TB, conn *nats.Conn) {
	t.Helper()
	for _, name := range []string{"COLDROUTE_BATCHES", "COLDROUTE_JOBS"} {
		Eventually(t, name+" is empty", func() bool { return Stream(t, conn, name).CachedInfo().State.Msgs == 0 })
	}
}

// Eventually waits until a condition holds.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for end := time.Now().Add(Patience); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(end) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
