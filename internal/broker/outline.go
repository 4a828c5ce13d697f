package broker

import (
	"context"
	"fmt"
	"io"

	"github.com/cenkalti/backoff/v5"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/coldroute/coldroute/pkg/messages"
)

// digestHeader carries a batch's Digest, for a worker that cannot hold the batch to compute it.
const digestHeader = "Coldroute-Digest"

// Outline is ReadBatch for a batch in the bucket that is too large to hold. Its regions have only their ids.
func (d *Delivery) Outline(ctx context.Context) (*BatchRecord, []messages.RawRegion, error) {
	body, err := d.broker.findBody(ctx, d.header.Get(BodyHeader), messages.MaxMessageBytes)
	if err != nil {
		return nil, nil, err
	}
	var outline []byte
	err = body.stream(ctx, func(batch io.Reader) error {
		o := outliner{tokens: jsontext.NewDecoder(batch, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))}
		o.batch()
		// Only an object that arrives whole proves that an error is in its text.
		if _, err := io.Copy(io.Discard, batch); err != nil {
			return err
		}
		if outline = o.out; o.err != nil {
			return backoff.Permanent(fmt.Errorf("%w: %w", ErrUnreadable, o.err))
		}
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	record, regions := ReadBatch(outline, d.QueuedAt())
	if digest := d.header.Get(digestHeader); digest != "" {
		record.Digest = digest
	}
	return record, regions, nil
}

// outliner copies a batch's envelope and its regions' ids. After an error it does nothing.
type outliner struct {
	tokens *jsontext.Decoder
	out    []byte
	err    error
}

func (o *outliner) batch() {
	o.object(func(name string) {
		if o.name(name); name != "regions" || o.tokens.PeekKind() != '[' {
			o.scalar()
			return
		}
		o.container('[', ']', func() {
			o.separate()
			o.object(func(name string) {
				if name == "region_id" {
					o.name(name)
					o.scalar()
				} else {
					o.err = o.tokens.SkipValue()
				}
			})
		})
	})
}

func (o *outliner) object(member func(name string)) {
	o.container('{', '}', func() {
		var name jsontext.Token
		if name, o.err = o.tokens.ReadToken(); o.err == nil {
			member(name.String())
		}
	})
}

func (o *outliner) container(opening, closing jsontext.Kind, entry func()) {
	if o.tokens.PeekKind() != opening {
		o.scalar()
		return
	}
	_, o.err = o.tokens.ReadToken()
	o.out = append(o.out, byte(opening))
	for o.err == nil && o.tokens.PeekKind() != closing {
		entry()
	}
	if o.err == nil {
		_, o.err = o.tokens.ReadToken()
		o.out = append(o.out, byte(closing))
	}
}

// scalar writes an empty list in place of a list or an object, which is as wrong there and may be huge.
func (o *outliner) scalar() {
	if kind := o.tokens.PeekKind(); kind == '{' || kind == '[' {
		o.out, o.err = append(o.out, "[]"...), o.tokens.SkipValue()
		return
	}
	var value jsontext.Value
	value, o.err = o.tokens.ReadValue()
	o.out = append(o.out, value...)
}

func (o *outliner) name(name string) {
	o.separate()
	o.out, _ = jsontext.AppendQuote(o.out, name) // it replaces a broken character
	o.out = append(o.out, ':')
}

func (o *outliner) separate() {
	if last := o.out[len(o.out)-1]; last != '{' && last != '[' {
		o.out = append(o.out, ',')
	}
}
