package release

import (
	"encoding/json"
	"flag"
	"net/http"
	"net/http/httptest"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nats-io/nats.go/jetstream"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/internal/publisher"
	"github.com/coldroute/coldroute/internal/routectl"
	"github.com/coldroute/coldroute/internal/worker"
	"github.com/coldroute/coldroute/pkg/messages"
)

var release = flag.Bool("release", false, "add today's names to testdata/release/names.txt")

// names is a set of lines such as "flag publisher submit --wait bool".
type names []string

func (n *names) add(words ...string) { *n = append(*n, strings.Join(words, " ")) }

func TestNoReleasedNameIsLost(t *testing.T) {
	var today names
	for _, program := range []*cobra.Command{worker.Command(), publisher.Command(), routectl.NewCommand()} {
		today.addCommand(program)
	}
	today.addFields("batch", reflect.TypeFor[messages.Batch](), false)
	today.addFields("plan", reflect.TypeFor[messages.Plan](), true)
	today.addFields("summary", reflect.TypeFor[messages.Summary](), true)
	today.addStatusFields(t)
	today.addSubjects(t)
	today.addMetrics()

	released := strings.FieldsFunc(string(read(t, "names.txt")), func(r rune) bool { return r == '\n' })
	for _, name := range released {
		if !slices.Contains(today, name) {
			t.Errorf("the release had: %s", name)
		}
	}
	if *release && !t.Failed() {
		slices.Sort(today)
		must(t, os.WriteFile(recorded("names.txt"), []byte(strings.Join(slices.Compact(today), "\n")+"\n"), 0o644))
	} else if len(released) == 0 {
		t.Error("names.txt is empty")
	}
}

var variableName = regexp.MustCompile(`\b(COLDROUTE_[A-Z_]*[A-Z]|NATS_URL)\b`)

// addCommand takes the variables from the help, which is made from the settings that a program reads.
func (n *names) addCommand(command *cobra.Command) {
	n.add("command", command.CommandPath())
	help := command.Long
	addFlag := func(f *pflag.Flag) {
		n.add("flag", command.CommandPath(), "--"+f.Name, f.Value.Type())
		if f.Shorthand != "" {
			n.add("flag", command.CommandPath(), "-"+f.Shorthand, "for", "--"+f.Name)
		}
		help += " " + f.Usage
	}
	command.LocalFlags().VisitAll(addFlag)
	command.InheritedFlags().VisitAll(addFlag)
	for _, variable := range variableName.FindAllString(help, -1) {
		n.add("variable", command.Root().Name(), variable)
	}
	for _, child := range command.Commands() {
		n.addCommand(child)
	}
}

// addFields lists the JSON fields below a type. In output, it also lists those that are never left out.
func (n *names) addFields(path string, of reflect.Type, isOutput bool) {
	switch of.Kind() {
	case reflect.Pointer:
		n.addFields(path, of.Elem(), isOutput)
	case reflect.Slice, reflect.Map:
		n.addFields(path+"[]", of.Elem(), isOutput)
	case reflect.Struct:
		for _, field := range reflect.VisibleFields(of) {
			name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
			if name == "" || name == "-" {
				continue
			}
			n.add("field", path+"."+name)
			if isOutput && !strings.Contains(options, "omit") {
				n.add("field", path+"."+name, "always")
			}
			if field.Type != reflect.TypeFor[*messages.Plan]() { // listed by itself
				n.addFields(path+"."+name, field.Type, isOutput)
			}
		}
	}
}

// addSubjects lists what a new deployment listens on, and where its results go.
func (n *names) addSubjects(t *testing.T) {
	var subjects messages.Subjects
	n.add("subject", subjects.Batches())
	n.add("subject", subjects.Plan("night 1", "east.2", 3))
	n.add("subject", subjects.Summary("night 1", 3))

	url := natstest.Start(t, "").URL
	t.Setenv("NATS_URL", url)
	run(t, worker.Command(), cli.ExitOK, "setup")
	conn := natstest.Connect(t, url)
	js, err := jetstream.New(conn)
	must(t, err)
	for info := range js.ListStreams(t.Context()).Info() {
		for _, subject := range info.Config.Subjects {
			n.add("subject", subject, "in", info.Config.Name)
		}
		for consumer := range natstest.Stream(t, conn, info.Config.Name).ConsumerNames(t.Context()).Name() {
			n.add("consumer", consumer, "of", info.Config.Name)
		}
	}
}

func (n *names) addStatusFields(t *testing.T) {
	serveStore(t)
	for _, batchID := range []string{"finished", "night"} {
		var status map[string]json.RawMessage
		must(t, json.Unmarshal(runPublisher(t, cli.ExitOK, "status", batchID, "--json"), &status))
		for name := range status {
			n.add("field", "status."+name)
		}
	}
}

func (n *names) addMetrics() {
	response := httptest.NewRecorder()
	worker.NewMonitor().ServeHTTP(response, httptest.NewRequest(http.MethodGet, "/metrics", nil))
	for _, match := range regexp.MustCompile(`(?m)^# TYPE (coldroute_.*)$`).FindAllStringSubmatch(response.Body.String(), -1) {
		n.add("metric", match[1])
	}
}
