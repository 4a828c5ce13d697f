package messages_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

var update = flag.Bool("update", false, "write the files in schemas/ again")

var schemaNames = map[string]string{"batch": messages.BatchSchema, "plan": messages.PlanSchema, "summary": messages.SummarySchema}

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// sameJSON demands that a message is written as its golden file has it, but for white space.
func sameJSON[T messages.Batch | messages.Plan | messages.Summary](t *testing.T, message *T, golden []byte) {
	t.Helper()
	got, err := json.Marshal(message)
	var want bytes.Buffer
	if err != nil || json.Compact(&want, golden) != nil {
		t.Fatal("not JSON", err)
	}
	if diff := cmp.Diff(want.String(), string(got)); diff != "" {
		t.Error(diff)
	}
}

func TestGoldenMessagesRoundTrip(t *testing.T) {
	batch, err := messages.DecodeBatch(readFile(t, "testdata/batch.json"))
	if err != nil {
		t.Fatal(err)
	}
	sameJSON(t, batch, readFile(t, "testdata/batch.json"))

	plan, err := messages.DecodePlan(readFile(t, "testdata/plan.json"))
	if err != nil || plan.Unstated != nil {
		t.Fatal(err, plan)
	}
	sameJSON(t, plan, readFile(t, "testdata/plan.json"))
	if faults := optimizer.Verify(&batch.Regions[0], plan).Faults; len(faults) > 0 {
		t.Errorf("the golden plan does not fit the golden batch: %v", faults)
	}

	var summary messages.Summary
	if err := json.Unmarshal(readFile(t, "testdata/summary.json"), &summary); err != nil {
		t.Fatal(err)
	}
	sameJSON(t, &summary, readFile(t, "testdata/summary.json"))
}

func TestPlanHasNoNullLists(t *testing.T) {
	plan := messages.Plan{VanRoutes: make([]messages.VanRoute, 1), TruckRoutes: make([]messages.TruckRoute, 1)}
	if data, err := json.Marshal(plan); err != nil || bytes.Contains(data, []byte("null")) || plan.VanRoutes[0].Stops != nil {
		t.Errorf("got %s, %v", data, err)
	}
}

func TestDecodePlanTakesOthersPlansButNotOtherMessages(t *testing.T) {
	plan, err := messages.DecodePlan([]byte(`{"made_by":"us","van_routes":[{"load":0,"stops":[{"order":17}]}]}`))
	if err != nil || plan.VanRoutes[0].Stops[0].Order != "17" || plan.Unstated["van_routes.load"] || !plan.Unstated["van_routes.stops.arrival_minutes"] {
		t.Errorf("got %+v, %v", plan, err)
	}
	for _, other := range []string{planeJSON, string(readFile(t, "testdata/summary.json")), `{"status":"solved"`} {
		if _, err := messages.DecodePlan([]byte(other)); err == nil {
			t.Errorf("%s was read as a plan", other)
		}
	}
}

func TestSchemaFilesMatchTheGoTypes(t *testing.T) {
	for message, name := range schemaNames {
		schema, err := messages.JSONSchema(name)
		path := "../../schemas/" + message + ".schema.json"
		if err == nil && *update {
			err = os.WriteFile(path, schema, 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(string(readFile(t, path)), string(schema)); diff != "" {
			t.Errorf("run go test ./pkg/messages -update\n%s", diff)
		}
	}
}

func checkSchema(t *testing.T, message, text string) error {
	t.Helper()
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	schema, err := compiler.Compile("../../schemas/" + message + ".schema.json")
	if err != nil {
		t.Fatal(err)
	}
	document, err := jsonschema.UnmarshalJSON(bytes.NewBufferString(text))
	if err != nil {
		t.Fatal(err)
	}
	return schema.Validate(document)
}

func inBatch(region string) string { return `{"batch_id":"b","regions":[` + region + `]}` }

func TestSchemasAcceptTheExamples(t *testing.T) {
	accept := func(message, name, text string) {
		if err := checkSchema(t, message, text); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	for message := range schemaNames {
		accept(message, "golden "+message, string(readFile(t, "testdata/"+message+".json")))
	}
	for _, example := range []string{"night.json", "cross-dock.json"} {
		accept("batch", example, string(readFile(t, "../../examples/"+example)))
	}
	cases, err := filepath.Glob("../../testdata/cases/*.json")
	if err != nil || len(cases) == 0 {
		t.Fatal("no cases", err)
	}
	for _, path := range cases {
		accept("batch", path, inBatch(string(readFile(t, path))))
	}
	rejected, err := json.Marshal(messages.NewPlan("r", messages.StatusRejected))
	if err != nil {
		t.Fatal(err)
	}
	accept("plan", "a plan without routes", string(rejected))
}

func TestSchemasRefuseBadMessages(t *testing.T) {
	for _, name := range []string{"misspelt-field", "missing-demand", "negative-demand"} {
		if checkSchema(t, "batch", inBatch(string(readFile(t, "../../testdata/cases/bad/"+name+".json")))) == nil {
			t.Errorf("%s was accepted", name)
		}
	}
	for _, message := range []string{"plan", "summary"} {
		if checkSchema(t, message, edit(t, string(readFile(t, "testdata/"+message+".json")), `"status": "partial"`, `"status": "done"`)) == nil {
			t.Errorf("a %s with an unknown status was accepted", message)
		}
	}
}
