package client_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"sync"

	"github.com/nats-io/nats.go"
	"github.com/rs/zerolog"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/natsd"
	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/internal/settings"
	"github.com/coldroute/coldroute/internal/worker"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

const tonight = `{"batch_id": "2026-12-21", "regions": [{
	"region_id": "north",
	"depots": [{"id": "D", "x": 0, "y": 0}],
	"satellites": [{"id": "S", "x": 10, "y": 0}],
	"trucks": [{"id": "reefer", "capacity": 100}],
	"vans": [{"id": "van", "capacity": 30}],
	"orders": [{"id": "A-17", "x": 13, "y": 4, "demand": 12}],
	"solver": {"max_iterations": 100}}]}`

func Example() {
	conn, stop := startColdroute()
	defer stop()
	ctx := context.Background()

	planner, err := client.New(conn, client.Options{})
	check(err)
	ticket, err := planner.Submit(ctx, []byte(tonight))
	check(err)
	summary, err := planner.Await(ctx, ticket, func(plan *messages.Plan) error {
		fmt.Printf("%s is %s at a cost of %.0f\n", plan.RegionID, plan.Status, plan.Cost.Total)
		return nil
	})
	check(err)
	fmt.Println(summary.BatchID, "is", summary.Status)
	// Output:
	// north is solved at a cost of 30
	// 2026-12-21 is solved
}

func ExampleClient_Consume() {
	conn, stop := startColdroute()
	defer stop()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	planner, err := client.New(conn, client.Options{})
	check(err)
	_, err = planner.Submit(ctx, []byte(tonight))
	check(err)

	err = planner.Consume(ctx, "dispatch", func(plan *messages.Plan) error {
		for _, route := range plan.VanRoutes {
			fmt.Println(route.Vehicle, "leaves", route.Satellite, "for", route.Stops[0].Order)
		}
		cancel() // a dispatch system would go on for ever
		return nil
	})
	fmt.Println(errors.Is(err, context.Canceled))
	// Output:
	// van leaves S for A-17
	// true
}

func ExampleClient_Cancel() {
	conn, stop := startColdroute()
	defer stop()
	ctx := context.Background()
	planner, err := client.New(conn, client.Options{})
	check(err)

	check(planner.Cancel(ctx, client.Ticket{BatchID: "2026-12-21", Revision: 1}))
	ticket, err := planner.Submit(ctx, []byte(tonight))
	check(err)
	summary, err := planner.Await(ctx, ticket, nil)
	check(err)
	fmt.Println(summary.Counts.Cancelled, "cancelled")
	// Output: 1 cancelled
}

// startColdroute stands for a deployment: a real program only calls nats.Connect.
func startColdroute() (conn *nats.Conn, stop func()) {
	dir, err := os.MkdirTemp("", "coldroute-")
	check(err)
	server, err := natsd.Start(natsd.Options{StoreDir: dir, Log: zerolog.Nop()})
	check(err)
	conn, err = nats.Connect("", nats.InProcessServer(server))
	check(err)
	ctx, cancel := context.WithCancel(context.Background())
	config := new(worker.Config)
	check(settings.Load(config))
	streams, err := broker.New(conn, config.Prefix)
	check(err)
	_, err = streams.Ensure(ctx, config.Storage)
	check(err)
	w, err := worker.New(conn, config, pipeline.Planner{}.Plan, worker.NewMonitor(), zerolog.Nop())
	check(err)
	var working sync.WaitGroup
	working.Go(func() { check(w.Run(ctx)) })
	return conn, func() {
		cancel()
		working.Wait()
		conn.Close()
		server.Stop()
		check(os.RemoveAll(dir))
	}
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}
