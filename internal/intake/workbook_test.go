package intake_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/xuri/excelize/v2"

	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/workbook"
	"github.com/coldroute/coldroute/pkg/messages"
)

var evening = time.Date(2026, 12, 21, 18, 0, 0, 0, time.UTC)

func throughWorkbook(t *testing.T, input *intake.Input) string {
	t.Helper()
	data, err := input.Workbook()
	if err != nil {
		t.Fatal(err)
	}
	return write(t, "day.xlsx", string(data))
}

// wantSameDay compares two inputs, with times by their minutes and meta by its JSON.
func wantSameDay(t *testing.T, want, got *intake.Input) {
	t.Helper()
	region := decode(t, want.Regions[0].JSON)
	sameMeaning := cmp.Options{
		cmp.Transformer("minutes", region.Minutes),
		cmp.Transformer("plain", func(meta json.RawMessage) string { return string(rawjson.Plain(meta)) }),
		cmpopts.IgnoreFields(messages.Plan{}, "Unstated", "Depots", "Satellites", "TruckRoutes", "Unassigned", "Service", "Errors", "Warnings"),
	}
	if diff := cmp.Diff(region, decode(t, got.Regions[0].JSON), sameMeaning); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(want.Batch, got.Batch); diff != "" && want.IsBatch {
		t.Error(diff)
	}
}

func TestARegionGoesToAWorkbookAndBack(t *testing.T) {
	days, _ := filepath.Glob("testdata/days/*.json")
	for _, path := range append(days, "../../testdata/cases/ops-everything.json", "../../testdata/cases/edge-across-midnight.json") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			original := load(t, path)
			wantSameDay(t, original, load(t, throughWorkbook(t, original)))
		})
	}
}

