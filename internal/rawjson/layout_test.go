package rawjson_test

import (
	"testing"

	"github.com/coldroute/coldroute/internal/rawjson"
)

func TestLayoutGivesEachRecordALineAndChangesNoValue(t *testing.T) {
	const want = `{
  "ids": [1.50, "<\u00e9>"],
  "orders": [
    {"a": 1, "a": {"b": []}},
    {}
  ]
}
`
	if got := rawjson.Layout([]byte(` {"ids":[1.50,"<\u00e9>"],"orders":[ {"a":1,"a":{"b":[]}},{}]}`)); string(got) != want {
		t.Errorf("got %s", got)
	}
}
