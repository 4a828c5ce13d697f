package table

import (
	"strings"
	"testing"
	"time"
)

const (
	plain       = `[{"id":"A","lat":52.51,"lon":13.41,"demand":10}]`
	withWindow  = `[{"id":"A","lat":52.51,"lon":13.41,"demand":10,"window":{"from":"08:00","to":"10:00"}}]`
	withService = `[{"id":"A","lat":52.51,"lon":13.41,"demand":10,"service_minutes":5}]`
)

func TestNoHeaderNamesTwoFields(t *testing.T) {
	for f, ranks := range otherNames {
		for _, name := range foldAll(strings.Join(append(ranks, string(f)), ",")) {
			if got := meanings[name].field; got != f || name == "" {
				t.Errorf("%q names both %s and %s", name, f, got)
			}
		}
	}
}

func TestHeaders(t *testing.T) {
	for _, header := range []string{
		"node_id;customer_latitude;customer_longitude;Load #1;ready_time;due_date",
		"OrderId;DeliveryLat;DeliveryLng;TotalWeightKg;DeliveryWindowStart;DeliveryWindowEnd",
		"tbl.id;tbl.lat;tbl.lon;tbl.qty;tbl.from;tbl.to",
		"Stop ID;Lat WGS84;Lon WGS84;Shipment weight (kg);Opening;Closing",
		"Job #;dest_lat;dest_lon;gross_wt;TW1 Start;TW1 End",
		"Номер заказа;Широта;Долгота;Вес, кг;С;До",
		"Auftragsnummer;Breitengrad;Längengrad;Gewicht in kg;Lieferung von;Lieferung bis",
		"N° de commande;Latitude;Longitude;Poids (kg);De;À",
		"Nº de pedido;Latitud;Longitud;Peso;Desde;Hasta",
		"Número do pedido;Latitude;Longitude;Quantidade;Início;Fim",
		"Numero ordine;Latitudine;Longitudine;Quantità;Dalle;Alle", //nolint:misspell // Italian
		"Ordernummer;Breedtegraad;Lengtegraad;Aantal;Van;Tot",
		"Nr zamówienia;Szerokość geograficzna;Długość geograficzna;Waga;Od;Do",
		"SİPARİŞ NO;ENLEM;BOYLAM;AĞIRLIK;Başlangıç;Bitiş",
		"注文番号;緯度;経度;重量(kg);開始時刻;終了時刻",
		"주문번호;위도;경도;중량;시작 시간;종료 시간",
		"رقم الطلب;خط العرض;خط الطول;الوزن;من;إلى",
		"ऑर्डर संख्या;अक्षांश;देशांतर;वजन;से;तक",
		"Order;Lat;Lon;Weight;Time window;\n;;;kg;From;To",
		"Order;Position;;Weight;Delivery;\nNo.;Lat;Lon;(kg);Earliest;Latest",
		";;;;Window 1;\nid;lat;lon;demand;start;end",
		"id;Coordinates;;demand;Time window;",
		";Position;;Order;;\nID;Lat;Lon;kg;from;to",
	} {
		t.Run(header, func(t *testing.T) { wantOrders(t, mustRead(t, header+"\nA;52.51;13.41;10;8:00;10:00"), withWindow) })
	}
}

func TestColumnsAreKnownByTheirCells(t *testing.T) {
	for _, c := range []struct{ header, cell, want string }{
		{"Delivery time", "08:00-10:00", withWindow},
		{"When", "8-10am", withWindow},
		{"", "between 8:00 and 10:00", withWindow},
		{"Service time", "8:00 - 10:00", withWindow},
		{"Unloading (min)", "5", withService},
		{"Time at stop", "5 min", withService},
		{"Minutes to unload", "5", withService},
		{"Time (min)", "5", ""},
		{"Delivery time", "5", ""},
		{"Visit length", "5", withService},
		{"Unload", "5'", withService},
		{"Unload", "0h 5m", withService},
		{"From;To", "8;10am", withWindow},
		{"Lieferzeit", "8.00-10.00", withWindow},
		{"Opens at;Closes at", "8:00;10:00", withWindow},
		{"Alku;Loppu", "8:00;10:00", withWindow},
		{"House no", "8-10", strings.Replace(plain, "}", `,"meta":{"House no":"8-10"}}`, 1)},
		{"Entladezeit [Sek]", "300", withService},
		{"Ship to", "Main Street 5", strings.Replace(plain, "}", `,"meta":{"Ship to":"Main Street 5"}}`, 1)},
		{"Van", "3", strings.Replace(plain, "}", `,"meta":{"Van":"3"}}`, 1)},
		{"Pickup", "no", strings.Replace(plain, "}", `,"meta":{"Pickup":"no"}}`, 1)},
		{"Due date", "2026-12-22", strings.Replace(plain, "}", `,"meta":{"Due date":"2026-12-22"}}`, 1)},
		{"Created at", "2026-12-21 17:03", strings.Replace(plain, "}", `,"meta":{"Created at":"2026-12-21 17:03"}}`, 1)},
		{"Phone", "030-1234567", strings.Replace(plain, "}", `,"meta":{"Phone":"030-1234567"}}`, 1)},
		{"meta.opens", "8:00-18:00", strings.Replace(plain, "}", `,"meta":{"opens":"8:00-18:00"}}`, 1)},
	} {
		t.Run(c.header, func(t *testing.T) {
			content := "id;lat;lon;demand;" + c.header + "\nA;52.51;13.41;10;" + c.cell
			if c.want == "" {
				wantRefusal(t, content, nil, "row 1, column E", "service_minutes")
				return
			}
			wantOrders(t, mustRead(t, content), c.want)
		})
	}
}

