package broker

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"slices"
	"time"
	"unicode/utf16"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Digest identifies a batch's content, whatever its spacing and the order of its keys.
// Stored records hold it, so it must not change within a format.
func Digest(batch *messages.Batch, regions []messages.RawRegion) string {
	const largestPiece = 256 << 10
	h := canonicalHash{Hash: sha256.New(), largestPiece: largestPiece}
	if batch.Amends {
		fmt.Fprintln(h, "amends")
	}
	if batch.Deadline != nil {
		fmt.Fprintln(h, batch.Deadline.UTC().Format(time.RFC3339Nano))
	}
	for _, region := range regions {
		if content := jsontext.Value(region.JSON); content.IsValid() {
			h.value(content, 0)
		} else {
			h.Write(content)
		}
		fmt.Fprintln(h)
	}
	return hex.EncodeToString(h.Sum(nil))
}

// canonicalHash hashes the canonical form of valid JSON (RFC 8785) piece by piece,
// because canonicalizing a large matrix at once takes several copies of it.
type canonicalHash struct {
	hash.Hash
	largestPiece int
	piece        jsontext.Value
}

func (h *canonicalHash) value(value jsontext.Value, depth int) {
	const deepest = 6 // each level reads its value again
	switch kind := value.Kind(); {
	case len(value) <= h.largestPiece || depth == deepest || kind != '{' && kind != '[':
		h.piece = append(h.piece[:0], value...)
		// Long integers stay as they are: as floats, two order numbers could become one.
		_ = h.piece.Canonicalize(jsontext.CanonicalizeRawInts(false)) // the value is valid
		h.Write(h.piece)
	case kind == '[':
		h.join("[", slices.Collect(slices.Chunk(entries(value), 1)), "]", depth)
	default:
		members := slices.Collect(slices.Chunk(entries(value), 2))
		slices.SortFunc(members, func(a, b []jsontext.Value) int { return slices.Compare(sortKey(a[0]), sortKey(b[0])) })
		h.join("{", members, "}", depth)
	}
}

// join writes items that are each a value, or a name and a value.
func (h *canonicalHash) join(opening string, items [][]jsontext.Value, closing string, depth int) {
	fmt.Fprint(h, opening)
	for i, item := range items {
		if i > 0 {
			fmt.Fprint(h, ",")
		}
		if len(item) == 2 {
			h.value(item[0], depth+1)
			fmt.Fprint(h, ":")
		}
		h.value(item[len(item)-1], depth+1)
	}
	fmt.Fprint(h, closing)
}

func sortKey(quoted jsontext.Value) []uint16 {
	name, _ := jsontext.AppendUnquote(nil, quoted)
	return utf16.Encode([]rune(string(name)))
}

// entries returns the values of a valid list, or an object's names and values by turns. They share its memory.
func entries(container jsontext.Value) (values []jsontext.Value) {
	tokens := jsontext.NewDecoder(bytes.NewBuffer(container))
	_, _ = tokens.ReadToken()
	for {
		value, err := tokens.ReadValue()
		if err != nil { // the closing bracket
			return values
		}
		end := int(tokens.InputOffset())
		values = append(values, container[end-len(value):end])
	}
}
