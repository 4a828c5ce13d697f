// Routectl plans, checks and shows two-echelon deliveries, without NATS.
package main

import (
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/routectl"
)

func main() {
	cli.Main(routectl.NewCommand())
}
