package table

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/pflag"

	"github.com/coldroute/coldroute/pkg/messages"
)

// clean is the table that the tests save in other ways, and cleanOrders is what it means.
const (
	clean = "id,lat,lon,demand,from,to\n" +
		"007,39.125,117.25,12.5,09:30,11:00\n" +
		"008,-39.5,117,1250,13:15,\n"
	cleanOrders = `[{"id":"007","lat":39.125,"lon":117.25,"demand":12.5,"window":{"from":"09:30","to":"11:00"}},` +
		`{"id":"008","lat":-39.5,"lon":117,"demand":1250,"window":{"from":"13:15"}}]`
)

// edit is clean with pairs of old and new text replaced.
func edit(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }

// read goes the user's way: through a file, and flags.
func read(t *testing.T, content string, args ...string) (*Orders, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "orders")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	var opts Options
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	opts.Register(flags)
	if err := flags.Parse(append(args, "--orders", path)); err != nil {
		t.Fatal(err)
	}
	return Read(opts)
}

func mustRead(t *testing.T, content string, args ...string) *Orders {
	t.Helper()
	orders, err := read(t, content, args...)
	if err != nil {
		t.Fatal(err)
	}
	return orders
}

func wantOrders(t *testing.T, got *Orders, want string) {
	t.Helper()
	var orders []messages.Order
	for _, row := range got.Rows {
		orders = append(orders, row.OrderIn(time.FixedZone("", 8*3600)))
	}
	encoded, err := json.Marshal(orders)
	if err != nil {
		t.Fatal(err)
	}
	if string(encoded) != want {
		t.Errorf("got  %s\nwant %s", encoded, want)
	}
}

func wantText(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q lacks %q", got, part)
		}
	}
}

func wantNote(t *testing.T, got *Orders, parts ...string) {
	t.Helper()
	wantText(t, strings.Join(got.Notes, "\n"), parts...)
}

func wantRefusal(t *testing.T, content string, args []string, parts ...string) {
	t.Helper()
	_, err := read(t, content, args...)
	if err == nil {
		t.Fatalf("read without the error %q", parts)
	}
	wantText(t, err.Error(), parts...)
}

func TestWaysOfSavingGiveTheSameOrders(t *testing.T) {
	const header = "id,lat,lon,demand,from,to"
	european := edit(",", ";", ".", ",")
	for name, content := range map[string]string{
		"clean":                clean,
		"Windows line ends":    edit("\n", "\r\n"),
		"old Mac line ends":    edit("\n", "\r"),
		"no last line end":     strings.TrimSuffix(clean, "\n"),
		"semicolons":           edit(",", ";"),
		"tabs":                 edit(",", "\t"),
		"decimal commas":       european,
		"thousands points":     strings.Replace(european, "1250", "1.250", 1),
		"thousands spaces":     strings.Replace(european, "1250", "1\u00a0250,0", 1),
		"thousands commas":     edit("1250", `"1,250"`),
		"quoted decimal comma": edit("12.5", `"12,5"`),
		"sep line":             "sep=;\n" + european,
		"spaces and quotes":    `"id" , "lat","lon","demand","from","to" ` + edit("007,", ` "007" , `)[len(header):],
		"empty rows":           "\n" + edit("\n008", "\n\n,,,,,\n  \n008") + ",,,,,\n",
		"empty columns":        "," + edit("\n0", ",\n,0"),
		"short row":            edit("13:15,", "13:15"),
		"worded headers":       edit(header, " Order No. ,LATITUDE,Lng,Weight (kg),Window Start,latest_time"),
		"headers with units":   edit(header, "OrderID*,lat [°],lon_deg,Demand in kg,From (hh:mm),to"),
		"Chinese headers":      edit(header, "订单编号,纬度,经度,需求量（公斤）,最早时间,最晚时间"),
		"bilingual headers":    edit(header, "订单号 ID,纬度(lat),经度/lon,demand,from,to"),
		"header in two rows":   edit(header, "id,Place,,demand,Window,\n,lat,lon,,from,to"),
		"one window column":    edit("from,to", "Time window", "09:30,11:00", "9:30-11:00", "13:15,", "1:15 PM –"),
		"typed times":          edit("09:30", "9:30 AM", "11:00", "11:00:00", "13:15", "下午1点15分"),
		"ids kept as text":     edit("007", `="007"`, "008", "'008"),
		"typed numbers":        edit("12.5", "１２．５ kg", "1250", "1.25E+03", "-39.5", "−39.5"),
		"hemispheres":          edit("39.125", "39.125° N", "-39.5", "39.5°S"),
		"accountants' minus":   edit("-39.5", "(39.5)"),
		"invisible characters": edit("007", "\u200b007\x00", "12.5", "\u00a012.5"),
	} {
		t.Run(name, func(t *testing.T) { wantOrders(t, mustRead(t, content), cleanOrders) })
	}
}

