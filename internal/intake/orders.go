package intake

import (
	"fmt"
	"maps"
	"slices"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/pkg/messages"
)

// readOrders gives the regions the rows of --orders, or else those of the workbook's own sheet.
func (in *Input) readOrders(opts Options) error {
	regions := make([]*messages.Region, len(in.Regions))
	for i, raw := range in.Regions {
		regions[i] = settingsOf(raw)
	}
	opts.Orders.Day = dayOf(regions)
	read := table.Read
	if opts.Orders.Path == "" {
		read = in.book.Orders
	}
	orders, err := read(opts.Orders)
	if err != nil {
		return err
	}
	for _, note := range orders.Notes {
		opts.note(note)
	}
	if err := in.spread(orders, regions); err != nil {
		return withPath(opts.Orders.Path, err)
	}
	for i := range in.Regions {
		raw := &in.Regions[i]
		if len(in.rows[raw.ID]) == 0 && opts.Orders.Path != "" {
			opts.note(fmt.Sprintf("%s has no row for region %q, which is left without orders", opts.Orders.Path, raw.ID))
		}
		if err := setOrders(raw, regions[i], in.rows[raw.ID]); err != nil {
			return withPath(opts.Orders.Path, err)
		}
	}
	return nil
}

func withPath(path string, err error) error {
	if path == "" || err == nil {
		return err
	}
	return fmt.Errorf("%s: %w", path, err)
}

// settingsOf decodes what a table's reading depends on. It leaves out a matrix, which may be very large.
func settingsOf(raw messages.RawRegion) *messages.Region {
	object := objectOf(raw)
	region := only(object, "start", "timezone", "classes", "depots", "satellites", "trucks", "vans", "bad_orders")
	if isSet(object.GetPath([]string{"travel", "matrix"})) {
		region.Travel = &messages.Travel{Metric: messages.MetricMatrix}
	}
	return region
}

func dayOf(regions []*messages.Region) table.Day {
	day := table.Day{NoStart: true}
	if first := regions[0]; first.Start != nil {
		day.Start = first.Start.In(first.Zone())
	}
	for _, region := range regions {
		day.NoStart = day.NoStart && region.Start == nil
		day.HasMatrix = day.HasMatrix || region.Travel != nil
		day.OnPlane = day.OnPlane || slices.ContainsFunc(region.Depots, func(depot messages.Depot) bool { return depot.X != nil && depot.Lat == nil })
		day.KeepBadRows = day.KeepBadRows || setsAside(region)
		for _, vehicle := range slices.Concat(region.Trucks, region.Vans) {
			if vehicle.Capacities != nil {
				day.Loads = slices.AppendSeq(day.Loads, maps.Keys(*vehicle.Capacities))
			}
		}
	}
	slices.Sort(day.Loads)
	day.Loads, day.NeedsPlace = slices.Compact(day.Loads), !day.HasMatrix
	return day
}

func setsAside(region *messages.Region) bool { return region.BadOrders == messages.BadOrdersSetAside }

// spread gives each row to its region, by id. A row that names no region of the batch goes, as
// a bad order, to the first region that sets such orders aside.
func (in *Input) spread(orders *table.Orders, regions []*messages.Region) error {
	if len(in.Regions) > 1 && !orders.HasRegion {
		return fmt.Errorf("the batch has %d regions, so the table needs a region column", len(in.Regions))
	}
	in.rows = make(map[string][]table.Row, len(in.Regions))
	ids := make([]string, len(in.Regions))
	for i, region := range in.Regions {
		ids[i], in.rows[region.ID] = region.ID, nil
	}
	var strays []table.Row
	for _, row := range orders.Rows {
		id := table.Match(row.Region, ids)
		if id == "" && len(ids) == 1 {
			id = ids[0]
		}
		if _, known := in.rows[id]; known {
			in.rows[id] = append(in.rows[id], row)
			continue
		}
		row.Order.Faults = append(row.Order.Faults, messages.Problem{Code: table.CodeBadCell, Message: fmt.Sprintf(
			"%s: order %s is for region %q, which is not in the batch (its first region is %q); leave the row out with --skip-rows, or pass over the column with --column region=meta",
			row.Cell("region"), row.Order.ID, id, ids[0])})
		strays = append(strays, row)
	}
	at := slices.IndexFunc(regions, setsAside)
	if at < 0 || len(strays) == len(orders.Rows) {
		return table.JoinFaults(strays)
	}
	in.rows[ids[at]] = append(in.rows[ids[at]], strays...)
	return nil
}

func setOrders(raw *messages.RawRegion, region *messages.Region, rows []table.Row) error {
	if err := table.JoinFaults(rows); err != nil && !setsAside(region) {
		return err
	}
	classes := slices.AppendSeq([]string{messages.ClassImportant, messages.ClassOrdinary}, maps.Keys(region.Classes))
	var satellites, skills []string
	for _, satellite := range region.Satellites {
		satellites = append(satellites, satellite.ID)
	}
	for _, van := range region.Vans {
		if van.Skills != nil {
			skills = append(skills, *van.Skills...)
		}
	}
	zone := region.Zone()
	orders := make([]messages.Order, len(rows))
	for i, row := range rows {
		order := row.OrderIn(zone)
		order.Class, order.Skills, order.Satellites = table.Match(order.Class, classes), matchAll(order.Skills, skills), matchAll(order.Satellites, satellites)
		orders[i] = order
	}
	encoded, err := rawjson.Marshal(orders)
	if err != nil {
		return err
	}
	*raw = withField(*raw, "orders", encoded)
	raw.Orders = len(orders)
	return nil
}

func matchAll(typed, names []string) []string {
	var matched []string
	for _, name := range typed {
		matched = append(matched, table.Match(name, names))
	}
	return matched
}
