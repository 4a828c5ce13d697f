package broker

import (
	"context"
	"encoding/json"
	"errors"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// lease says that a job is in use. The queue cannot say so of a job that was taken out of turn.
// A lease only saves work: two workers that run one job still store one plan.
type lease struct {
	Holder string `json:"holder"`
	// Seconds counts from the moment at which the server stored the lease.
	Seconds float64 `json:"seconds"`
}

// leaseState is what the state stream says of a job. It is zero for one that was never leased.
type leaseState struct {
	holder   string
	sequence uint64
	left     time.Duration
}

func (d *Delivery) leaseSubject() string { return d.broker.subject("state", "lease", d.token()) }

func (d *Delivery) leaseMessage(lasting time.Duration) *nats.Msg {
	data, _ := json.Marshal(lease{Holder: d.holder, Seconds: lasting.Seconds()}) // a string and a finite number
	return &nats.Msg{Subject: d.leaseSubject(), Data: data, Header: nats.Header{formatHeader: {strconv.Itoa(firstFormat)}}}
}

func (d *Delivery) readLease(ctx context.Context) (leaseState, error) {
	msg, err := d.broker.last(ctx, d.broker.StateStream, d.leaseSubject())
	if err != nil || msg == nil {
		return leaseState{}, err
	}
	held, err := unpackRecord[lease](ctx, d.broker, msg.Header, msg.Data)
	if errors.Is(err, ErrUnreadable) || errors.Is(err, ErrNewerFormat) {
		return leaseState{sequence: msg.Sequence}, nil
	}
	if err != nil {
		return leaseState{}, err
	}
	ends := msg.Time.Add(time.Duration(held.Seconds * float64(time.Second)))
	return leaseState{holder: held.Holder, sequence: msg.Sequence, left: time.Until(ends)}, nil
}

// Lease reserves a job for this delivery, unless another has it. Hold renews the lease, and HandBack ends it.
func (d *Delivery) Lease(ctx context.Context) (ours bool, err error) {
	var seen leaseState
	for !d.leased.Load() {
		stored, err := d.broker.storeAfter(ctx, d.leaseMessage(d.ackWait), seen.sequence)
		if err == nil && !stored {
			seen, err = d.readLease(ctx)
		}
		switch {
		case err != nil:
			return false, err
		case stored || seen.holder == d.holder: // a try that timed out may have landed
			d.leased.Store(true)
		case seen.left > 0:
			return false, nil
		default:
			d.isRepeat = true
		}
	}
	return true, nil
}

// endLease tries once: a lease that is not renewed ends by itself.
func (d *Delivery) endLease(after time.Duration) {
	if !d.leased.Swap(false) || !d.broker.conn.IsConnected() {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	_, _ = d.broker.js.PublishMsg(ctx, d.leaseMessage(after), jetstream.WithRetryAttempts(0))
}