func TestRowsThatAreNoOrdersAreNoted(t *testing.T) {
	for note, content := range map[string]string{
		"the header is row 3":      "Orders, by id; Tuesday\n\n" + clean,
		"row 2 holds units":        edit("to\n", "to\n,°,°,kg,,\n"),
		"row 2 holds units, not":   edit("to\n", "to\n,-,-,-,,\n"),
		"row 4 is a total":         clean + "合计,,,1262.5,,\n",
		"row 5 is a total":         clean + "\nTotal,-0.375,234.25,1262.5,,\n",
		"row 3 repeats the header": edit("\n008", "\nid,lat,lon,demand,from,to\n008"),
		"row 3 is a comment":       edit("\n008", "\n# south of the river\n008"),
		`"n/a" is read as empty`:   edit("13:15,", "13:15,n/a"),
	} {
		t.Run(note, func(t *testing.T) {
			orders := mustRead(t, content)
			wantOrders(t, orders, cleanOrders)
			wantNote(t, orders, note)
		})
	}
}

func TestAShopCalledTotalIsAnOrder(t *testing.T) {
	if rows := mustRead(t, clean+"Total,39,117,5,,\n").Rows; len(rows) != 3 {
		t.Errorf("got %d orders, want 3", len(rows))
	}
}

func TestALooseHeaderIsNoted(t *testing.T) {
	wantNote(t, mustRead(t, "Shop,Crates\nA,1\n"), `column A (Shop) is read as "id"`, `column B (Crates) is read as "demand"`)
}

func TestIDsWrittenAsFloats(t *testing.T) {
	wantOrders(t, mustRead(t, "id,demand\n17.0,1\n18.0,2\n"), `[{"id":"17","demand":1},{"id":"18","demand":2}]`)
	wantOrders(t, mustRead(t, "id,demand\n17.0,1\n17.1,2\n"), `[{"id":"17.0","demand":1},{"id":"17.1","demand":2}]`)
}

func TestEveryFieldAndMeta(t *testing.T) {
	orders := mustRead(t, "Region,name,id,x (m),y,location,demand,weight,service (s),class,value,skip_cost,meta,,note\n"+
		`north,"Joe's ""A"", B",A1,1500,2,gate,3,4,300,vip,€9.50,0,"{""n"":12345678901234567890}",x,12" pizza`+"\n")
	wantOrders(t, orders, `[{"id":"A1","x":1.5,"y":2,"location":"gate","demand":3,"service_minutes":5,"class":"vip","value":9.5,"skip_cost":0,`+
		`"meta":{"name":"Joe's \"A\", B","weight":"4","n":12345678901234567890,"column N":"x","note":"12\" pizza"}}]`)
	if diff := cmp.Diff([]string{"name", "weight", "column N", "note"}, orders.Unknown); diff != "" {
		t.Error(diff)
	}
	if row := orders.Rows[0]; !orders.HasRegion || row.Region != "north" || row.Number != 2 {
		t.Errorf("got row %d in region %q", row.Number, row.Region)
	}
	wantNote(t, orders, `meta: "name", "weight", "column N", "note"`, "column D (x (m)) is converted from m")
}

func TestAFlagSettlesEachAmbiguity(t *testing.T) {
	for _, c := range []struct{ content, where, flag, value, want string }{
		{"id;demand\nA;1,250\n", `row 2, column B (demand): "1,250" could be 1.250 or 1250`, "--decimal", "comma", `"demand":1.25`},
		{"id;demand\nA;1.250\n", `row 2, column B (demand)`, "--decimal", "comma", `"demand":1250`},
		{"id;lat;lon;demand\nA;1.5;2.5;1,250\n", `row 2, column D (demand)`, "--decimal", "point", `"lat":1.5,"lon":2.5,"demand":1250`},
		{"id,demand,to\nA,1,01/02/2027 9:30\n", "row 2, column C (to)", "--dates", "dmy", `"demand":1,"window":{"to":"2027-02-01T09:30:00+08:00"}`},
		{"id,demand,to\nA,1,0.375\n", "row 2, column C (to)", "--times", "days", `"demand":1,"window":{"to":"09:00"}`},
		{"id,demand,to\nA,1,46378.5\n", "row 2, column C (to)", "--times", "days", `"demand":1,"window":{"to":"2026-12-22T12:00:00+08:00"}`},
		{"id,demand,to\nA,1,0930\n", "row 2, column C (to)", "--times", "hhmm", `"demand":1,"window":{"to":"09:30"}`},
		{"id,demand,to\nA,1,9.30\n", "row 2, column C (to)", "--times", "hhmm", `"demand":1,"window":{"to":"09:30"}`},
		{"id,demand,from,to\nA,1,9,9:45\n", "row 2, column C (from)", "--times", "hours", `"demand":1,"window":{"from":"09:00","to":"09:45"}`},
		{"id,demand,to (h)\nA,1,9.5\n", "row 2, column C (to (h))", "--times", "hours", `"demand":1,"window":{"to":"09:30"}`},
		{"id,qty,weight\nA,1,2\n", "row 1: column B (qty) and column C (weight)", "--column", "weight=demand", `"demand":2,"meta":{"qty":"1"}`},
		{"id,demnad\nA,1\n", `row 1: no column is the demand; name it with --column "demnad=demand"`, "--column", "demnad=demand", `"demand":1`},
		{"id,demand\nA,1\nPrinted on Monday\n", `row 3 holds only "Printed on Monday"`, "--skip-rows", "3", `"demand":1`},
		{"id~demand\nA~1\n", `row 1 has "id~demand"`, "--delimiter", "~", `"demand":1`},
		{"x,y,class\nsee,below\nid,demand\nA,1\n", "row 1: no column is the id", "--header-row", "3", `"demand":1`},
	} {
		t.Run(c.flag+" "+c.value, func(t *testing.T) {
			wantRefusal(t, c.content, nil, c.where, c.flag)
			wantOrders(t, mustRead(t, c.content, c.flag, c.value), `[{"id":"A",`+c.want+`}]`)
		})
	}
}

