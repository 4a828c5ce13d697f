// Publisher submits batches to the workers, and reads what came of them.
package main

import (
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/publisher"
)

func main() {
	cli.Main(publisher.Command())
}
