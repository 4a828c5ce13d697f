package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/rs/zerolog"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/natsd"
)

const defaultHTTPAddr = "127.0.0.1:9464"

// Serve is the worker process: its probes, its connection and, if embedded, its server. It returns after ctx ends.
func Serve(ctx context.Context, config *Config, embedded bool, log zerolog.Logger) error {
	plan, err := config.Planner()
	if err != nil {
		return cli.BadInput(err)
	}
	monitor := NewMonitor()
	stopHTTP, err := serveHTTP(config.HTTPAddr, monitor, log)
	if err != nil {
		return err
	}
	defer stopHTTP()

	var options []nats.Option
	if embedded {
		server, err := startEmbedded(config, log)
		if err != nil {
			return err
		}
		defer server.Stop()
		options = append(options, nats.InProcessServer(server))
	}
	conn, err := connect(ctx, config, log, options...)
	if err != nil {
		return unlessEnded(ctx, err)
	}
	defer conn.Close()
	w, err := New(conn, config, plan, monitor, log)
	if err != nil {
		return err
	}
	return w.Run(ctx)
}

// SetUp creates the streams and consumers, or brings them in line with config. It fails if any could still lose work.
func SetUp(ctx context.Context, config *Config, log zerolog.Logger) error {
	conn, err := connect(ctx, config, log)
	if err != nil {
		return err
	}
	defer conn.Close()
	warnOfOldServer(log, conn.ConnectedServerVersion())
	b, err := config.Broker(conn)
	if err != nil {
		return err
	}
	b.OnRetry = warnOfRetries(log)
	changed, err := b.Update(ctx, config.Storage)
	if err == nil {
		err = b.Inspect(ctx)
	}
	if err == nil {
		log.Info().Strs("changed", changed).Msg("streams are set up")
	}
	return err
}

func warnOfRetries(log zerolog.Logger) func(error) {
	sampled := log.Sample(&zerolog.BurstSampler{Burst: 1, Period: 5 * time.Second})
	return func(err error) { sampled.Warn().Err(err).Msg("NATS did not answer as it should, retrying") }
}

func connect(ctx context.Context, config *Config, log zerolog.Logger, extra ...nats.Option) (*nats.Conn, error) {
	onRetry := warnOfRetries(log)
	return config.Connect(ctx, onRetry, append(extra,
		nats.Name("coldroute worker"),
		nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) { log.Warn().Err(err).Msg("disconnected from NATS") }),
		nats.ReconnectErrHandler(func(_ *nats.Conn, err error) { onRetry(err) }),
		nats.ReconnectHandler(func(conn *nats.Conn) { log.Info().Str("server", conn.ConnectedAddr()).Msg("reconnected to NATS") }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { log.Error().Err(err).Msg("NATS reports an error") }),
	)...)
}

// embeddedAddress is where NATS_URL points, so that a publisher with the same settings finds the server.
func embeddedAddress(config broker.Connection) (host string, port int, err error) {
	servers, err := config.Servers()
	if err != nil {
		return "", 0, err
	}
	host = servers[0].Hostname()
	if host == "localhost" {
		host = "127.0.0.1"
	}
	port, err = strconv.Atoi(cmp.Or(servers[0].Port(), strconv.Itoa(nats.DefaultPort)))
	if err != nil || len(servers) > 1 || servers[0].Scheme != "nats" || !net.ParseIP(host).IsLoopback() || config.IsSecured() || config.NatsDomain != "" {
		return "", 0, errors.New("--embedded serves one loopback address without TLS, credentials or a domain: " +
			"set NATS_URL to one such as nats://127.0.0.1:4222, or run a nats-server of your own")
	}
	return host, cmp.Or(port, natsd.AnyPort), nil
}

func startEmbedded(config *Config, log zerolog.Logger) (*natsd.Server, error) {
	host, port, err := embeddedAddress(config.Connection)
	if err != nil {
		return nil, cli.BadInput(err)
	}
	server, err := natsd.Start(natsd.Options{StoreDir: config.StoreDir, Host: host, Port: port, Durable: true, Log: log})
	if err == nil {
		log.Info().Str("url", server.ClientURL()).Str("store", config.StoreDir).Msg("embedded NATS server ready")
	}
	return server, err
}

func serveHTTP(addr string, handler http.Handler, log zerolog.Logger) (stop func(), err error) {
	if addr == "off" {
		return func() {}, nil
	}
	listener, err := net.Listen("tcp", cmp.Or(addr, defaultHTTPAddr))
	if err != nil && addr == "" { // another worker on this machine has the port
		listener, err = net.Listen("tcp", "127.0.0.1:0")
	}
	if err != nil {
		return nil, fmt.Errorf("COLDROUTE_HTTP_ADDR: %w", err)
	}
	log.Info().Stringer("address", listener.Addr()).Msg("serving metrics and probes")
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute}
	go func() {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			log.Error().Err(err).Msg("cannot serve metrics and probes")
		}
	}()
	return func() { _ = server.Close() }, nil
}
