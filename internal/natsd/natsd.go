// Package natsd runs a real NATS server with JetStream inside the process.
package natsd

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/rs/zerolog"
)

// AnyPort lets the system choose a free port.
const AnyPort = server.RANDOM_PORT

// Options places a server.
type Options struct {
	StoreDir string
	// Host is a loopback address. Without one, only this process can connect.
	Host string
	Port int
	// Durable syncs each message to disk before it is acknowledged.
	Durable bool
	Log     zerolog.Logger
}

// Server is a running server. Connect to its ClientURL, or with nats.InProcessServer.
type Server struct {
	*server.Server
	lock *flock.Flock
}

// Start returns once the server takes connections.
func Start(opts Options) (*Server, error) {
	if err := os.MkdirAll(opts.StoreDir, 0o700); err != nil {
		return nil, err
	}
	// The server does not lock its store, and two on one folder lose messages.
	lock := flock.New(filepath.Join(opts.StoreDir, "lock"))
	locked, err := lock.TryLock()
	if err != nil {
		return nil, err
	}
	if !locked {
		return nil, fmt.Errorf("another embedded server is using %s", opts.StoreDir)
	}
	inner, err := server.NewServer(&server.Options{
		JetStream: true, StoreDir: opts.StoreDir, SyncAlways: opts.Durable,
		Host: opts.Host, Port: opts.Port, DontListen: opts.Host == "",
		NoSigs: true, // the worker must hand its jobs back first
	})
	if err != nil {
		return nil, errors.Join(err, lock.Unlock())
	}
	s := &Server{Server: inner, lock: lock}
	log := logger{log: opts.Log, fatal: make(chan error, 1)}
	s.SetLogger(log, false, false)
	s.Start()
	select {
	case err = <-log.fatal:
	default:
		if s.ReadyForConnections(time.Minute) {
			return s, nil
		}
		err = errors.New("it did not become ready")
	}
	s.Stop()
	return nil, fmt.Errorf("start the embedded NATS server: %w", err)
}

// Stop ends the server and frees its store.
func (s *Server) Stop() {
	s.Shutdown()
	s.WaitForShutdown()
	_ = s.lock.Unlock() // it ends with the process in any case
}

// logger passes on the server's warnings, and catches the reason why it cannot start.
type logger struct {
	log   zerolog.Logger
	fatal chan error
}

func (l logger) Fatalf(format string, v ...any) {
	select {
	case l.fatal <- fmt.Errorf(format, v...):
	default:
		l.Errorf(format, v...)
	}
}

func (l logger) Errorf(format string, v ...any)  { l.log.Error().Msgf("nats-server: "+format, v...) }
func (l logger) Warnf(format string, v ...any)   { l.log.Warn().Msgf("nats-server: "+format, v...) }
func (l logger) Noticef(format string, v ...any) { l.log.Debug().Msgf("nats-server: "+format, v...) }
func (logger) Debugf(string, ...any)             {}
func (logger) Tracef(string, ...any)             {}
