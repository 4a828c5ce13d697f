package publisher

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/natsd"
	"github.com/coldroute/coldroute/internal/settings"
	"github.com/coldroute/coldroute/internal/worker"
	"github.com/coldroute/coldroute/pkg/client"
)

// How long a command waits for a server to answer at all, and then for JetStream.
const (
	connectPatience   = 3 * time.Second
	jetStreamPatience = 20 * time.Second
)

// Config is the publisher's settings. Storage applies only if submit finds no streams and creates them.
type Config struct {
	broker.Connection
	broker.Storage
}

// Validate reports every fault at once.
func (c *Config) Validate() error {
	return errors.Join(c.Connection.Validate(), c.Storage.Validate())
}

// session is a command's way to the workers. The broker serves what the public client does not.
type session struct {
	client *client.Client
	broker *broker.Broker
}

func newSession(conn *nats.Conn, config broker.Connection) (*session, error) {
	b, err := config.Broker(conn)
	if err != nil {
		return nil, err
	}
	c, err := client.New(conn, client.Options{Prefix: config.Prefix, Domain: config.NatsDomain})
	return &session{client: c, broker: b}, err
}

// withServer runs use against NATS_URL.
func withServer(cmd *cobra.Command, submits bool, use func(context.Context, *session) error) error {
	config := new(Config)
	if err := settings.Load(config); err != nil {
		return cli.BadInput(err)
	}
	connecting, cancel := context.WithTimeout(cmd.Context(), connectPatience)
	defer cancel()
	conn, err := config.Connect(connecting, func(error) {}, nats.Name("coldroute publisher"),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { cmd.PrintErrln(err) }))
	if errors.Is(err, nats.ErrNoServers) {
		return fmt.Errorf("%w; set NATS_URL, or try `submit --embedded`", err)
	}
	if err != nil {
		return err
	}
	defer conn.Close()
	if err := broker.CheckVersion(conn.ConnectedServerVersion()); err != nil {
		cmd.PrintErrf("Upgrade NATS: %v.\n", err)
	}
	s, err := newSession(conn, config.Connection)
	if err != nil {
		return err
	}
	defer s.broker.Roam()()
	checking, cancel := context.WithTimeout(cmd.Context(), jetStreamPatience)
	defer cancel()
	if submits {
		err = s.completeSetUp(checking, cmd, config.Storage)
	} else {
		err = s.broker.CheckSetUp(checking)
	}
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("is JetStream enabled and up at %s? %w", config.Hosts(), err)
	}
	if err != nil {
		return err
	}
	return use(cmd.Context(), s)
}

// completeSetUp creates the streams and consumers that are missing.
func (s *session) completeSetUp(ctx context.Context, cmd *cobra.Command, storage broker.Storage) error {
	missing := s.broker.Inspect(ctx)
	if !errors.Is(missing, broker.ErrNotSetUp) {
		return missing
	}
	cmd.PrintErrln("No worker has run yet: creating the streams.")
	if _, err := s.broker.Ensure(ctx, storage); err != nil {
		return errors.Join(missing, err)
	}
	return nil
}

// withEmbedded runs use against a server and a worker of its own, which open no port and keep nothing.
func withEmbedded(cmd *cobra.Command, regions int, use func(context.Context, *session) error) error {
	config, err := embeddedConfig(regions)
	if err != nil {
		return cli.BadInput(err)
	}
	plan, err := config.Planner()
	if err != nil {
		return cli.BadInput(err)
	}
	dir, err := os.MkdirTemp("", "coldroute-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	log := config.Logger(cmd.ErrOrStderr())
	server, err := natsd.Start(natsd.Options{StoreDir: dir, Log: log})
	if err != nil {
		return err
	}
	defer server.Stop()
	conn, err := nats.Connect("", nats.InProcessServer(server))
	if err != nil {
		return err
	}
	defer conn.Close()
	s, err := newSession(conn, config.Connection)
	if err != nil {
		return err
	}
	if _, err := s.broker.Ensure(cmd.Context(), config.Storage); err != nil {
		return err
	}
	w, err := worker.New(conn, config, plan, worker.NewMonitor(), log)
	if err != nil {
		return err
	}
	// Whichever of the two ends first ends the other.
	ctx, stop := context.WithCancel(cmd.Context())
	workerErr := make(chan error, 1)
	go func() {
		workerErr <- w.Run(ctx)
		stop()
	}()
	err = use(ctx, s)
	stop()
	return errors.Join(err, <-workerErr)
}

// embeddedConfig is a worker's settings, with defaults that suit one short run.
func embeddedConfig(regions int) (*worker.Config, error) {
	config := new(worker.Config)
	if err := settings.Load(config); err != nil {
		return nil, err
	}
	config.Replicas, config.NatsDomain = 1, ""
	if os.Getenv("COLDROUTE_LOG_LEVEL") == "" {
		config.LogLevel = "warn"
	}
	if os.Getenv("COLDROUTE_SLOTS") == "" {
		threads := max(2, config.Threads)
		config.Slots = max(1, min(regions, runtime.GOMAXPROCS(0)/threads))
	}
	return config, nil
}
