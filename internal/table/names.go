package table

import "strings"

// otherNames lists each field's other headers, in ranks. Where several columns name one
// field, the field's own name wins, then the earlier rank, and the rest go into meta.
// A name past the first rank is a guess, and the user is told of it.
var otherNames = map[field][]string{
	fieldID: {
		"order id, order no, order nr, order number, order num, order ref, order reference, order code, 订单号, 订单编号, 订单id, 订单编码, 訂單號, 訂單編號, 单号, " +
			"auftragsnummer, auftragsnr, bestellnummer, bestellnr, n° commande, n° de commande, no commande, no de commande, numéro de commande, numéro commande, " +
			"número de pedido, número do pedido, número pedido, nº pedido, n° pedido, nº de pedido, n° de pedido, nº do pedido, id pedido, id del pedido, id do pedido, número de orden, " +
			"numero ordine, numero d'ordine, n. ordine, id ordine, ordernummer, bestelnummer, numer zamówienia, nr zamówienia, číslo objednávky, " +
			"номер заказа, id заказа, код заказа, № заказа, номер заявки, номер замовлення, sipariş no, sipariş numarası, 注文番号, 受注番号, 注文id, 伝票番号, 주문번호, " +
			"رقم الطلب, ऑर्डर संख्या, ऑर्डर नंबर, ऑर्डर आईडी, nomor pesanan, no pesanan, id pesanan, mã đơn hàng, mã đơn, số đơn hàng, เลขที่คำสั่งซื้อ, หมายเลขคำสั่งซื้อ",
		"order, delivery id, delivery no, shipment id, stop id, job id, job, shipment, consignment, 订单, 运单号, 配送单号, auftrag, bestellung, lieferschein, commande, pedido, orden, encomenda, ordine, bestelling, " +
			"zamówienie, objednávka, zakázka, παραγγελία, הזמנה, заказ, заявка, замовлення, sipariş, 注文, 주문, الطلب, ऑर्डर, pesanan, đơn hàng",
		"reference, ref, code, customer id, customer no, customer number, store id, 编号, 編號, 客户编号, 客户id, 门店编号, kundennummer, kundennr, referencia, riferimento, código, codice, код, kod",
		"no, nr, number, 序号, nummer, numéro, numer, номер, 番号, 번호, رقم, nomor",
		"customer, customer name, name, store, shop, 客户, 客户名称, 门店, 名称, kunde, client, cliente, klant, klient, клиент, müşteri, 顧客, 고객, العميل, ग्राहक, pelanggan, khách hàng",
	},
	fieldX: {"x coordinate, x coord, coord x, pos x, easting, x坐标, 坐标x, 横坐标"},
	fieldY: {"y coordinate, y coord, coord y, pos y, northing, y坐标, 坐标y, 纵坐标"},
	//nolint:misspell // Italian
	fieldLat: {"latitude, gps lat, 纬度, 緯度, breitengrad, breite, geographische breite, latitud, latitudine, breedtegraad, szerokość geograficzna, zeměpisná šířka, γεωγραφικό πλάτος, קו רוחב, " +
		"широта, enlem, 위도, خط العرض, अक्षांश, lintang, garis lintang, vĩ độ, ละติจูด", "szerokość, šířka"},
	fieldLon: {"longitude, lng, long, gps lon, gps lng, 经度, 經度, 経度, längengrad, länge, geographische länge, longitud, longitudine, lengtegraad, długość geograficzna, zeměpisná délka, γεωγραφικό μήκος, קו אורך, " +
		"долгота, довгота, boylam, 경도, خط الطول, देशांतर, bujur, garis bujur, kinh độ, ลองจิจูด", "długość, délka"},
	fieldPoint: {"coordinates, coordinate, coords, gps, gps coordinates, geolocation, position, geometry, wkt, lat lon, lat lng, lat long, latitude longitude, lon lat, lng lat, long lat, longitude latitude, x y, " +
		"坐标, 经纬度, 座標, 좌표, koordinaten, coordonnées, coordenadas, coördinaten, współrzędne, координаты, координати, koordinat, الإحداثيات, tọa độ"},
	fieldLocation: {"location id, matrix id, 位置编号, 地点编号"},
	fieldDemand: {
		"需求, 需求量, 需要, 수요, bedarf, demande, demanda, domanda, спрос, потребность, talep",
		"quantity, qty, weight, wt, wgt, load, order quantity, order qty, order weight, total weight, gross weight, 数量, 數量, 重量, 货量, 订货量, 配送量, 货物重量, menge, gewicht, quantité, poids, cantidad, peso, " +
			"quantidade, quantità, aantal, hoeveelheid, waga, ilość, masa, hmotnost, váha, βάρος, משקל, množství, vikt, вес, масса, количество, кол-во, вага, кількість, ağırlık, miktar, 重さ, 수량, 중량, 무게, " +
			"الوزن, الكمية, वजन, मात्रा, berat, jumlah, khối lượng, trọng lượng, số lượng, น้ำหนัก, จำนวน",
		"kg, units, volume, amount, size, crates, boxes, cases, pallets, parcels, 件数, 箱数, 体积, 個数, kisten, paletten, volumen, colis, cajas, bultos, caixas, colli, кг, объем, adet",
	},
	fieldFrom: {
		"window from, window start, window open, time window from, time window start, tw start, tw from, time from, from time, deliver from, delivery from, deliver after, earliest, earliest time, earliest arrival, earliest delivery, ready time, not before, " +
			"最早, 最早时间, 最早送达, 最早送达时间, 最早到达时间, 最早配送时间, 时间窗开始, 时间窗起, 时间窗下限, 左时间窗, 开始时间, 起始时间, 開始時間, 開始時刻, 시작 시간, von, zeitfenster von, frühestens, desde, " +
			"heure de début, au plus tôt, hora de inicio, hora inicio, ora inizio, время с, время от, время начала, начало окна, başlangıç saati, وقت البدء",
		"start, start time, open, opens, opening time, open time, ready, after, begin, opening, 开始, 从, 開始, 시작, beginn, début, inicio, dalle, inizio, vanaf, från, начало, başlangıç, mulai",
		"ab, de, das, van, od, с, от, з, من, से, dari, từ",
	},
	fieldTo: {
		"window to, window end, window close, time window to, time window end, tw end, tw to, time to, to time, deliver to time, deliver by, deliver before, latest, latest time, latest arrival, latest delivery, due time, not after, until, " +
			"最晚, 最晚时间, 最迟时间, 最晚送达, 最晚送达时间, 最晚到达时间, 最晚配送时间, 时间窗结束, 时间窗止, 时间窗上限, 右时间窗, 结束时间, 截止时间, 結束時間, 終了時間, 終了時刻, 종료 시간, bis, zeitfenster bis, spätestens, hasta, " +
			"heure de fin, au plus tard, hora de fin, hora fin, hora fim, ora fine, время до, время по, время окончания, конец окна, bitiş saati, وقت الانتهاء",
		"end, end time, close, closes, closing time, close time, due, due date, due by, deadline, before, till, closing, 结束, 截止, 到, 終了, 종료, ende, fin, jusqu'à, fim, конец, окончание, bitiş, selesai",
		"à, às, até, alle, fine, tot, do, до, по, إلى, तक, sampai, đến",
	},
	fieldWindow: {
		"time window, delivery window, time slot, delivery slot, time windows, windows, 时间窗, 时间窗口, 配送时段, 送达时段, 时间段, 時間帯, 配達時間帯, 시간대, zeitfenster, lieferfenster, créneau, créneau horaire, plage horaire, " +
			"franja horaria, ventana horaria, janela de entrega, fascia oraria, tijdvenster, okno czasowe, временное окно, окно доставки, интервал доставки, zaman aralığı, khung giờ",
		"slot, tw, ventana, janela, окно, интервал",
	},
	fieldService: {
		"service time, service duration, stop time, stop duration, unload time, unloading time, unload minutes, unloading minutes, dwell time, time on site, 服务时间, 服务时长, 服务分钟, 卸货时间, 卸货时长, 停留时间, 作業時間, 荷降ろし時間, " +
			"하역 시간, 서비스 시간, servicezeit, entladezeit, abladezeit, standzeit, temps de service, temps de déchargement, tiempo de servicio, tiempo de descarga, tempo de serviço, tempo de descarga, " +
			"tempo di servizio, tempo di scarico, lostijd, czas rozładunku, czas obsługi, время разгрузки, время обслуживания, boşaltma süresi",
		"service, unloading, unload, offloading, dwell, handling time, drop time, duration, entladen, entladung, dauer, déchargement, durée, descarga, duración, scarico, lossen, rozładunek, разгрузка, 卸货",
	},
	fieldClass:      {"customer class, order class, 客户类别, 客户等级, 客户类型, 客户分类, 客户级别, 类别, 等级, 级别, klasse, classe, clase, klasa, класс"},
	fieldValue:      {"order value, customer value, 价值, 货值, 客户价值, 订单金额, 金额, wert, valeur, valor, valore, waarde, wartość, стоимость"},
	fieldSkipCost:   {"skip penalty, drop cost, drop penalty, 放弃成本, 跳过成本"},
	fieldLoads:      {},
	fieldPickup:     {"pickups, pickup quantity, pickup qty, pickup weight, 回收量, 取货量", "returns, empties, empty crates, collect, leergut, abholung, retour, recogida, возврат, 回收"},
	fieldSkills:     {"skill, required skills, skills required, 技能, compétences, habilidades, навыки"},
	fieldSatellites: {"allowed satellites, allowed hubs"},
	fieldOnBoard:    {"max time on board, max on board, max ride time, 最长在车时间"},
	fieldSpoilage:   {"spoilage, spoilage rate, 损耗率"},
	fieldRelease:    {"release time, released at, ready at depot, 可发货时间"},
	fieldRegion:     {"region id, region name, 区域, 區域, 区域编号, 配送区域, 片区, 地区, regione, região, регион"},
	fieldMeta:       {},
}

