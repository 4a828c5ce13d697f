package messages_test

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
)

func TestSummaryWritesEmptyListsAsLists(t *testing.T) {
	at := time.Date(2026, 12, 21, 22, 0, 0, 0, time.UTC)
	got, err := json.Marshal(messages.Summary{
		Schema: messages.SummarySchema, BatchID: "b", Revision: 1, Status: messages.StatusSolved, ReceivedAt: at, FinishedAt: at,
	})
	const want = `{"schema":"coldroute.summary/v1","batch_id":"b","revision":1,"status":"solved",` +
		`"counts":{"solved":0,"partial":0,"rejected":0,"failed":0,"cancelled":0},"total_cost":0,"regions":[],"errors":[],` +
		`"received_at":"2026-12-21T22:00:00Z","finished_at":"2026-12-21T22:00:00Z"}`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v\nwant %s", got, err, want)
	}
}
