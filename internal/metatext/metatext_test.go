package metatext

import (
	"encoding/json"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestFields(t *testing.T) {
	for meta, want := range map[string][]Field{
		``:            nil,
		`null`:        nil,
		`"back door"`: {{"", "back door"}},
		`[1, 2]`:      {{"", "[1,2]"}},
		`{"z": {"a": true}, "id": 12345678901234567890, "none": null}`: {{"z", `{"a":true}`}, {"id", "12345678901234567890"}},
	} {
		if diff := cmp.Diff(want, Fields(json.RawMessage(meta))); diff != "" {
			t.Errorf("%s: %s", meta, diff)
		}
	}
}

func TestKeyOrderRecoversTheColumnsFromRowsWithGaps(t *testing.T) {
	var order KeyOrder
	for _, meta := range []string{`{"note": "n"}`, `{"shop": "s", "note": "n"}`, `{"phone": "p", "note": "n"}`, `{"shop": "s", "address": "a", "phone": "p"}`} {
		order.Add(Fields(json.RawMessage(meta)))
	}
	if diff := cmp.Diff([]string{"shop", "address", "phone", "note"}, order.Keys()); diff != "" {
		t.Error(diff)
	}
	order.Add(Fields(json.RawMessage(`{"note": "n", "shop": "s"}`)))
	if keys := order.Keys(); len(keys) != 4 {
		t.Errorf("after a contradiction: %q", keys)
	}
}

func TestPhones(t *testing.T) {
	for field, want := range map[Field][]string{
		{"Phone", "+49 (0)30 555-0100"}:             {"+49305550100"},
		{"Tel.", "030/5550100"}:                     {"0305550100"},
		{"tel", "030 5550100 / 0171 5550101"}:       {"0305550100", "01715550101"},
		{"Telefon", "030 5550100/101"}:              {"0305550100"},
		{"contact_no", "Mia (202) 555-0100 ext 12"}: {"2025550100"},
		{"联系电话", "０２２－５５５５０１００"}:                    {"02255550100"},
		{"Téléphone", "01.99.00.12.34"}:             {"0199001234"},
		{"remark", "+1 202 555 0100"}:               {"+12025550100"},
		{"hotel", "2025550100"}:                     nil,
		{"invoice", "2025550100"}:                   nil,
		{"phone", "12345678901234567890"}:           nil,
		{"phone", "javascript:alert(1)"}:            nil,
	} {
		var got []string
		for _, phone := range Phones([]Field{field}) {
			got = append(got, phone.Dial)
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%v: %s", field, diff)
		}
	}
}

func TestAddressIsThePlaceOfDelivery(t *testing.T) {
	got := Address([]Field{{"Shop", "Mia's"}, {"Address 1", "1 Mill Lane"}, {"E-mail address", "a@b.example"}, {"Billing address", "PO Box 2"}, {"Address 2", "Exton"}})
	if got != "1 Mill Lane, Exton" {
		t.Errorf("got %q", got)
	}
}