// qualifiers may stand before or after a name without changing it, as in customer_latitude.
var qualifiers = foldAll("customer, cust, client, consignee, recipient, receiver, order, delivery, deliver, destination, dest, dropoff, drop, shipping, shipment, ship to, " +
	"stop, node, site, store, shop, job, task, visit, location, address, point, geo, gps, wgs, decimal, dd, total, net, gross, requested, preferred, planned, estimated, est, time, hour, " +
	"客户, 收货, 配送, 门店, 订单, 配送先, 配達, 배송, kunden, kunde, liefer, lieferung, uhrzeit, livraison, de livraison, cliente, entrega, de entrega, consegna, di consegna, клиента, доставки, заказа, груза")

// totalWords mark a row of sums.
var totalWords = foldAll("total, totals, subtotal, subtotals, grand total, sum, summe, gesamt, gesamtsumme, zwischensumme, ergebnis, gesamtergebnis, sous-total, somme, suma, soma, totale, subtotale, totaal, " +
	"razem, celkem, summa, toplam, итого, итог, всего, разом, 合计, 总计, 小计, 汇总, 合計, 總計, 小計, 総計, 集計, 합계, 소계, 총계, المجموع, कुल, tổng")

// recordWords mark a time that belongs to the order's history, and is no window.
var recordWords = foldAll("created, creation, updated, modified, changed, placed, ordered, order date, order time, received, entered, booked, paid, printed, exported, timestamp, actual, " +
	"erstellt, geändert, bestelldatum, bestellzeit, eingang, création, creado, создан, 创建, 下单, 更新")

