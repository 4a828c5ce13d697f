package messages_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

func ExampleSubjects() {
	var subjects messages.Subjects
	fmt.Println(subjects.Batches())
	fmt.Println(subjects.Plan("2026-12-21", "north", 1))
	fmt.Println(subjects.Plan("2026-12-21", "a.b *", 2))
	fmt.Println(messages.Subjects{Prefix: "acme.routes"}.Summary("2026-12-21", 1))
	// Output:
	// coldroute.batches
	// coldroute.plans.2026-12-21.north.1
	// coldroute.plans.2026-12-21.a%2Eb%20%2A.2
	// acme.routes.summaries.2026-12-21.1
}

func TestAnyIDEscapesToOneTokenAndBack(t *testing.T) {
	ids := []string{"", "*", ">", "a.b", "../x", "天津 北区", "%", "%2E", "a+b", "a\r\nb", "\xff"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		id := make([]byte, random.IntN(8))
		for i := range id {
			id[i] = byte(random.IntN(256))
		}
		ids = append(ids, string(id))
	}
	for _, id := range ids {
		token := messages.EscapeID(id)
		if token == "" || strings.ContainsAny(token, ".*> \t\r\n/") {
			t.Errorf("%q escapes to %q, which is not one token", id, token)
		}
		if back, err := messages.UnescapeID(token); err != nil || back != id {
			t.Errorf("%q comes back as %q, %v", id, back, err)
		}
	}
}

func TestUnescapeIDRefusesOtherSpellings(t *testing.T) {
	for _, token := range []string{"", "%2", "%2e", "%41", "a.b", "*"} {
		if id, err := messages.UnescapeID(token); err == nil {
			t.Errorf("%q was read as %q", token, id)
		}
	}
}