func TestWhatIsUnclearIsAsked(t *testing.T) {
	for _, c := range []struct{ header, cells, flag, value, want string }{
		{"From;To", "800;1000", "--times", "hhmm", withWindow},
		{"From;To", "8;10", "--times", "hours", withWindow},
		{"From;To", "800;10:00", "--times", "hhmm", withWindow},
		{"Time window", "8-10", "--times", "hours", withWindow},
		{"Time window", "800-1000", "--times", "hhmm", withWindow},
		{"Minutes", "5", "--column", "column E=service_minutes", withService},
		{"Arrive after;Arrive by", "800;1000", "--times", "hhmm", withWindow},
		{"Stand", "0:05", "--column", "column E=service_minutes", withService},
		{"From;Be there", "8:00;10:00", "--column", "column F=to", withWindow},
	} {
		t.Run(c.header+" "+c.cells, func(t *testing.T) {
			content := "id;lat;lon;demand;" + c.header + "\nA;52.51;13.41;10;" + c.cells
			wantRefusal(t, content, nil, "column ", c.flag, c.value)
			wantOrders(t, mustRead(t, content, c.flag, c.value), c.want)
		})
	}
	wantRefusal(t, "id;demand;When\nA;1;8-10", nil, `"column C=window"`, `"column C=meta"`)
	wantRefusal(t, "id;demand;Delivery\nA;1;morning", nil, `"column C=window"`, `"column C=meta"`)
	wantRefusal(t, "id;demand;Unloading\nA;1;10-15 min", nil, "row 2, column C (Unloading)")
	for _, cells := range []string{"after 2;", "between 1 and 3;", ";before 3"} {
		wantRefusal(t, "id;demand;window;to2\nA;1;"+cells, nil, "row 2, column ", "am or pm")
	}
	wantOrders(t, mustRead(t, "id;demand;window\nA;1;after 2", "--times", "hours"), `[{"id":"A","demand":1,"window":{"from":"02:00"}}]`)
	wantNote(t, mustRead(t, "id;demand;Service time\nA;1;600"), "if it holds seconds")
	wantRefusal(t, "id;demand;Alku;Loppu\nA;1;800;1030", nil, `"column C=from"`)
	wantRefusal(t, "id;demand;Shop open;Wish\nA;1;6:00;9:00", nil, `"column D=to"`)
	wantRefusal(t, "id;demand;Mondays;Tuesdays\nA;1;6:00-9:00;7:00-9:00", nil, `"column C=window"`, `"column D=window"`)
	wantRefusal(t, "id;demand;from;to\nA;1;800;1000\nB;1;875;1100", nil, "--times hhmm")
}

func TestMinutesNeedNoFlag(t *testing.T) {
	wantOrders(t, mustRead(t, "id,demand,from,to\nA,1,60,180"), `[{"id":"A","demand":1,"window":{"from":60,"to":180}}]`)
	wantOrders(t, mustRead(t, "id,demand,from (min),to\nA,1,10,120 min"), `[{"id":"A","demand":1,"window":{"from":10,"to":120}}]`)
	withoutStart, err := parse([]byte("id,demand,from,to\nA,1,100,200"), Options{Day: Day{NoStart: true}})
	if err != nil {
		t.Fatal(err)
	}
	wantOrders(t, withoutStart, `[{"id":"A","demand":1,"window":{"from":100,"to":200}}]`)
}

