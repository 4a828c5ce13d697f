package intake

import (
	"fmt"
	"maps"
	"slices"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/pkg/messages"
)

func (in *Input) replaceOrders(opts Options) error {
	orders, err := table.Read(opts.Orders)
	if err != nil {
		return err
	}
	for _, note := range orders.Notes {
		opts.note(note)
	}
	rows, err := in.spread(orders)
	if err != nil {
		return fmt.Errorf("%s: %w", opts.Orders.Path, err)
	}
	for i := range in.Regions {
		raw := &in.Regions[i]
		if len(rows[raw.ID]) == 0 {
			opts.note(fmt.Sprintf("%s has no row for region %q, which is left without orders", opts.Orders.Path, raw.ID))
		}
		if err := setOrders(raw, rows[raw.ID]); err != nil {
			return fmt.Errorf("%s: %w", opts.Orders.Path, err)
		}
	}
	return nil
}

// spread gives each row to its region, by id.
func (in *Input) spread(orders *table.Orders) (map[string][]table.Row, error) {
	if len(in.Regions) > 1 && !orders.HasRegion {
		return nil, fmt.Errorf("the batch has %d regions, so the table needs a region column", len(in.Regions))
	}
	rows := make(map[string][]table.Row, len(in.Regions))
	ids := make([]string, len(in.Regions))
	for i, region := range in.Regions {
		ids[i], rows[region.ID] = region.ID, nil
	}
	for _, row := range orders.Rows {
		id := table.Match(row.Region, ids)
		if id == "" && len(in.Regions) == 1 {
			id = in.Regions[0].ID
		}
		if _, known := rows[id]; !known {
			return nil, fmt.Errorf("row %d, column region: order %s is for region %q, which is not in the batch (its first region is %q); "+
				"leave the row out with --skip-rows, or pass over the column with --column region=meta",
				row.Number, row.Order.ID, id, in.Regions[0].ID)
		}
		rows[id] = append(rows[id], row)
	}
	return rows, nil
}

func setOrders(raw *messages.RawRegion, rows []table.Row) error {
	object, _ := rawjson.ParseObject(raw.JSON)
	region := only(object, "start", "timezone", "classes")
	classes := slices.AppendSeq([]string{messages.ClassImportant, messages.ClassOrdinary}, maps.Keys(region.Classes))
	orders := make([]messages.Order, len(rows))
	for i, row := range rows {
		orders[i] = row.OrderIn(region.Zone())
		orders[i].Class = table.Match(orders[i].Class, classes)
	}
	encoded, err := rawjson.Marshal(orders)
	if err != nil {
		return err
	}
	object.Set("orders", encoded)
	raw.JSON, raw.Orders = object.Bytes(), len(orders)
	return nil
}
