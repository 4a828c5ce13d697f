package table

import (
	"cmp"
	"strings"
)

// unitNames gives each unit's usual symbol, then its other spellings.
var unitNames = []string{
	"min mins minute minutes minuten minutos minuti minuty dakika dk menit мин минут минуты хв 분 分 分钟", "h hr hrs hour hours std heures horas ч час часы 小时", "s sec secs second seconds sek сек 秒",
	"km kilometres kilometers км 公里 千米", "m metres meters 米", "deg degrees ° 度", "hhmm hhmmss",
	"kg kgs kilo kilos kilograms kilogramm кг كجم كغ 公斤 千克", "g grams 克", "t tonnes tons т 吨", "lb lbs pounds", "斤", "l litres liters л 升", "m3 cbm м3 立方米",
	"pcs pc pieces unit units stk stück шт 件 个", "crates crate boxes box cases case 箱", "pallets pallet 托",
	"eur € euro", "usd $", "gbp £", "cny ¥ rmb yuan 元",
}

var unitSymbols = func() map[string]string {
	symbols := map[string]string{}
	for _, names := range unitNames {
		spellings := strings.Fields(names)
		for _, spelling := range spellings {
			symbols[spelling] = spellings[0]
		}
	}
	return symbols
}()

func isUnit(name string) bool { return unitSymbols[name] != "" }

// unitIn reads a cell such as "(kg)" or "[°]".
func unitIn(text string) string { return cmp.Or(fold(text), strings.Trim(text, "()[]（） ")) }

// conversions holds, for each field that has a unit of its own, what other units are worth in it.
// Demand and money are in the user's units, and are never converted.
var conversions = map[field]map[string]ratio{
	fieldService: {"min": {1, 1}, "h": {60, 1}, "s": {1, 60}},
	fieldOnBoard: {"min": {1, 1}, "h": {60, 1}, "s": {1, 60}},
	fieldX:       {"km": {1, 1}, "m": {1, 1000}},
	fieldY:       {"km": {1, 1}, "m": {1, 1000}},
	fieldLat:     {"deg": {1, 1}},
	fieldLon:     {"deg": {1, 1}},
}

// ratio is kept in two parts, so that 300 s is exactly 5 minutes.
type ratio struct{ times, over float64 }
