package broker

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// leaveAfter is longer than most elections take.
const leaveAfter = 10 * time.Second

// Roam moves the connection to another server whenever JetStream has long been silent on
// this one, until stop is called. A server that is cut off from its cluster still answers
// pings, so the connection itself would stay.
func (b *Broker) Roam() (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	var known knownServers
	b.conn.SetDiscoveredServersHandler(known.note)
	known.note(b.conn)
	var roaming sync.WaitGroup
	roaming.Go(func() {
		for lastHeard := time.Now(); ; {
			select {
			case <-ctx.Done():
				return
			case <-time.After(leaveAfter / 5):
			}
			if !b.conn.IsConnected() || !known.hasOthers() || b.hasQuorum(ctx) {
				lastHeard = time.Now()
			} else if time.Since(lastHeard) > leaveAfter && ctx.Err() == nil {
				lastHeard = time.Now()
				known.restore(b.conn)
				_ = b.conn.ForceReconnect() // it fails only on a closed connection
			}
		}
	})
	return func() {
		cancel()
		roaming.Wait()
	}
}

// knownServers is the fullest list of servers that a connection has had. A server that is cut off
// tells its clients that the others are gone, and they forget those that they had only discovered.
type knownServers struct {
	mutex sync.Mutex
	urls  []string
}

func (k *knownServers) note(conn *nats.Conn) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if pool := conn.ServerPool(); len(pool) >= len(k.urls) {
		k.urls = nil
		for _, server := range pool {
			k.urls = append(k.urls, server.URL.String())
		}
	}
}

func (k *knownServers) hasOthers() bool {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	return len(k.urls) > 1
}

func (k *knownServers) restore(conn *nats.Conn) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	if len(conn.Servers()) < len(k.urls) {
		_ = conn.SetServerPool(k.urls) // the URLs are the connection's own, so it fails only if that is closed
	}
}

func (b *Broker) hasQuorum(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	stream, err := b.js.Stream(ctx, b.StateStream)
	return errors.Is(err, jetstream.ErrStreamNotFound) || err == nil && hasLeader(stream.CachedInfo())
}

// hasLeader tells a true answer from that which any member gives, from what it has, while there is no leader.
func hasLeader(info *jetstream.StreamInfo) bool {
	return info.Config.Replicas <= 1 || info.Cluster == nil || info.Cluster.Leader != ""
}
