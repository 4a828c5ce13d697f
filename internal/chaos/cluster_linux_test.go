package chaos

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/natstest"
)

func startServer(t testing.TB, address, config string) *process {
	return startServerProgram(t, "nats-server", address, config)
}

func startServerProgram(t testing.TB, program, address, config string) *process {
	dir := t.TempDir()
	path := filepath.Join(dir, "nats.conf")
	must(t, os.WriteFile(path, fmt.Appendf(nil, "listen: %q\njetstream {store_dir: %q}\n%s", address, dir, config), 0o600))
	server := launch(t, program, []string{"-c", path}, nil)
	server.awaitLog("Server is ready")
	return server
}

func startLoneServer(t testing.TB) (url string) {
	address := ownAddress(t)
	startServer(t, address, "")
	return "nats://" + address
}

// cluster is three servers whose routes all pass through links that can be cut.
type cluster struct {
	url     string
	servers [3]*process
	// links holds, for each server, the links to and from it.
	links [3][]*natstest.Proxy
}

func startCluster(t testing.TB, config string) *cluster {
	c := new(cluster)
	var routePorts [3]string
	for i := range routePorts {
		routePorts[i] = ownAddress(t)
	}
	// Servers also dial what their peers advertise, so that must lead nowhere.
	deadEnd := natstest.NewProxy(t, routePorts[0])
	deadEnd.Cut()
	var urls []string
	for from := range c.servers {
		var routes []string
		for to := range c.servers {
			if to != from {
				link := natstest.NewProxy(t, routePorts[to])
				c.links[from], c.links[to] = append(c.links[from], link), append(c.links[to], link)
				routes = append(routes, fmt.Sprintf("%q", "nats://"+link.Addr))
			}
		}
		address := ownAddress(t)
		urls = append(urls, "nats://"+address)
		c.servers[from] = startServer(t, address, fmt.Sprintf("server_name: n%d\ncluster {name: chaos, listen: %q, advertise: %q, routes: [%s]}\n%s",
			from, routePorts[from], deadEnd.Addr, strings.Join(routes, ", "), config))
	}
	c.url = strings.Join(urls, ",")
	return c
}

// isolate cuts a server off from the others, and leaves it its clients.
func (c *cluster) isolate(server int) (heal func()) {
	for _, link := range c.links[server] {
		link.Cut()
	}
	return func() {
		for _, link := range c.links[server] {
			link.Heal()
		}
	}
}
