package table

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// field is what a column means. Its value is the name that --column takes.
type field string

const (
	fieldID       field = "id"
	fieldX        field = "x"
	fieldY        field = "y"
	fieldLat      field = "lat"
	fieldLon      field = "lon"
	fieldLocation field = "location"
	fieldDemand   field = "demand"
	fieldFrom     field = "from"
	fieldTo       field = "to"
	fieldWindow   field = "window"
	fieldService  field = "service_minutes"
	fieldClass    field = "class"
	fieldValue    field = "value"
	fieldSkipCost field = "skip_cost"
	fieldRegion   field = "region"
	fieldMeta     field = "meta"
)

// otherNames lists each field's other headers, in ranks. Where several columns name one
// field, the field's own name wins, then the earlier rank, and the rest go into meta.
// A name past the first rank is a guess, and the user is told of it.
var otherNames = map[field][]string{
	fieldID: {
		"order id, order no, order nr, order number, order num, order ref, order reference, order code, 订单号, 订单编号, 订单id, 订单编码, 訂單號, 訂單編號, 单号, auftragsnummer, auftragsnr, bestellnummer, n° commande, numéro de commande",
		"order, delivery id, delivery no, shipment id, stop id, job id, 订单, 运单号, 配送单号, auftrag, commande, pedido",
		"reference, ref, code, customer id, customer no, customer number, store id, 编号, 編號, 客户编号, 客户id, 门店编号, kundennummer",
		"no, nr, number, 序号",
		"customer, customer name, name, store, shop, 客户, 客户名称, 门店, 名称, kunde, client, cliente",
	},
	fieldX:        {"x coordinate, x coord, coord x, pos x, easting, x坐标, 坐标x, 横坐标"},
	fieldY:        {"y coordinate, y coord, coord y, pos y, northing, y坐标, 坐标y, 纵坐标"},
	fieldLat:      {"latitude, gps lat, 纬度, 緯度, breitengrad, breite, latitud"},
	fieldLon:      {"longitude, lng, long, gps lon, gps lng, 经度, 經度, längengrad, länge, longitud"},
	fieldLocation: {"location id, matrix id, 位置编号, 地点编号"},
	fieldDemand: {
		"需求, 需求量, bedarf, demande, demanda",
		"quantity, qty, weight, load, order quantity, order qty, order weight, total weight, gross weight, 数量, 數量, 重量, 货量, 订货量, 配送量, 货物重量, menge, gewicht, quantité, poids, cantidad, peso",
		"kg, units, volume, amount, size, crates, boxes, cases, pallets, parcels, 件数, 箱数, 体积",
	},
	fieldFrom: {
		"window from, window start, window open, time window from, time window start, tw start, tw from, time from, from time, deliver from, delivery from, deliver after, earliest, earliest time, earliest arrival, earliest delivery, ready time, not before, " +
			"最早, 最早时间, 最早送达, 最早送达时间, 最早到达时间, 最早配送时间, 时间窗开始, 时间窗起, 时间窗下限, 左时间窗, 开始时间, 起始时间, 開始時間, von, zeitfenster von, desde",
		"start, start time, open, opens, opening time, open time, ready, after, 开始, 从, beginn, début",
	},
	fieldTo: {
		"window to, window end, window close, time window to, time window end, tw end, tw to, time to, to time, deliver to time, deliver by, deliver before, latest, latest time, latest arrival, latest delivery, due time, not after, until, " +
			"最晚, 最晚时间, 最迟时间, 最晚送达, 最晚送达时间, 最晚到达时间, 最晚配送时间, 时间窗结束, 时间窗止, 时间窗上限, 右时间窗, 结束时间, 截止时间, 結束時間, bis, zeitfenster bis, hasta",
		"end, end time, close, closes, closing time, close time, due, deadline, before, 结束, 截止, 到, ende, fin",
	},
	fieldWindow:   {"time window, delivery window, time slot, delivery slot, 时间窗, 时间窗口, 配送时段, 送达时段, 时间段, zeitfenster, créneau"},
	fieldService:  {"service time, service duration, stop time, stop duration, unload time, unloading time, 服务时间, 服务时长, 服务分钟, 卸货时间, 停留时间, servicezeit", "service"},
	fieldClass:    {"customer class, order class, 客户类别, 客户等级, 客户类型, 客户分类, 客户级别, 类别, 等级, 级别, klasse, classe, clase"},
	fieldValue:    {"order value, customer value, 价值, 货值, 客户价值, 订单金额, 金额, wert, valeur, valor"},
	fieldSkipCost: {"skip penalty, drop cost, drop penalty, 放弃成本, 跳过成本"},
	fieldRegion:   {"region id, region name, 区域, 區域, 区域编号, 配送区域, 片区, 地区"},
	fieldMeta:     {},
}

// meaning is a header's field, and its rank: 0 for the field's own name.
type meaning struct {
	field field
	rank  int
}

var meanings = func() map[string]meaning {
	all := map[string]meaning{}
	for f, ranks := range otherNames {
		all[fold(string(f))] = meaning{f, 0}
		for rank, names := range ranks {
			for name := range strings.SplitSeq(names, ",") {
				all[fold(name)] = meaning{f, rank + 1}
			}
		}
	}
	return all
}()

var (
	bracketedUnit = regexp.MustCompile(`^(.+?)\s*[(\[【]([^)\]】]*)[)\]】][\s*:]*$`)
	trailingUnit  = regexp.MustCompile(`^(.+?)(?:\s+in\s+|[\s_/,-]+)([^\s_/,-]+)$`)
)

// recognise reads a header such as "Order No.", "demand_kg", "重量（公斤）" or "纬度 (lat)".
func recognise(header string) (m meaning, unit string, ok bool) {
	header = strings.ToLower(norm.NFKC.String(header))
	if parts := bracketedUnit.FindStringSubmatch(header); parts != nil {
		if m, ok = meanings[fold(parts[1])]; ok && m.field != fieldWindow {
			return m, fold(parts[2]), true
		}
		if whole, ok := meanings[fold(header)]; ok {
			return whole, "", true
		}
		return m, fold(parts[2]), ok
	}
	if m, ok = meanings[fold(header)]; ok {
		return m, "", true
	}
	if parts := trailingUnit.FindStringSubmatch(header); parts != nil {
		m, ok = meanings[fold(parts[1])]
		// A header may say the same in two languages.
		same := meanings[fold(parts[2])].field == m.field
		return m, fold(parts[2]), ok && (same || isUnit(fold(parts[2])))
	}
	return m, "", false
}

// fold leaves only the letters and digits of text, in lower case and without accents.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(text))
}
