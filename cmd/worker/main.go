// Worker plans the batches that arrive on NATS.
package main

import (
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/worker"
)

func main() {
	cli.Main(worker.Command())
}
