package deployments

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/internal/worker"
	"github.com/coldroute/coldroute/pkg/messages"
)

func TestJavaScriptConsumerWorksUnderItsPermissions(t *testing.T) {
	const example = "../examples/dispatch-js/"
	needPrograms(t, "node")
	if _, err := os.Stat(example + "node_modules"); err != nil {
		skip(t, "it needs Node.js 22, and `npm ci` in examples/dispatch-js")
	}
	forEachGuardedServer(t, func(t *testing.T, url string) {
		setup := become(t, url, "setup")
		must(t, worker.SetUp(t.Context(), setup, setup.Logger(io.Discard)))
		conn, _ := connectAs(t, url, "worker", io.Discard)
		b, err := setup.Broker(conn)
		must(t, err)
		store := func(regionID string, revision, stops int) {
			_, err := b.StorePlan(t.Context(), planOfOneVan(regionID, revision, stops))
			must(t, err)
		}
		asConsumer, _ := connectAs(t, url, "consumer", io.Discard)
		become(t, url, "consumer")
		dispatchUntil := func(t *testing.T, last string) string {
			dispatch := start(t, "node", example+"dispatch.js")
			dispatch.await(t, "it prints "+last, func() bool { return strings.Contains(dispatch.String(), last) })
			dispatch.await(t, "every plan is acknowledged", func() bool { return unacknowledged(t, asConsumer) == 0 })
			return dispatch.String()
		}

		// Over 3 MB, so that the server uses flow control.
		const large = 25_000
		store("large", 1, large)
		store("small", 2, 2)
		store("small", 1, 1)
		store("last", 1, 1)
		t.Run("reads", func(t *testing.T) {
			shown := dispatchUntil(t, "region last")
			if !strings.Contains(shown, fmt.Sprintf("order-%d (+%[1]d min)\n", large)) || strings.Contains(shown, "small, revision 1") ||
				!strings.Contains(shown, "small, revision 2: solved\n  van-1, trip 1, from S: order-1 (+1 min) order-2 (+2 min)\n") {
				t.Error("it must show the whole large plan, and only the higher revision of the small one")
			}
		})
		store("later", 1, 1)
		t.Run("goes on", func(t *testing.T) {
			if shown := dispatchUntil(t, "region later"); strings.Count(shown, "region") != 1 {
				t.Error("it showed old plans again")
			}
		})
	})
}

func unacknowledged(t *testing.T, conn *nats.Conn) int {
	js, err := jetstream.New(conn)
	if domain := os.Getenv(domainVariable); domain != "" {
		js, err = jetstream.NewWithDomain(conn, domain)
	}
	must(t, err)
	consumer, err := js.Consumer(t.Context(), "COLDROUTE_PLANS", "dispatch")
	must(t, err)
	return consumer.CachedInfo().NumAckPending
}

func planOfOneVan(regionID string, revision, stops int) *messages.Plan {
	route := messages.VanRoute{Van: "van-1", Trip: 1, Vehicle: "van", Satellite: "S"}
	for i := 1; i <= stops; i++ {
		route.Stops = append(route.Stops, messages.VanStop{Order: fmt.Sprint("order-", i), ArrivalMinutes: float64(i)})
	}
	plan := messages.NewPlan(regionID, messages.StatusSolved)
	plan.BatchID, plan.Revision, plan.VanRoutes = "night", revision, []messages.VanRoute{route}
	return plan
}
