package broker

import (
	"context"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

const (
	reasonHeader = "Coldroute-Reason"
	// Refuse's headers must fit in headerRoom.
	longestReason = 300
)

// Refusal is a message that no plan or summary can answer.
type Refusal struct {
	Number uint64
	At     time.Time
	Reason string
}

// Refuse keeps the message's bytes, once, where an operator can read them.
func (d *Delivery) Refuse(ctx context.Context, reason string) error {
	b := d.broker
	msg, err := b.packVersioned(ctx, b.subject("refused", d.token()), firstFormat, d.data)
	if err != nil {
		return err
	}
	if name := d.header.Get(BodyHeader); name != "" && len(name) <= longestBodyName {
		msg.Header.Set(BodyHeader, name)
	}
	msg.Header.Set(reasonHeader, oneLine(reason, longestReason))
	_, err = b.storeOnce(ctx, msg)
	return err
}

func oneLine(text string, limit int) string {
	text = strings.Join(strings.Fields(text), " ")
	if len(text) > limit {
		text = text[:limit-len("...")] + "..."
	}
	return strings.ToValidUTF8(text, "")
}

// Refusals lists what has been refused, oldest first.
func (b *Broker) Refusals(ctx context.Context) ([]Refusal, error) {
	var refusals []Refusal
	_, err := b.scan(ctx, b.RefusedStream, b.subject("refused", ">"), 0, func(msg *jetstream.RawStreamMsg) error {
		refusals = append(refusals, Refusal{Number: msg.Sequence, At: msg.Time, Reason: msg.Header.Get(reasonHeader)})
		return nil
	})
	return refusals, err
}

// RefusedBytes returns a refused message as it was sent.
func (b *Broker) RefusedBytes(ctx context.Context, number uint64) (data []byte, found bool, err error) {
	msg, err := b.next(ctx, b.RefusedStream, b.subject("refused", ">"), number-1)
	if err != nil || msg == nil || msg.Sequence != number {
		return nil, false, err
	}
	data, err = b.unpack(ctx, msg.Header, msg.Data)
	return data, true, err
}

// CountRefusals counts those that are kept.
func (b *Broker) CountRefusals(ctx context.Context) (int, error) {
	state, err := b.state(ctx, b.RefusedStream)
	return int(state.Msgs), err
}