// travelWords mark minutes that are not spent at the stop.
var travelWords = foldAll("travel, drive, driving, transit, delay, late, wait, eta, fahr, trajet, 行驶")

var (
	// unloadingWords name the work at a stop, and stopWords the stop itself.
	unloadingWords = foldAll("unload, offload, loading, dwell, handling, service, ablad, entlad, décharg, descarg, scaric, rozład, разгруз, выгруз, 卸, 荷降, 하역")
	stopWords      = foldAll("stop, site, door, visit, stay, customer, drop, halt, arrêt, parada, 停留")
	timeWords      = foldAll("time, hour, window, slot, duration, zeit, uhr, dauer, heure, temps, hora, tiempo, tempo, orari, tijd, czas, godz, saat, время, часы, 时间, 时段, 時間, 시간")
	// lengthWords name a length of time, and deliveryWords what it may be the length of.
	lengthWords   = foldAll("time, duration, length, zeit, dauer, temps, durée, tiempo, tempo, tijd, czas, время, 时间, 时长, 時間")
	deliveryWords = foldAll("deliver, liefer, livraison, entrega, consegna, доставк, 配送, 配達")
	// partsOfDay are windows that name no hours.
	partsOfDay = foldAll("am, pm, morning, early morning, afternoon, evening, lunchtime, morgens, vormittag, vormittags, nachmittag, nachmittags, abends, matin, après-midi, soir, " +
		"mañana, tarde, manhã, mattina, pomeriggio, ochtend, middag, утро, утром, вечер, вечером, 上午, 下午, 早上, 晚上, 午前, 午前中, 午後, 오전, 오후")
	// rangeOfOtherThings marks a column in which 8-10 is no window.
	rangeOfOtherThings = foldAll("house, street, address, haus, floor, door, temp, size, age, aisle, shelf, code, sku, unit")
	deliveryDateNames  = foldAll("date, day, delivery date, delivery day, due date, due, deliver on, datum, lieferdatum, liefertag, date de livraison, fecha, fecha de entrega, data, data de entrega, дата, дата доставки, 日期, 配送日期, 配達日")
)

func foldAll(names string) []string {
	var folded []string
	for name := range strings.SplitSeq(names, ",") {
		folded = append(folded, fold(name))
	}
	return folded
}