func TestFaultsNameTheirCell(t *testing.T) {
	for want, content := range map[string]string{
		`row 2, column D (demand): "NaN" is not a number`:      edit("12.5", "NaN"),
		`row 2, column D (demand): "#DIV/0!" is not a number`:  edit("12.5", "#DIV/0!"),
		`row 2, column D (demand): "1.2.5" is not a number`:    edit("12.5", "1.2.5"),
		`row 2, column D (demand): "12 or so" is not a number`: edit("12.5", "12 or so"),
		`row 2, column D (demand): the cell has no value`:      edit("12.5", ""),
		`row 2, column B (lat): the cell has no value`:         edit("39.125", "n/a"),
		`row 3, column A (id): the cell has no value`:          edit("008", ""),
		`row 3, column A (id): "1.23457E+11" is a long number`: edit("008", "1.23457E+11"),
		`row 3, column D (demand): "1250 g" is in g`:           edit("12.5", "12.5 kg", "1250", "1250 g"),
		`row 2, column E (from): "9:75" is not a time`:         edit("09:30", "9:75"),
		`row 2, column G: "11:00" is past the header`:          edit("12.5", "12,5"),
		`row 2, column A: a quote opens here`:                  edit("007", `"007`),
		`row 2, column B: a quote opens here`:                  edit("39.125", `"39.125`, "008", `"008"`),
		`row 3, column B (demand)`:                             "id,demand,note\nA,1,\"two\nlines\"\nB,x,\n",
		`row 1: no column is the lon`:                          edit("lon", "east"),
		"and 5 more faults":                                    "id,demand\n" + strings.Repeat("A,x\n", 25),
		"the table is empty":                                   "",
		"old XLS workbook":                                     "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
		"not a readable XLSX workbook":                         "PK\x03\x04 cut short",
	} {
		t.Run(want, func(t *testing.T) { wantRefusal(t, content, nil, want) })
	}
}

func TestDittoMarksThatSwallowARowAreNoted(t *testing.T) {
	wantNote(t, mustRead(t, "id,demand,note\nA,1,\"\nB,2,\"\nC,3,\n"), "row 2, column C: quotes make one cell")
}

func TestNoFlagIsIgnored(t *testing.T) {
	for _, args := range [][]string{
		{"--sheet", "A"}, {"--encoding", "klingon"}, {"--delimiter", "ab"}, {"--decimal", "dot"}, {"--dates", "ymd"}, {"--times", "weeks"},
		{"--header-row", "9"}, {"--column", "id"}, {"--column", "id=colour"}, {"--column", "absent=class"}, {"--skip-rows", "9"},
	} {
		wantRefusal(t, clean, args, args[0])
	}
	if (Options{Sheet: "A"}).CheckUnused() == nil {
		t.Error("--sheet was accepted without --orders")
	}
}

func TestMatch(t *testing.T) {
	names := []string{"important", "ordinary", "a-1", "A1", "*"}
	for typed, want := range map[string]string{
		"IMPORTANT": "important", "ordinary.": "ordinary", "ｏｒｄｉｎａｒｙ": "ordinary", "重要": "important",
		"A1": "A1", "a1": "a1", "vip": "vip", "?": "?", "": "",
	} {
		if got := Match(typed, names); got != want {
			t.Errorf("Match(%q) = %q, want %q", typed, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(clean))
	f.Add([]byte("sep=;\nid;window;demand;service\n\"A\";1/2/27 9am - 11.30 Uhr;1.250,5 kg;0:10\nTotal;;\xb1\xb1\n"))
	f.Add([]byte("Order;GPS;kg;When;;loads\n;;;From;To\nA;52°30'N 13°24'E;1;8-10am or after 2pm;;m3=1\nOst Total;;1\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if orders, err := parse(data, Options{}); err == nil {
			if _, err := json.Marshal(orders); err != nil {
				t.Error(err)
			}
		}
	})
}
