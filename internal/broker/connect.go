package broker

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
)

const reconnectWait = 500 * time.Millisecond

// Connection says how to reach NATS. Its secrets are plain strings, because the
// errors of parsed variables repeat their values.
type Connection struct {
	NatsURL      string `envconfig:"NATS_URL" default:"nats://127.0.0.1:4222" desc:"Servers, separated by commas"`
	NatsCreds    string `split_words:"true" desc:"Credentials file (JWT and seed)"`
	NatsNkey     string `split_words:"true" desc:"File with an NKey seed"`
	NatsToken    string `split_words:"true" desc:"Token"`
	NatsUser     string `split_words:"true" desc:"User name"`
	NatsPassword string `split_words:"true" desc:"Password"`
	NatsCA       string `split_words:"true" desc:"File of CA certificates for TLS, in place of the system's"`
	NatsCert     string `split_words:"true" desc:"Client certificate file for mutual TLS"`
	NatsKey      string `split_words:"true" desc:"Key file of the client certificate"`
	NatsTLSFirst bool   `split_words:"true" desc:"true for a server whose TLS has handshake_first"`
	NatsDomain   string `split_words:"true" desc:"JetStream domain, where the streams are beyond a leaf node"`
	NatsInbox    string `split_words:"true" default:"_INBOX" desc:"Prefix of reply subjects. One for each role keeps its replies private"`
	Prefix       string `default:"coldroute" desc:"Start of every subject and stream name"`
}

// Servers parses the URL. Its error does not repeat the URL, which may hold a password.
func (c Connection) Servers() ([]*url.URL, error) {
	var servers []*url.URL
	for text := range strings.SplitSeq(c.NatsURL, ",") {
		if text = strings.TrimSpace(text); !strings.Contains(text, "://") {
			text = "nats://" + text
		}
		server, err := url.Parse(text)
		// With a raw / ? or # in a password, the part before it would pass for the host.
		if err != nil || server.Hostname() == "" || strings.Contains(server.Path+server.RawQuery+server.Fragment, "@") {
			return nil, errors.New("NATS_URL is not a list of URLs such as nats://host:4222 (percent-encode any password in it)")
		}
		servers = append(servers, server)
	}
	return servers, nil
}

// Hosts names the servers without their credentials, for logs.
func (c Connection) Hosts() string {
	servers, _ := c.Servers()
	hosts := make([]string, len(servers))
	for i, server := range servers {
		hosts[i] = server.Host
	}
	return strings.Join(hosts, ",")
}

// IsSecured tells whether any credentials or TLS files are set.
func (c Connection) IsSecured() bool {
	return c.NatsTLSFirst || c.NatsCreds+c.NatsNkey+c.NatsToken+c.NatsUser+c.NatsPassword+c.NatsCA+c.NatsCert+c.NatsKey != "" || strings.Contains(c.NatsURL, "@")
}

// Validate names the variable at fault, and never its value: a secret may stand where a file's name should.
func (c Connection) Validate() error {
	_, urlErr := c.Servers()
	_, prefixErr := NewNames(c.Prefix)
	faults := []error{urlErr, prefixErr}
	for _, file := range [][2]string{{"CREDS", c.NatsCreds}, {"NKEY", c.NatsNkey}, {"CA", c.NatsCA}, {"CERT", c.NatsCert}, {"KEY", c.NatsKey}} {
		if _, err := os.ReadFile(file[1]); file[1] != "" && err != nil {
			faults = append(faults, fmt.Errorf("COLDROUTE_NATS_%s does not name a readable file: %w", file[0], errors.Unwrap(err)))
		}
	}
	if err := checkDomain(c.NatsDomain); err != nil {
		faults = append(faults, fmt.Errorf("COLDROUTE_NATS_DOMAIN: %w", err))
	}
	if (c.NatsCert == "") != (c.NatsKey == "") {
		faults = append(faults, errors.New("COLDROUTE_NATS_CERT and COLDROUTE_NATS_KEY go together"))
	}
	if c.NatsPassword != "" && c.NatsUser == "" {
		faults = append(faults, errors.New("COLDROUTE_NATS_PASSWORD needs COLDROUTE_NATS_USER"))
	}
	if c.NatsCreds != "" && c.NatsNkey != "" {
		faults = append(faults, errors.New("set COLDROUTE_NATS_CREDS or COLDROUTE_NATS_NKEY, not both"))
	}
	return errors.Join(faults...)
}

// Connect opens a connection that notices a dead server within seconds, and reconnects for ever.
// While no server answers, it tells onRetry and tries again until ctx ends. A refusal is final.
func (c Connection) Connect(ctx context.Context, onRetry func(error), extra ...nats.Option) (*nats.Conn, error) {
	options, err := c.options()
	if err != nil {
		return nil, err
	}
	for {
		conn, err := nats.Connect(c.NatsURL, slices.Concat(options, extra)...)
		if err == nil {
			return conn, nil
		}
		err = fmt.Errorf("connect to NATS at %s: %w", c.Hosts(), err)
		if !isUnanswered(err) {
			return nil, err
		}
		if !c.NatsTLSFirst && isSilent(err) {
			err = fmt.Errorf("%w (if the server's TLS has handshake_first, set COLDROUTE_NATS_TLS_FIRST=true)", err)
		}
		onRetry(err)
		select {
		case <-ctx.Done():
			return nil, err
		case <-time.After(reconnectWait):
		}
	}
}

func isUnanswered(err error) bool {
	_, isNetwork := errors.AsType[net.Error](err)
	return !errors.Is(err, nats.ErrTLS) && (isNetwork || errors.Is(err, nats.ErrNoServers) || errors.Is(err, io.EOF))
}

// isSilent tells whether a server took the connection and sent no greeting.
func isSilent(err error) bool {
	failed, isNetwork := errors.AsType[*net.OpError](err)
	return errors.Is(err, io.EOF) || isNetwork && failed.Op == "read"
}

// Broker makes the broker that these settings name.
func (c Connection) Broker(conn *nats.Conn) (*Broker, error) {
	return NewInDomain(conn, c.Prefix, c.NatsDomain)
}

func (c Connection) options() ([]nats.Option, error) {
	options := []nats.Option{
		nats.CustomInboxPrefix(c.NatsInbox), nats.UserInfo(c.NatsUser, c.NatsPassword), nats.Token(c.NatsToken),
		nats.MaxReconnects(-1), nats.ReconnectWait(reconnectWait), nats.IgnoreAuthErrorAbort(),
		nats.PingInterval(2 * time.Second), nats.MaxPingsOutstanding(2), nats.FlusherTimeout(10 * time.Second),
	}
	if c.NatsCreds != "" {
		options = append(options, nats.UserCredentials(c.NatsCreds))
	}
	if c.NatsNkey != "" {
		option, err := nats.NkeyOptionFromSeed(c.NatsNkey)
		if err != nil {
			return nil, fmt.Errorf("COLDROUTE_NATS_NKEY: %w", err)
		}
		options = append(options, option)
	}
	if c.NatsTLSFirst {
		options = append(options, nats.TLSHandshakeFirst())
	}
	if c.NatsCA != "" {
		options = append(options, nats.RootCAs(c.NatsCA))
	}
	if c.NatsCert != "" {
		options = append(options, nats.ClientCert(c.NatsCert, c.NatsKey))
	}
	return options, nil
}
