package natstest

import (
	"io"
	"net"
	"sync"
	"testing"
)

// Proxy is a network link that a test can cut.
type Proxy struct {
	// Addr leads to the target while the link is whole.
	Addr  string
	mutex sync.Mutex
	isCut bool
	conns []net.Conn
}

// NewProxy forwards to a host:port until the test ends.
func NewProxy(t testing.TB, target string) *Proxy {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	Must(t, err)
	p := &Proxy{Addr: listener.Addr().String()}
	var running sync.WaitGroup
	running.Go(func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			if far := p.dial(near, target); far != nil {
				running.Go(func() { forward(near, far) })
				running.Go(func() { forward(far, near) })
			}
		}
	})
	t.Cleanup(func() {
		listener.Close()
		p.Cut()
		running.Wait()
	})
	return p
}

func (p *Proxy) dial(near net.Conn, target string) net.Conn {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if !p.isCut {
		if far, err := net.Dial("tcp", target); err == nil {
			p.conns = append(p.conns, near, far)
			return far
		}
	}
	near.Close()
	return nil
}

func forward(from, to net.Conn) {
	_, _ = io.Copy(to, from)
	to.Close()
}

// Cut drops the connections, and refuses new ones until Heal.
func (p *Proxy) Cut() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, conn := range p.conns {
		conn.Close()
	}
	p.isCut, p.conns = true, nil
}

// Heal lets new connections through.
func (p *Proxy) Heal() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.isCut = false
}
