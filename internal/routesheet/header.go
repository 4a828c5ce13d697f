package routesheet

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/table"
)

// column is named as in the export.
type column string

const (
	orderColumn     column = "order"
	vanColumn       column = "van"
	routeColumn     column = "route"
	tripColumn      column = "trip"
	stopColumn      column = "stop"
	vehicleColumn   column = "vehicle"
	satelliteColumn column = "satellite"
	baseColumn      column = "base"
	regionColumn    column = "region_id"
	echelonColumn   column = "echelon"
	originColumn    column = "exported_as"
)

// vehicleHeaders may stand over the vans' types, or over their names.
const vehicleHeaders = "vehicle fahrzeug vehicule vehiculo 车辆" //nolint:misspell // French, without its accent.

// headers lists each column's headers, folded, the most certain first.
var headers = map[column]string{
	orderColumn:     "order orderid orderno ordernumber orderref auftrag auftragsnummer commande pedido ordine 订单号 订单 reference id",
	vanColumn:       "van vanid vanname vanno driver drivername fahrer chauffeur conductor autista 司机",
	routeColumn:     "route routeid routeno routenumber routename tour tournee ruta rota 线路 路线",
	tripColumn:      "trip tripno tripnumber fahrt voyage viaje 趟次",
	stopColumn:      "stop stopno stopnumber sequence seq position reihenfolge stopp arret parada 顺序",
	vehicleColumn:   "vehicletype vantype fahrzeugtyp 车型 " + vehicleHeaders,
	satelliteColumn: "satellite satelliteid hub",
	baseColumn:      "base",
	regionColumn:    "regionid region 区域",
	echelonColumn:   "echelon",
	originColumn:    "exportedas",
}

// headerSearchRows is how far down a title may push the header.
const headerSearchRows = 20

type header struct {
	table.TextRow
	index map[column]int
	// repeated is a header that stands over two columns.
	repeated string
}

func (h header) has(c column) bool {
	_, has := h.index[c]
	return has
}

func (h header) cell(line table.TextRow, c column) string {
	if at, has := h.index[c]; has && at < len(line.Cells) {
		return line.Cells[at]
	}
	return ""
}

var remarkInHeader = regexp.MustCompile(`\(.*\)|\[.*\]`)

func headerOf(line table.TextRow) header {
	folded := make([]string, len(line.Cells))
	for i, cell := range line.Cells {
		folded[i] = table.Fold(remarkInHeader.ReplaceAllString(cell, ""))
	}
	h := header{TextRow: line, index: map[column]int{}}
	for c, names := range headers {
		for name := range strings.FieldsSeq(names) {
			if at := slices.Index(folded, name); at >= 0 {
				h.index[c] = at
				if slices.Contains(folded[at+1:], name) {
					h.repeated = line.Cells[at]
				}
				break
			}
		}
	}
	// Where nothing else names the van, a column of vehicles does, beside any column of their types.
	if !h.has(vanColumn) && !h.has(routeColumn) {
		if at := slices.IndexFunc(folded, namesVehicles); at >= 0 {
			h.index[vanColumn] = at
			if h.index[vehicleColumn] == at {
				delete(h.index, vehicleColumn)
			}
		}
	}
	return h
}

func namesVehicles(folded string) bool {
	return slices.Contains(strings.Fields(vehicleHeaders+" vehicleid vehicleno"), folded)
}

// findHeader also cuts the sheet down to the rows below the header.
func findHeader(sheet *table.Sheet) (header, bool) {
	for i, line := range sheet.Rows[:min(len(sheet.Rows), headerSearchRows)] {
		if h := headerOf(line); h.has(orderColumn) && (h.has(vanColumn) || h.has(routeColumn)) {
			sheet.Rows = sheet.Rows[i+1:]
			return h, true
		}
	}
	return header{}, false
}

// chooseSheet takes the sheet named as in the export, or else the only one that holds routes.
func chooseSheet(sheets []table.Sheet) (sheet table.Sheet, h header, err error) {
	var names []string
	for _, candidate := range sheets {
		found, ok := findHeader(&candidate)
		if !ok {
			continue
		}
		sheet, h, names = candidate, found, append(names, candidate.Name)
		if strings.EqualFold(sheet.Name, SheetName) {
			names = names[len(names)-1:]
			break
		}
	}
	switch {
	case len(names) == 0:
		err = errors.New(`found no header with a column named "order" and one named "van" or "route"; routectl export writes such a sheet`)
	case len(names) > 1:
		err = fmt.Errorf("the sheets %q all hold routes: name the right one %q", names, SheetName)
	case h.repeated != "":
		err = fmt.Errorf("row %d: two columns are named %q: rename or delete one", h.Number, h.repeated)
	}
	return sheet, h, err
}
