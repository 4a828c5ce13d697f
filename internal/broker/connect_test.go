package broker

import (
	"context"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nkeys"

	"github.com/coldroute/coldroute/internal/natstest"
)

func file(t *testing.T, content []byte) string {
	path := filepath.Join(t.TempDir(), "file")
	must(t, os.WriteFile(path, content, 0o600))
	return path
}

type keyPair struct {
	nkeys.KeyPair
	public string
	seed   []byte
}

func newKey(t *testing.T, kind nkeys.PrefixByte) keyPair {
	pair, err := nkeys.CreatePair(kind)
	must(t, err)
	public, err := pair.PublicKey()
	must(t, err)
	seed, err := pair.Seed()
	must(t, err)
	return keyPair{pair, public, seed}
}

// operatorMode returns a server's configuration, and the credentials file of one user.
func operatorMode(t *testing.T) (serverConfig, creds string) {
	operator, user := newKey(t, nkeys.PrefixByteOperator), newKey(t, nkeys.PrefixByteUser)
	system, account := newKey(t, nkeys.PrefixByteAccount), newKey(t, nkeys.PrefixByteAccount)
	sign := func(claims jwt.Claims, by keyPair) string {
		token, err := claims.Encode(by.KeyPair)
		must(t, err)
		return token
	}
	content, err := jwt.FormatUserConfig(sign(jwt.NewUserClaims(user.public), account), user.seed)
	must(t, err)
	return fmt.Sprintf("operator: %q\nsystem_account: %q\nresolver: MEMORY\nresolver_preload: {%s: %q, %s: %q}",
		sign(jwt.NewOperatorClaims(operator.public), operator), system.public,
		system.public, sign(jwt.NewAccountClaims(system.public), operator),
		account.public, sign(jwt.NewAccountClaims(account.public), operator)), file(t, content)
}

// selfSigned serves as CA, server and client certificate at once.
func selfSigned(t *testing.T) (cert, key string) {
	private, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	must(t, err)
	template := &x509.Certificate{
		NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
		IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign | x509.KeyUsageDigitalSignature,
	}
	certBytes, err := x509.CreateCertificate(rand.Reader, template, template, private.Public(), private)
	must(t, err)
	keyBytes, err := x509.MarshalPKCS8PrivateKey(private)
	must(t, err)
	return file(t, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certBytes})),
		file(t, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: keyBytes}))
}

func TestEachKindOfCredentials(t *testing.T) {
	user, stranger := newKey(t, nkeys.PrefixByteUser), newKey(t, nkeys.PrefixByteUser)
	operator, creds := operatorMode(t)
	_, strangeCreds := operatorMode(t)
	cert, key := selfSigned(t)
	strangeCert, _ := selfSigned(t)
	for name, c := range map[string]struct {
		server       string
		right, wrong Connection
	}{
		"token": {"authorization {token: secret1, timeout: 60}", Connection{NatsToken: "secret1"}, Connection{NatsToken: "secret2"}},
		"password": {"authorization {user: u, password: secret1, timeout: 60}",
			Connection{NatsUser: "u", NatsPassword: "secret1"}, Connection{NatsUser: "u", NatsPassword: "secret2"}},
		"nkey": {fmt.Sprintf("authorization {users: [{nkey: %s}], timeout: 60}", user.public),
			Connection{NatsNkey: file(t, user.seed)}, Connection{NatsNkey: file(t, stranger.seed)}},
		"credentials file": {operator, Connection{NatsCreds: creds}, Connection{NatsCreds: strangeCreds}},
		"mutual TLS": {fmt.Sprintf("tls {cert_file: %q, key_file: %q, ca_file: %q, verify: true, timeout: 60}", cert, key, cert),
			Connection{NatsCA: cert, NatsCert: cert, NatsKey: key}, Connection{NatsCA: strangeCert, NatsCert: cert, NatsKey: key}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ctx, cancel := context.WithTimeout(t.Context(), natstest.Patience)
			defer cancel()
			url := natstest.Start(t, c.server).URL
			connect := func(c Connection) (*nats.Conn, error) {
				c.NatsURL, c.NatsInbox = url, "_INBOX"
				must(t, c.Validate())
				return c.Connect(ctx, func(error) {})
			}
			conn, err := connect(c.right)
			must(t, err)
			conn.Close()
			if _, err := connect(c.wrong); err == nil || ctx.Err() != nil || strings.Contains(err.Error(), "secret") {
				t.Errorf("wrong credentials must fail at once, and unquoted: %v", err)
			}
		})
	}
}

func TestMisplacedSecretsAreNotRepeated(t *testing.T) {
	for _, c := range []Connection{
		{NatsURL: "nats://user:secret%zz@127.0.0.1"}, {NatsURL: "nats://user:secret/1@127.0.0.1"}, {NatsURL: "nats://secret/1@127.0.0.1"},
		{NatsURL: "127.0.0.1", NatsNkey: "secret"}, {NatsURL: "127.0.0.1", NatsCreds: "secret"},
	} {
		if err := c.Validate(); err == nil || strings.Contains(err.Error()+c.Hosts(), "secret") {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

func TestFirstConnectWaitsForTheServerAndLaterOnesNeverGiveUp(t *testing.T) {
	link := natstest.NewProxy(t, strings.TrimPrefix(natstest.Start(t, "").URL, "nats://"))
	link.Cut()
	retried := false
	conn, err := Connection{NatsURL: link.Addr, NatsInbox: "_INBOX"}.Connect(t.Context(), func(error) {
		retried = true
		link.Heal()
	})
	must(t, err)
	defer conn.Close()
	if !retried || conn.Opts.MaxReconnect >= 0 || conn.Opts.PingInterval > 5*time.Second {
		t.Errorf("retried: %v, reconnects: %d, pings: %v", retried, conn.Opts.MaxReconnect, conn.Opts.PingInterval)
	}
}

func TestServerThatWantsTheTLSHandshakeFirst(t *testing.T) {
	t.Parallel()
	cert, key := selfSigned(t)
	url := natstest.Start(t, fmt.Sprintf("tls {cert_file: %q, key_file: %q, handshake_first: true, timeout: 60}", cert, key)).URL
	c := Connection{NatsURL: url, NatsInbox: "_INBOX", NatsCA: cert}
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := c.Connect(ctx, func(error) { cancel() }); err == nil || !strings.Contains(err.Error(), "COLDROUTE_NATS_TLS_FIRST") {
		t.Errorf("without the setting: %v", err)
	}
	c.NatsTLSFirst = true
	conn, err := c.Connect(t.Context(), func(error) {})
	must(t, err)
	conn.Close()
}