func TestPoints(t *testing.T) {
	for _, c := range []struct{ header, cell string }{
		{"Coordinates", "52.51, 13.41"}, {"Location", "(52.51,13.41)"}, {"Where", "52.51 13.41"}, {"GPS", "52,51; 13,41"}, {"GPS", "52,51, 13,41"},
		{"lng,lat", "13.41,52.51"}, {"geometry", "POINT (13.41 52.51)"}, {"Map", "https://maps.example/?q=52.51,13.41"}, {"Position", "lat: 52.51, lon: 13.41"},
		{"Koordinaten", `52°30'36"N 13°24'36"E`}, {"Where", "E 13° 24.6′ N 52° 30.6′"}, {"坐标", "北纬52度30分36秒，东经13度24分36秒"},
		{"lat\tlon", "52°30.6'N\t13°24,6' E"}, {"lat\tlon", "52 30 36\tE13.41"}, {"lat\tlon", "52º 30’ 36”\t13:24:36"},
	} {
		t.Run(c.cell, func(t *testing.T) { wantOrders(t, mustRead(t, "id\t"+c.header+"\tdemand\nA\t"+c.cell+"\t10"), plain) })
	}
	wantOrders(t, mustRead(t, "id;gps;demand\nA;33°30'S 70°45'W;1\nB;117.2, 39.1;1"), `[{"id":"A","lat":-33.5,"lon":-70.75,"demand":1},{"id":"B","lat":39.1,"lon":117.2,"demand":1}]`)
	wantOrders(t, mustRead(t, "id;x,y;demand\nA;3, -400.5;1"), `[{"id":"A","x":3,"y":-400.5,"demand":1}]`)
	for _, cell := range []string{"52°61'N", "13°24'E", "52°30'O"} {
		wantRefusal(t, "id;lat;lon;demand\nA;"+cell+";13;1", nil, "row 2, column B (lat)")
	}
	wantRefusal(t, "id;gps;demand\nA;52.51, 13.41;1\nB;52,51;1", nil, "row 3, column B (gps)")
}

func TestWindowsInWords(t *testing.T) {
	for want, cells := range map[string][]string{
		`,"window":{"to":"10:00"}`:                {"before 10:00", "By 10am", "until 10", "bis 10 Uhr", "avant 10h", "antes de las 10:00", "до 10:00", "10点前", "< 10:00"},
		`,"window":{"from":"14:00"}`:              {"after 2pm", "from 14:00", "ab 14 Uhr", "après 14h", "14:00以后", "2 PM onwards"},
		`,"window":{"from":"08:00","to":"10:00"}`: {"8-10am", "Morning (8:00-10:00)", "08:00/10:00", "8am-10", "8 to 10 a.m.", "between 8 and 10", "von 8 bis 10 Uhr", "8h-10h", "8-10 Uhr", "с 8 до 10", "8:00-10", "8時〜10時", "0800-1000h"},
		`,"window":{"from":"11:00","to":"13:00"}`: {"11-1pm", "11am-1", "11:00 – 1:00 PM"},
		`,"window":{"from":"12:00","to":"14:30"}`: {"12-2:30pm", "noon-2:30pm"},
		`,"window":{"from":"14:00","to":"16:00"}`: {"2-4pm", "2pm-4", "下午2-4点"},
		`,"window":{"from":"10:00","to":"12:00"}`: {"10-12pm", "10am-noon"},
		`,"window":{"from":"22:00","to":"02:00"}`: {"10-2am", "10pm-2"},
		``: {"anytime", "Any time", "all day", "ganztags", "全天"},
		`,"window":{"from":"2026-12-22T08:00:00+08:00","to":"2026-12-22T10:00:00+08:00"}`: {"2026-12-22 08:00-10:00", "22.12.2026 8:00 - 22.12.2026 10:00"},
		`,"windows":[{"from":"08:00","to":"10:00"},{"from":"14:00","to":"16:00"}]`:        {"8:00-10:00; 14:00-16:00", "8-10am or 2-4pm", "8:00-10:00, 14:00-16:00", "8:00-10:00 and 14:00-16:00"},
	} {
		for _, cell := range cells {
			t.Run(cell, func(t *testing.T) {
				wantOrders(t, mustRead(t, "id\tdemand\twindow\nA\t1\t"+cell), `[{"id":"A","demand":1`+want+`}]`)
			})
		}
	}
	for _, cell := range []string{"morning", "10:00", "soon", "8:00-10:00 or later today"} {
		wantRefusal(t, "id\tdemand\twindow\nA\t1\t"+cell, nil, "row 2, column C (window)", cell)
	}
	wantOrders(t, mustRead(t, "id,demand,from,to\nA,1,any,before 10am"), `[{"id":"A","demand":1,"window":{"to":"10:00"}}]`)
	wantOrders(t, mustRead(t, "id,demand,from,to\nA,1,1:00,3:00 PM\nB,1,9am,5:00\nC,1,,3pm"),
		`[{"id":"A","demand":1,"window":{"from":"13:00","to":"15:00"}},{"id":"B","demand":1,"window":{"from":"09:00","to":"17:00"}},{"id":"C","demand":1,"window":{"to":"15:00"}}]`)
	wantRefusal(t, "id,demand,from,to\nA,1,before 10am,", nil, "row 2, column C (from)")
}

