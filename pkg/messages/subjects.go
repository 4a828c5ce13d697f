package messages

import (
	"cmp"
	"fmt"
	"net/url"
	"strconv"
	"strings"
)

// DefaultPrefix is the first token of every subject, unless a deployment sets another.
const DefaultPrefix = "coldroute"

// Subjects names the NATS subjects of one deployment. The zero value uses DefaultPrefix.
type Subjects struct {
	Prefix string
}

// Batches is where any client publishes a batch.
func (s Subjects) Batches() string {
	return s.join("batches")
}

// Plan is where one region's plan is stored.
func (s Subjects) Plan(batchID, regionID string, revision int) string {
	return s.join("plans", EscapeID(batchID), EscapeID(regionID), strconv.Itoa(revision))
}

// Plans matches all plans of one revision of a batch.
func (s Subjects) Plans(batchID string, revision int) string {
	return s.join("plans", EscapeID(batchID), "*", strconv.Itoa(revision))
}

// AllPlans matches the plans of every batch.
func (s Subjects) AllPlans() string {
	return s.join("plans", ">")
}

// Summary is where the summary of one revision of a batch is stored.
func (s Subjects) Summary(batchID string, revision int) string {
	return s.join("summaries", EscapeID(batchID), strconv.Itoa(revision))
}

// AllSummaries matches the summaries of every batch.
func (s Subjects) AllSummaries() string {
	return s.join("summaries", ">")
}

func (s Subjects) join(tokens ...string) string {
	return cmp.Or(s.Prefix, DefaultPrefix) + "." + strings.Join(tokens, ".")
}

// NATS has no empty token, and no other id escapes to a lone percent sign.
const emptyIDToken = "%"

// EscapeID turns any id into one subject token. ASCII letters, digits, "-" and "_"
// stand for themselves, and every other byte becomes %XX, as in a URL.
func EscapeID(id string) string {
	if id == "" {
		return emptyIDToken
	}
	var token strings.Builder
	for _, c := range []byte(id) {
		if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || c == '-' || c == '_' {
			token.WriteByte(c)
		} else {
			fmt.Fprintf(&token, "%%%02X", c)
		}
	}
	return token.String()
}

// UnescapeID reverses EscapeID. It refuses a token that EscapeID does not write.
func UnescapeID(token string) (string, error) {
	if token == emptyIDToken {
		return "", nil
	}
	id, err := url.PathUnescape(token)
	if err != nil || EscapeID(id) != token {
		return "", fmt.Errorf("%q is not an escaped id", token)
	}
	return id, nil
}
