// The timeline: a row for each vehicle's shift and, under the picked one, rows for its trips and stops.
// Only the rows in view exist, so that its speed does not depend on the plan's size.

const ROW_PIXELS = 28, ROWS_IN_VIEW = 14;

function timelineView(model, selection) {
  const axis = timeAxis(model);
  const context = {axis, clock: model.clock, selection};
  const body = el('.rows');
  const scroller = el('.scroll', {onscroll: () => draw(), style: {maxHeight: `${(ROWS_IN_VIEW + 1) * ROW_PIXELS}px`}},
    el('.row.axis', el('.label'), el('.track', axis.ticks.map(minute => el('span', {style: {left: axis.at(minute)}}, model.clock(minute))))),
    body);
  // A row is a function that draws it.
  const listRows = () => model.shifts.flatMap(shift => [() => shiftRow(shift, context), ...shift === selection.shift ? detailRows(shift, context) : []]);
  let rows = listRows();
  function draw() {
    const first = Math.max(0, Math.floor(scroller.scrollTop / ROW_PIXELS) - 5);
    body.style.height = `${rows.length * ROW_PIXELS}px`;
    fill(body, rows.slice(first, first + ROWS_IN_VIEW + 10).map((drawRow, i) => {
      const row = drawRow();
      Object.assign(row.style, {top: `${(first + i) * ROW_PIXELS}px`, height: `${ROW_PIXELS}px`});
      return row;
    }));
  }
  function scrollToPicked() {
    if (selection.shift && !scroller.matches(':hover')) scroller.scrollTop = model.shifts.indexOf(selection.shift) * ROW_PIXELS;
    draw();
  }
  selection.watch(() => {
    rows = listRows();
    draw();
    // A vehicle from the address is picked before the timeline is on the page.
    queueMicrotask(scrollToPicked);
  });
  scroller.onpointerleave = event => showTooltip(event, null);
  draw();
  return card('timeline', [el('span', 'Timeline ', el('small', 'Click a vehicle for each stop and its window.')), timelineLegend(model)], scroller);
}

function timelineLegend(model) {
  const key = [
    ['drive', 'Driving'], ['wait', 'Waiting'], ['serve', 'Serving'], ['serve.tardy', 'Serving late'], ['window', 'Window'],
    model.trips.length > model.vans.length && ['reload', 'Reloading'], model.vans.some(van => van.rest) && ['rest', 'Break'],
    model.isCrossDock && ['handover', 'Handover from a truck'],
  ];
  return el('span.legend', key.filter(Boolean).map(([kind, name]) => el('span', el(`i.${kind}`), name)));
}

function timeAxis(model) {
  const first = model.shifts.reduce((least, shift) => Math.min(least, shift.departure_minutes), Infinity);
  const last = model.shifts.reduce((most, shift) => Math.max(most, shift.return_minutes), first + 10);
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
