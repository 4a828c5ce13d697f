package broker

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/pkg/messages"
)

// StorePlan stores a plan unless its region has one. first is true if this is surely that one.
func (b *Broker) StorePlan(ctx context.Context, plan *messages.Plan) (first bool, err error) {
	data, err := plan.MarshalJSON() // json.Marshal would escape HTML in an order's meta
	if err != nil {
		return false, err
	}
	if len(data) > b.room() {
		stub := *plan
		if stub.BodyRef, err = b.putBody(ctx, data); err != nil {
			return false, err
		}
		if data, err = b.shrink(&stub); err != nil {
			return false, err
		}
	}
	return b.storeOnce(ctx, &nats.Msg{Subject: b.Plan(plan.BatchID, plan.RegionID, plan.Revision), Data: data})
}

// shrink drops the routes, and then as little more as will make the plan fit.
func (b *Broker) shrink(plan *messages.Plan) (data []byte, err error) {
	const fewProblems = 3
	for _, drop := range []func(){
		func() { plan.TruckRoutes, plan.VanRoutes = nil, nil },
		func() { plan.Unassigned, plan.Depots, plan.Satellites = nil, nil, nil },
		func() { plan.Errors, plan.Warnings = plan.Errors[:min(fewProblems, len(plan.Errors))], nil },
		func() { plan.Errors, plan.Service = nil, nil },
	} {
		drop()
		if data, err = plan.MarshalJSON(); err != nil || len(data) <= b.room() {
			break
		}
	}
	return data, err
}

// HasPlan tells whether a region's plan is stored.
func (b *Broker) HasPlan(ctx context.Context, key JobKey) (bool, error) {
	msg, err := b.last(ctx, b.PlansStream, b.Plan(key.BatchID, key.RegionID, key.Revision))
	return msg != nil, err
}

// LoadPlan returns a region's plan as it is stored, or nil: see WholePlan.
func (b *Broker) LoadPlan(ctx context.Context, key JobKey) (*messages.Plan, error) {
	msg, err := b.last(ctx, b.PlansStream, b.Plan(key.BatchID, key.RegionID, key.Revision))
	if err != nil || msg == nil {
		return nil, err
	}
	return decodePlan(msg.Data)
}

// Planned returns the ids of the batch's regions that have a plan.
func (b *Broker) Planned(ctx context.Context, key BatchKey) (map[string]bool, error) {
	state, err := b.state(ctx, b.PlansStream, jetstream.WithSubjectFilter(b.Plans(key.BatchID, key.Revision)))
	planned := make(map[string]bool, len(state.Subjects))
	for subject := range state.Subjects {
		tokens := strings.Split(subject, ".")
		if id, err := messages.UnescapeID(tokens[len(tokens)-2]); err == nil {
			planned[id] = true
		}
	}
	return planned, err
}

// ScanPlans visits the plans that match filter after a sequence, as they are stored:
// see WholePlan. It returns the sequence from which to go on.
func (b *Broker) ScanPlans(ctx context.Context, filter string, after uint64, visit func(*messages.Plan) error) (uint64, error) {
	return b.scan(ctx, b.PlansStream, filter, after, func(msg *jetstream.RawStreamMsg) error {
		plan, err := decodePlan(msg.Data)
		if err != nil {
			return fmt.Errorf("%s: %w", msg.Subject, err)
		}
		return visit(plan)
	})
}

// StoredPlans returns a revision's plans by region, as they are stored: see WholePlan.
func (b *Broker) StoredPlans(ctx context.Context, key BatchKey) (map[string]*messages.Plan, error) {
	plans := map[string]*messages.Plan{}
	_, err := b.ScanPlans(ctx, b.Plans(key.BatchID, key.Revision), 0, func(plan *messages.Plan) error {
		plans[plan.RegionID] = plan
		return nil
	})
	return plans, err
}

// decodePlan lets unknown fields pass, since a later release may add some.
func decodePlan(data []byte) (*messages.Plan, error) {
	plan := new(messages.Plan)
	if err := json.Unmarshal(data, plan); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrUnreadable, err)
	}
	return plan, nil
}

// WholePlan fetches what a plan with a body_ref lacks. It returns any other as it is.
func (b *Broker) WholePlan(ctx context.Context, plan *messages.Plan) (*messages.Plan, error) {
	if plan.BodyRef == nil {
		return plan, nil
	}
	data, err := b.getBody(ctx, plan.BodyRef.Name, maxBodyBytes)
	if err != nil {
		return nil, err
	}
	return decodePlan(data)
}

// LastResult is the sequence of the newest plan or summary.
func (b *Broker) LastResult(ctx context.Context) (uint64, error) {
	state, err := b.state(ctx, b.PlansStream)
	return state.LastSeq, err
}

// StoreSummary stores a summary unless its batch has one. first is true if this is surely that one.
func (b *Broker) StoreSummary(ctx context.Context, summary messages.Summary) (first bool, err error) {
	data, err := json.Marshal(summary)
	if err != nil {
		return false, err
	}
	if len(data) > b.room() {
		if summary.BodyRef, err = b.putBody(ctx, data); err != nil {
			return false, err
		}
		summary.Regions, summary.Errors = nil, summary.Errors[:min(1, len(summary.Errors))]
		if data, err = json.Marshal(summary); err != nil {
			return false, err
		}
	}
	return b.storeOnce(ctx, &nats.Msg{Subject: b.Summary(summary.BatchID, summary.Revision), Data: data})
}

// HasSummary tells whether a batch is closed.
func (b *Broker) HasSummary(ctx context.Context, key BatchKey) (bool, error) {
	msg, err := b.last(ctx, b.PlansStream, b.Summary(key.BatchID, key.Revision))
	return msg != nil, err
}

// LoadSummary returns the whole summary, or nil where the batch has none yet.
func (b *Broker) LoadSummary(ctx context.Context, key BatchKey) (*messages.Summary, error) {
	msg, err := b.last(ctx, b.PlansStream, b.Summary(key.BatchID, key.Revision))
	if err != nil || msg == nil {
		return nil, err
	}
	var stored, whole messages.Summary
	if err := json.Unmarshal(msg.Data, &stored); err != nil || stored.BodyRef == nil {
		return &stored, err
	}
	data, err := b.getBody(ctx, stored.BodyRef.Name, maxBodyBytes)
	if err != nil {
		return nil, err
	}
	return &whole, json.Unmarshal(data, &whole)
}

// HasExpired tells whether a batch is older than the plans are kept. Its record outlives them.
func (b *Broker) HasExpired(ctx context.Context, record *BatchRecord) (bool, error) {
	stream, err := b.stream(ctx, b.PlansStream)
	if err != nil {
		return false, err
	}
	retention := stream.CachedInfo().Config.MaxAge
	return retention > 0 && time.Since(record.ReceivedAt) > retention, nil
}
