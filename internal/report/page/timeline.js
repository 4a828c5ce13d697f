// The timeline: a row for each vehicle and, under the picked one, a row for each stop.
// Only the rows in view exist, so that its speed does not depend on the plan's size.

const ROW_PIXELS = 28, ROWS_IN_VIEW = 14;

function timelineView(model, selection) {
  const axis = timeAxis(model);
  const body = el('.rows');
  const scroller = el('.scroll', {onscroll: () => draw(), style: {maxHeight: `${(ROWS_IN_VIEW + 1) * ROW_PIXELS}px`}},
    el('.row.axis', el('.label'), el('.track', axis.ticks.map(minute => el('span', {style: {left: axis.at(minute)}}, model.clock(minute))))),
    body);
  let rows = model.routes;
  function draw() {
    const first = Math.max(0, Math.floor(scroller.scrollTop / ROW_PIXELS) - 5);
    body.style.height = `${rows.length * ROW_PIXELS}px`;
    fill(body, rows.slice(first, first + ROWS_IN_VIEW + 10).map((item, i) => {
      const row = (item.stops ? vehicleRow : stopRow)(item, axis, model.clock, selection);
      Object.assign(row.style, {top: `${(first + i) * ROW_PIXELS}px`, height: `${ROW_PIXELS}px`});
      return row;
    }));
  }
  function scrollToPicked() {
    if (selection.route && !scroller.matches(':hover')) scroller.scrollTop = rows.indexOf(selection.route) * ROW_PIXELS;
    draw();
  }
  selection.watch(() => {
    rows = model.routes.flatMap(route => route === selection.route ? [route, ...route.stops] : route);
    draw();
    // A route from the address is picked before the timeline is on the page.
    queueMicrotask(scrollToPicked);
  });
  scroller.onpointerleave = event => showTooltip(event, null);
  draw();
  const key = [['drive', 'Driving'], ['wait', 'Waiting'], ['serve', 'Serving'], ['serve.tardy', 'Serving late'], ['window', 'Window']];
  return card('timeline', [el('span', 'Timeline ', el('small', 'Click a vehicle for each stop and its window.')), el('span.legend', key.map(([kind, name]) => el('span', el(`i.${kind}`), name)))], scroller);
}

function timeAxis(model) {
  const first = model.routes.reduce((least, route) => Math.min(least, route.departure_minutes), Infinity);
  const last = model.routes.reduce((most, route) => Math.max(most, route.return_minutes), first + 10);
  const from = first - (last - first) * 0.02, length = (last - first) * 1.04;
  const step = [5, 10, 15, 30, 60, 120, 180, 360, 720].find(minutes => length / minutes <= 12) ?? 1440 * Math.ceil(length / 1440 / 12);
  const ticks = [];
  for (let t = Math.ceil((from + model.clockAhead) / step) * step - model.clockAhead; t < last; t += step) ticks.push(t);
  const share = minute => Math.max(0, Math.min(1, (minute - from) / length));
  return {
    ticks,
    at: minute => percent(share(minute)),
    bar: (kind, start, end, style) => el(`i.${kind}`, {style: {left: percent(share(start)), width: percent(share(end) - share(start)), ...style}}),
  };
}

const gridLines = axis => axis.ticks.map(minute => axis.bar('grid', minute, minute));

function windowBar(stop, axis, style) {
  const from = stop.window_from_minutes, to = stop.window_to_minutes;
  return (from ?? to) !== undefined && axis.bar('window', from ?? -Infinity, to ?? Infinity, style);
}

function visitBars(stop, axis, clock) {
  const served = stop.arrival_minutes + stop.wait_minutes;
  const bars = [axis.bar('wait', stop.arrival_minutes, served), axis.bar(stop.late ? 'serve.tardy' : 'serve', served, stop.leaves)];
  for (const bar of bars) {
    bar.onpointermove = event => showTooltip(event, stopLines(stop, clock));
    bar.onpointerleave = event => showTooltip(event, null);
  }
  return bars;
}

function vehicleRow(route, axis, clock, selection) {
  const isPicked = route === selection.route;
  // The stops' windows step down under the bar, first to last.
  const lane = 10 / route.stops.length;
  return el(isPicked ? '.row.vehicle.picked' : '.row.vehicle', {onclick: () => selection.pick(isPicked ? null : route)},
    el('.label', badge(route), ` ${route.base.id}`),
    el('.track', gridLines(axis),
      route.stops.map((stop, i) => windowBar(stop, axis, {top: `${16 + i * lane}px`, height: `${Math.max(1, Math.min(lane - 0.5, 2))}px`})),
      axis.bar('drive', route.departure_minutes, route.return_minutes),
      route.stops.map(stop => visitBars(stop, axis, clock))));
}

function stopRow(stop, axis, clock, selection) {
  const setsOut = stop.route.stops[stop.number - 2]?.leaves ?? stop.route.departure_minutes;
  return el(stop === selection.order ? '.row.stop.picked' : '.row.stop', {onclick: () => selection.pick(stop.route, stop)},
    el('.label', `${stop.number}. `, stopName(stop)),
    el('.track', gridLines(axis), windowBar(stop, axis), axis.bar('drive', setsOut, stop.arrival_minutes), visitBars(stop, axis, clock)));
}
