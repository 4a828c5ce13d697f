package broker

import (
	"context"
	"errors"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// storeOnce stores msg unless its subject holds a message already. Either way, the
// subject holds exactly one when it returns nil. first is false also where an
// earlier try of this very call timed out and still landed.
func (b *Broker) storeOnce(ctx context.Context, msg *nats.Msg) (first bool, err error) {
	return b.storeAfter(ctx, msg, 0)
}

// storeAfter stores msg only if the last message on its subject has that sequence.
func (b *Broker) storeAfter(ctx context.Context, msg *nats.Msg, sequence uint64) (stored bool, err error) {
	err = b.write(ctx, msg, func(ctx context.Context) error {
		_, err := b.js.PublishMsg(ctx, msg, jetstream.WithExpectLastSequencePerSubject(sequence))
		stored = err == nil
		// Only this code proves that a message is stored. 10164 and 10158 tell of a
		// write in flight, which can still be lost.
		if hasCode(err, jetstream.JSErrCodeStreamWrongLastSequence) {
			return nil
		}
		return err
	})
	return stored, err
}

// store stores msg at least once.
func (b *Broker) store(ctx context.Context, msg *nats.Msg) error {
	return b.write(ctx, msg, func(ctx context.Context) error {
		_, err := b.js.PublishMsg(ctx, msg)
		return err
	})
}

func (b *Broker) write(ctx context.Context, msg *nats.Msg, publish func(context.Context) error) error {
	write := b.trackWrite("store " + msg.Subject)
	defer write.end()
	return b.retry(ctx, write.what, func(ctx context.Context) error { return write.note(publish(ctx)) })
}

// last returns the newest message on a subject, or nil.
func (b *Broker) last(ctx context.Context, stream, subject string) (*jetstream.RawStreamMsg, error) {
	return b.get(ctx, stream, subject, func(ctx context.Context, s jetstream.Stream) (*jetstream.RawStreamMsg, error) {
		return s.GetLastMsgForSubject(ctx, subject)
	})
}

// next returns the first message that matches filter after a sequence, or nil.
func (b *Broker) next(ctx context.Context, stream, filter string, after uint64) (*jetstream.RawStreamMsg, error) {
	return b.get(ctx, stream, filter, func(ctx context.Context, s jetstream.Stream) (*jetstream.RawStreamMsg, error) {
		return s.GetMsg(ctx, after+1, jetstream.WithGetMsgSubject(filter))
	})
}

type getter func(context.Context, jetstream.Stream) (*jetstream.RawStreamMsg, error)

func (b *Broker) get(ctx context.Context, stream, subject string, get getter) (msg *jetstream.RawStreamMsg, err error) {
	err = b.retry(ctx, "read "+subject, func(ctx context.Context) error {
		s, err := b.stream(ctx, stream)
		if err != nil {
			return err
		}
		if msg, err = get(ctx, s); errors.Is(err, jetstream.ErrMsgNotFound) {
			return nil
		}
		return err
	})
	return msg, err
}

// scan visits the messages that match filter after a sequence, oldest first, and returns
// the last sequence visited. It keeps no state on the server, so a lost leader costs one retry.
func (b *Broker) scan(ctx context.Context, stream, filter string, after uint64, visit func(*jetstream.RawStreamMsg) error) (uint64, error) {
	for {
		msg, err := b.next(ctx, stream, filter, after)
		if err != nil || msg == nil {
			return after, err
		}
		if err := visit(msg); err != nil {
			return after, err
		}
		after = msg.Sequence
	}
}

func (b *Broker) state(ctx context.Context, stream string, opts ...jetstream.StreamInfoOpt) (state jetstream.StreamState, err error) {
	err = b.retry(ctx, "read the state of "+stream, func(ctx context.Context) error {
		info, err := b.info(ctx, stream, opts...)
		if err == nil {
			state = info.State
		}
		return err
	})
	return state, err
}

// info asks once.
func (b *Broker) info(ctx context.Context, stream string, opts ...jetstream.StreamInfoOpt) (*jetstream.StreamInfo, error) {
	s, err := b.stream(ctx, stream)
	if err != nil {
		return nil, err
	}
	info, err := s.Info(ctx, opts...)
	if err == nil && !hasLeader(info) {
		return nil, errors.New("the stream has no leader")
	}
	return info, err
}
