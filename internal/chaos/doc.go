// Package chaos tests coldroute as it is deployed: worker and nats-server processes on
// loopback, which the tests build, kill, pause and cut off. It needs Linux.
//
// The full chaos run and the fleet benchmark:
//
//	go test ./internal/chaos -v -run Chaos -timeout 30m -full
//	go test ./internal/chaos -run '^$' -bench Fleet -benchtime 1x
package chaos
