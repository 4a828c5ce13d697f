package broker

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"

	"github.com/go-json-experiment/json/jsontext"
	"pgregory.net/rapid"
)

func drawJSON(t *rapid.T, depth int) string {
	// In UTF-16, which orders the names, the emoji comes before U+FB33.
	texts := rapid.SampledFrom([]string{`""`, `"a"`, `"\u0062"`, `"ab"`, `"\n"`, `"é"`, `"\ud83d\ude00"`, `"\ufb33"`, `"<\/>"`})
	var entries []string
	switch kind := rapid.IntRange(0, 3).Draw(t, "kind"); {
	case kind == 0 || depth == 0:
		return rapid.OneOf(texts, rapid.SampledFrom([]string{"1.50", "-0", "1e3", "9007199254740993", "1e999", "null", "true"})).Draw(t, "scalar")
	case kind == 1:
		for range rapid.IntRange(0, 3).Draw(t, "length") {
			entries = append(entries, drawJSON(t, depth-1))
		}
		return "[ " + strings.Join(entries, " ,\n") + "]"
	}
	for _, name := range rapid.SliceOfNDistinct(texts, 0, 3, rapid.ID).Draw(t, "names") {
		entries = append(entries, fmt.Sprintf("%s : %s", name, drawJSON(t, depth-1)))
	}
	return "{" + strings.Join(entries, ", ") + " }"
}

// Stored digests were made from the whole canonical form.
func TestHashingInPiecesEqualsHashingTheCanonicalForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		value := jsontext.Value(drawJSON(t, 8))
		h := canonicalHash{Hash: sha256.New(), largestPiece: rapid.IntRange(0, 40).Draw(t, "piece")}
		h.value(value, 0)
		if err := value.Canonicalize(jsontext.CanonicalizeRawInts(false)); err != nil {
			t.Fatal(err)
		}
		if want := sha256.Sum256(value); !bytes.Equal(h.Sum(nil), want[:]) {
			t.Errorf("another hash for %s", value)
		}
	})
}
