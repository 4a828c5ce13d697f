package broker

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// leaveAfter is longer than most elections take.
const leaveAfter = 10 * time.Second

// Roam moves the connection to another server whenever JetStream has long been silent on
// this one, until stop is called. A server that is cut off from its cluster still answers
// pings, so the connection itself would stay.
func (b *Broker) Roam() (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	var roaming sync.WaitGroup
	roaming.Go(func() {
		for lastHeard := time.Now(); ; {
			select {
			case <-ctx.Done():
				return
			case <-time.After(leaveAfter / 5):
			}
			if !b.conn.IsConnected() || len(b.conn.Servers()) < 2 || b.hasQuorum(ctx) {
				lastHeard = time.Now()
			} else if time.Since(lastHeard) > leaveAfter && ctx.Err() == nil {
				lastHeard = time.Now()
				_ = b.conn.ForceReconnect() // it fails only on a closed connection
			}
		}
	})
	return func() {
		cancel()
		roaming.Wait()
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
