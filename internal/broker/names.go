package broker

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
)

// The durable consumers that all workers share.
const (
	IntakeConsumer = "intake"
	JobsConsumer   = "workers"
)

var validPrefix = regexp.MustCompile(`^[\w-]{1,32}(\.[\w-]{1,32}){0,3}$`)

var validName = regexp.MustCompile(`^[\w-]{1,64}$`)

func checkDomain(domain string) error {
	if domain != "" && !validName.MatchString(domain) {
		return errors.New("a JetStream domain has up to 64 letters, digits, - and _")
	}
	return nil
}

// Names holds the subjects, streams and bucket that follow from a prefix.
type Names struct {
	messages.Subjects
	BatchesStream, JobsStream, PlansStream, StateStream, RefusedStream string
	Bucket                                                             string
}

// NewNames checks a prefix. The empty one is the default.
func NewNames(prefix string) (Names, error) {
	prefix = cmp.Or(prefix, messages.DefaultPrefix)
	if !validPrefix.MatchString(prefix) {
		return Names{}, fmt.Errorf("prefix %q: use up to four dot-separated words, each of up to 32 letters, digits, - and _", prefix)
	}
	base := strings.ToUpper(strings.ReplaceAll(prefix, ".", "_"))
	return Names{
		Subjects:      messages.Subjects{Prefix: prefix},
		BatchesStream: base + "_BATCHES",
		JobsStream:    base + "_JOBS",
		PlansStream:   base + "_PLANS",
		StateStream:   base + "_STATE",
		RefusedStream: base + "_REFUSED",
		Bucket:        base + "_BODIES",
	}, nil
}

func (n Names) subject(tokens ...string) string {
	return n.Prefix + "." + strings.Join(tokens, ".")
}

// BatchKey names one revision of a batch.
type BatchKey struct {
	BatchID  string `json:"batch_id"`
	Revision int    `json:"revision"`
}

// String is for people.
func (k BatchKey) String() string {
	return fmt.Sprintf("batch %q revision %d", k.BatchID, k.Revision)
}

func (k BatchKey) tokens() string {
	return messages.EscapeID(k.BatchID) + "." + strconv.Itoa(k.Revision)
}

// HasSubject tells whether the key of a faulty batch can still name a summary.
func (k BatchKey) HasSubject() bool {
	const longestID = 512 // a subject over 4 KiB closes the connection for good
	return k.BatchID != "" && len(k.BatchID) <= longestID
}

// JobKey names one region of one revision.
type JobKey struct {
	BatchKey
	RegionID string `json:"region_id"`
}

func (k JobKey) tokens() string {
	return k.BatchKey.tokens() + "." + messages.EscapeID(k.RegionID)
}

func parseJobKey(tokens string) (key JobKey, ok bool) {
	parts := strings.Split(tokens, ".")
	if len(parts) != 3 {
		return key, false
	}
	// A part that does not parse fails the comparison below.
	key.BatchID, _ = messages.UnescapeID(parts[0])
	key.Revision, _ = strconv.Atoi(parts[1])
	key.RegionID, _ = messages.UnescapeID(parts[2])
	return key, key.tokens() == tokens
}