func TestAWorkbookThatWouldLoseSomethingIsNotWritten(t *testing.T) {
	for text, want := range map[string]string{
		strings.Replace(north, `"old"`, `"old "`, 1):           "orders[0].id",
		strings.Replace(north, `"demand":1`, `"demand":-1`, 1): "demand is -1",
		twoRegions: "--region",
	} {
		if _, err := load(t, write(t, "a.json", text)).Workbook(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// template writes the template with some cells typed in, each as "Sheet!A1" and its text.
func template(t *testing.T, typed ...string) string {
	t.Helper()
	data, err := workbook.Template()
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(bytes.NewReader(data))
	for i := 0; i < len(typed) && err == nil; i += 2 {
		sheet, cell, _ := strings.Cut(typed[i], "!")
		err = book.SetCellStr(sheet, cell, typed[i+1])
	}
	path := filepath.Join(t.TempDir(), "day.xlsx")
	if err != nil || book.SaveAs(path) != nil {
		t.Fatal("the template could not be edited: ", err)
	}
	return path
}

func TestTheTemplateIsForWhicheverDayComesNext(t *testing.T) {
	var dated []string
	for _, row := range strings.Fields("2 3 4") {
		dated = append(dated, "Orders!I"+row, "2027-07-01 07:00", "Orders!J"+row, "2027-07-01 09:00")
	}
	for want, c := range map[string]struct{ path, start string }{
		"2026-12-22T06:00:00+01:00": {template(t), ""},
		"2026-12-21T05:00:00+01:00": {template(t), "today 5:00"},
		"2027-07-01T06:00:00+02:00": {template(t, dated...), ""},
		"2027-01-05T04:30:00+01:00": {template(t, "Settings!B3", "5.1.2027 4:30"), ""},
	} {
		input, err := intake.Load(c.path, intake.Options{Now: evening, Start: c.start})
		if err != nil {
			t.Fatal(err)
		}
		region := decode(t, input.Regions[0].JSON)
		if got := region.Start.Format(time.RFC3339); got != want {
			t.Errorf("the day starts at %s, want %s", got, want)
		}
		for name, class := range region.Classes {
			if class.MaxLateMinutes == nil || *class.MaxLateMinutes != 0 {
				t.Errorf("the class %s may be late", name)
			}
		}
	}
}

func TestAWorkbooksFaultsNameTheirCells(t *testing.T) {
	for _, c := range []struct{ cell, typed, want string }{
		{"Orders!H3", "lots", `sheet "Orders", row 3, column H (demand): "lots" is not a number`},
		{"Orders!L3", "vip", `sheet "Orders", row 3, column L (class): order A-102`},
		{"Sites!B3", "hub", `sheet "Sites", row 3, column B (kind): "hub" is neither depot nor satellite`},
		{"Sites!G1", "openning cost", `sheet "Sites", row 1, column G (openning cost): there is no column "openning cost"; the nearest is opening_cost`},
		{"Sites!I2", "3", `sheet "Sites", row 2, column I (max_vans)`},
		{"Vehicles!C4", "-5", `sheet "Vehicles", row 4, column C (capacity): van type bike`},
		{"Vehicles!C2", "6 t", `column C (capacity): "800": units are not converted`},
		{"Vehicles!N3", "1700", `sheet "Vehicles", row 3, column N (latest_return): "1700" could be a time of day or minutes`},
		{"Vehicles!X3", "lorry", `sheet "Vehicles", row 3, column X (traffic)`},
		{"Traffic!D2", "lorry", `sheet "Traffic", row 2, column D (profile): no vehicle`},
		{"Traffic!C3", "-1", `sheet "Traffic", row 3, column C (factor)`},
		{"Classes!A3", "important", `sheet "Classes", row 3, column A (name)`},
		{"Settings!B3", "early", `sheet "Settings", row 3, column B (value): "early" is not a start`},
		{"Settings!B4", "Berlin", `sheet "Settings", row 4, column B (value): timezone`},
		{"Settings!A5", "departures", `there is no setting "departures"; the nearest is departure`},
	} {
		t.Run(c.cell, func(t *testing.T) {
			input, err := intake.Load(template(t, c.cell, c.typed), intake.Options{})
			if err == nil {
				_, problems := messages.DecodeRegion(input.Regions[0].JSON)
				err = input.Located("Berlin", problems)
			}
			wantAll(t, err.Error(), c.want)
		})
	}
}

func TestCellsAreReadAsPeopleTypeThem(t *testing.T) {
	region := loadRegion(t, template(t, "Sites!B3", "Satellite", "Vehicles!O3", "8 h", "Vehicles!N3", "5:30 PM", "Vehicles!E3", "unlimited",
		"Settings!B6", "Cross dock", "Settings!B10", "25%", "Settings!B11", "No", "Sites!M1", "Notes", "Sites!M2", "gate 4"))
	van := region.Vans[0]
	if *van.MaxDurationMinutes != 480 || van.LatestReturn.Text != "17:30" || van.Count != nil ||
		region.Supply != messages.SupplyCrossDock || *region.ImportantShare != 0.25 || *region.SplitDeliveries {
		t.Errorf("got %+v in %+v", van, region)
	}
}

func TestWorkbooksSurviveLibreOffice(t *testing.T) {
	if _, err := exec.LookPath("soffice"); errors.Is(err, exec.ErrNotFound) || testing.Short() {
		t.Skip("this needs LibreOffice (soffice), and is left out with -short")
	}
	home, saved := t.TempDir(), t.TempDir()
	awkward := filepath.Join(home, "awkward.xlsx")
	if err := os.Rename(throughWorkbook(t, load(t, "testdata/days/awkward.json")), awkward); err != nil {
		t.Fatal(err)
	}
	paths := []string{template(t), awkward}
	for _, format := range []string{"xlsx", "ods"} {
		args := append([]string{"-env:UserInstallation=file://" + filepath.ToSlash(home), "--headless", "--convert-to", format, "--outdir", saved}, paths...)
		if out, err := exec.CommandContext(t.Context(), "soffice", args...).CombinedOutput(); err != nil {
			t.Fatal(err, string(out))
		}
		for _, path := range paths {
			before, beforeErr := intake.Load(path, intake.Options{Now: evening})
			after, afterErr := intake.Load(filepath.Join(saved, strings.TrimSuffix(filepath.Base(path), "xlsx")+format), intake.Options{Now: evening})
			if err := errors.Join(beforeErr, afterErr); err != nil {
				t.Fatal(err)
			}
			wantSameDay(t, before, after)
		}
	}
}
