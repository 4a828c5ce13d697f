package broker

import (
	"errors"
	"math"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	shortestRetention = time.Hour
	// outlive is how much longer than the plans their bodies and records are kept.
	outlive = 24 * time.Hour
)

// Storage says how the streams keep their messages.
type Storage struct {
	Replicas  int           `default:"0" desc:"Copies of each stream, 1 to 5. 0 means 3 on a cluster, else 1"`
	Retention time.Duration `default:"168h" desc:"How long plans, summaries and refused messages are kept"`
	MaxBytes  string        `split_words:"true" desc:"max_bytes of each of the six streams, such as 2GiB. A full stream refuses new messages"`
	AckWait   time.Duration `default:"10s" split_words:"true" desc:"Silence after which a worker's job goes to another"`
}

// Validate names each variable at fault.
func (s Storage) Validate() error {
	var faults []error
	if s.Replicas < 0 || s.Replicas > 5 {
		faults = append(faults, errors.New("COLDROUTE_REPLICAS must be from 0 to 5"))
	}
	if s.Retention < shortestRetention {
		faults = append(faults, errors.New("COLDROUTE_RETENTION must be at least 1h"))
	}
	if s.MaxBytes != "" && s.maxBytes() < humanize.MByte {
		faults = append(faults, errors.New("COLDROUTE_MAX_BYTES must be a size from 1MB up, such as 500MB or 2GiB"))
	}
	if s.AckWait < 100*time.Millisecond {
		faults = append(faults, errors.New("COLDROUTE_ACK_WAIT must be at least 100ms"))
	}
	return errors.Join(faults...)
}

// maxBytes is 0 where no valid size is set.
func (s Storage) maxBytes() int64 {
	size, err := humanize.ParseBytes(s.MaxBytes)
	if err != nil || size > math.MaxInt64 {
		return 0
	}
	return int64(size)
}

func (b *Broker) streamConfigs(s Storage) []jetstream.StreamConfig {
	// A work queue has no MaxAge, which would delete running jobs. No stream allows
	// direct gets: a follower that lags would deny a plan that is stored.
	configs := []jetstream.StreamConfig{
		{Name: b.BatchesStream, Subjects: []string{b.Batches(), b.subject("open", ">")}, Retention: jetstream.WorkQueuePolicy},
		{Name: b.JobsStream, Subjects: []string{b.subject("jobs", ">")}, Retention: jetstream.WorkQueuePolicy},
		{Name: b.PlansStream, Subjects: []string{b.AllPlans(), b.AllSummaries()}, MaxAge: s.Retention},
		{Name: b.RefusedStream, Subjects: []string{b.subject("refused", ">")}, MaxAge: s.Retention},
		{Name: b.StateStream, Subjects: []string{b.subject("state", ">")}, MaxAge: s.Retention + outlive, MaxMsgsPerSubject: 1},
	}
	for i := range configs {
		configs[i].Replicas, configs[i].MaxBytes, configs[i].Discard = s.Replicas, s.maxBytes(), jetstream.DiscardNew
	}
	return configs
}

func (n Names) bucketStream() string { return "OBJ_" + n.Bucket }