func TestTotalsAndFilledDownRowsAreNoOrders(t *testing.T) {
	const header, a, b = "meta.area,id,lat,lon,demand\n", ",A,1,2,10\n", ",B,3,4,11\n"
	for name, rows := range map[string]string{
		"named subtotals":      a + "Mitte Total,,,,10\n" + b + "Ost Total,,,,11\n,,,,21\n",
		"in the id column":     a + ",Summe Mitte,,,10\n" + b + ",东区小计,,,11\n,Итого,,,21\n",
		"above their groups":   "Mitte,,,,10\n" + a + "Ost,,,,11\n" + b,
		"below headings":       ",Mitte,,,\n" + a + ",Mitte subtotal,,,10\n" + b,
		"without a label":      a + ",,,,10\n" + b + ",,,,11\n",
		"formulas as text":     a + b + ",,#N/A,#N/A,0\n,0,,,0.00\n",
		"with numbered ids":    a + b + ",3,#N/A,#N/A,0\n,4,,,0\n",
		"beside a filled area": a + b + "north,,,,0\n",
	} {
		t.Run(name, func(t *testing.T) {
			wantOrders(t, mustRead(t, header+rows), `[{"id":"A","lat":1,"lon":2,"demand":10},{"id":"B","lat":3,"lon":4,"demand":11}]`)
		})
	}
	if rows := mustRead(t, header+a+",Total Wine,3,4,10\n").Rows; len(rows) != 2 {
		t.Errorf("a shop called Total Wine was taken for a total")
	}
	wantRefusal(t, header+a+"Ost,,,,7\n"+b, nil, "row 3, column B (id)")
}

func TestTheWorkingDaysFields(t *testing.T) {
	orders, err := parse([]byte("id,demand,pickup,Frozen (kg),load: m3,loads,skills,satellites,From 1,To 1,window 2,max_minutes_on_board (h),spoilage,release\n"+
		`A,,4,2,0.5,dry=1.5; eggs: 2,"lift, old town",S1;S2,8:00,9:00,2-4pm,1.5,0.2,2026-12-22 7:30`), Options{Day: Day{Loads: []string{"frozen", "m3"}}})
	if err != nil {
		t.Fatal(err)
	}
	wantOrders(t, orders, `[{"id":"A","demand":0,"loads":{"dry":1.5,"eggs":2,"frozen":2,"m3":0.5},"pickup":4,"skills":["lift","old town"],"satellites":["S1","S2"],`+
		`"windows":[{"from":"08:00","to":"09:00"},{"from":"14:00","to":"16:00"}],"max_minutes_on_board":90,"spoilage_per_unit_hour":0.2,"release":"2026-12-22T07:30:00+08:00"}]`)
	for path, want := range map[string]string{
		"windows[0].to": "column J (To 1)", "windows[1].from": "column K (window 2)", "loads.frozen": "column D (Frozen (kg))",
		"loads.dry": "column F (loads)", "skills[1]": "column G (skills)", "class": "column A (id)",
	} {
		if got := orders.Rows[0].Cell(path); got != "row 2, "+want {
			t.Errorf("%s is in %s, want %s", path, got, want)
		}
	}
}

func TestOrdersForAnotherDayAreNoted(t *testing.T) {
	day := Day{Start: time.Date(2026, 12, 22, 6, 0, 0, 0, time.UTC)}
	orders, err := parse([]byte("id,demand,Delivery date\nA,1,22.12.2026\nB,1,2026-12-23"), Options{Day: day})
	if err != nil {
		t.Fatal(err)
	}
	wantNote(t, orders, "2026-12-22, are planned for that day too: 3")
}

func TestTheLikelierOfTwoLooseHeadersWins(t *testing.T) {
	wantOrders(t, mustRead(t, "Order time,driver_id,node_id,Total amount,parcel_weight,Slot\n17:03,7,A,99,1,2\n17:04,7,B,99,2,1"),
		`[{"id":"A","demand":1,"meta":{"Order time":"17:03","driver_id":"7","Total amount":"99","Slot":"2"}},`+
			`{"id":"B","demand":2,"meta":{"Order time":"17:04","driver_id":"7","Total amount":"99","Slot":"1"}}]`)
}
