// Dispatch is a small dispatch system: it reads coldroute's plans and prints each van's stops.
// Stop it and start it again, and it goes on where it left off.
//
//	NATS_URL=nats://127.0.0.1:4222 go run ./examples/dispatch
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"syscall"

	"github.com/nats-io/nats.go"

	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, cmp.Or(os.Getenv("NATS_URL"), nats.DefaultURL), os.Stdout)
	stop()
	if !errors.Is(err, context.Canceled) {
		log.Fatal(err)
	}
}

func run(ctx context.Context, url string, out io.Writer) error {
	conn, err := nats.Connect(url, nats.MaxReconnects(-1))
	if err != nil {
		return err
	}
	defer conn.Close()
	plans, err := client.New(conn, client.Options{})
	if err != nil {
		return err
	}
	board := board{out: out, revisions: map[region]int{}}
	return plans.Consume(ctx, "dispatch", board.post)
}

type region struct{ batchID, regionID string }

// board stands for the dispatch system's database.
type board struct {
	out       io.Writer
	revisions map[region]int
}

// post may see a plan twice, or after a newer one, so it keeps only the highest revision.
func (b board) post(plan *messages.Plan) error {
	key := region{plan.BatchID, plan.RegionID}
	if plan.Revision <= b.revisions[key] {
		return nil
	}
	fmt.Fprintf(b.out, "%q, region %q, revision %d: %s\n", plan.BatchID, plan.RegionID, plan.Revision, plan.Status)
	if plan.Status != messages.StatusSolved && plan.Status != messages.StatusPartial {
		return nil // it has no routes, so those of an earlier revision stand
	}
	b.revisions[key] = plan.Revision
	for _, route := range plan.VanRoutes {
		van := route.Vehicle
		if route.Van != "" {
			van = fmt.Sprintf("%s, trip %d,", route.Van, route.Trip)
		}
		fmt.Fprintf(b.out, "  %s from %s:", van, route.Satellite)
		for _, stop := range route.Stops {
			fmt.Fprintf(b.out, " %s (+%.0f min)", stop.Order, stop.ArrivalMinutes)
		}
		fmt.Fprintln(b.out)
	}
	for _, order := range plan.Unassigned {
		fmt.Fprintf(b.out, "  not served: %s: %s\n", order.Order, order.Detail)
	}
	return nil
}
