// The panel beside the map: every vehicle with its load, a search, and the picked vehicle's trips and stops.

function routePanel(model, selection, openSheet) {
  const search = el('input', {type: 'search', id: 'search', placeholder: 'Find an order, vehicle or site, or type “late”', ariaLabel: 'Find an order, vehicle or site'});
  const list = el('.scroll', {id: 'route-list'});
  const detail = el('.scroll', {id: 'route-detail', hidden: true});
  const showList = () => fill(list, searchResults(model, selection, search.value.trim().toLowerCase()));
  search.oninput = () => {
    selection.pick(null);
    showList();
  };
  selection.watch(() => {
    const {shift, order} = selection;
    list.hidden = Boolean(shift || order);
    detail.hidden = !list.hidden;
    const back = el('button.back', {onclick: () => selection.pick(null)}, '← All vehicles');
    if (shift) {
      fill(detail, el('.actions', back, el('button', {onclick: () => openSheet(shift)}, 'Run sheet')), shiftDetail(shift, model.clock, selection));
    } else {
      fill(detail, order && [el('.actions', back), el('.facts', stopLines(order, model.clock).map((line, i) => el(i ? 'p' : 'h3', line)), el('p', notesText(order)))]);
    }
    const picked = detail.querySelector('.picked');
    detail.scrollTop = picked ? picked.getBoundingClientRect().top - detail.getBoundingClientRect().top + detail.scrollTop - detail.clientHeight / 2 : 0;
  });
  showList();
  return el('section.card', {id: 'routes'}, search, list, detail);
}

function searchResults(model, selection, query) {
  const matches = (...texts) => texts.some(text => text.toLowerCase().includes(query));
  const shifts = model.shifts.filter(shift => matches(shift.name, shift.vehicle, shift.base.id, ...shift.trips.map(trip => trip.key)));
  const orders = query ? [...model.stops, ...model.unassigned].filter(order => matches(order.name, notesText(order)) || query === 'late' && order.late) : [];
  if (!shifts.length && !orders.length) return el('p.empty', query ? 'Nothing matches.' : 'No vehicle goes out.');
  return [
    paged(shifts, 200, page => page.map(shift => shiftItem(shift, model.clock, selection))),
    paged(orders, 50, page => page.map(order => el('button.item', {onclick: () => selection.pick(order.shift ?? null, order)},
      badge(order.shift ?? {name: '✕', colour: COLOURS.unassigned}),
      el('span.what', el('b', stopName(order)), el('small', order.shift ? arrivalText(order, model.clock) : order.detail))))),
  ];
}

function shiftItem(shift, clock, selection) {
  const loads = shift.trips.length > 3 ? `${amount(sum(shift.trips, trip => trip.load))} in all` : shift.trips.map(trip => amount(trip.load)).join(' + ');
  return el('button.item', {dataset: {route: shift.key}, onclick: () => selection.pick(shift)},
    el('span.what',
      el('span', badge(shift), ` ${shift.vehicle} from ${shift.base.id}`,
        shift.lateStops > 0 && el('span.late', ` · ${shift.lateStops} late`), shift.reprint && [' ', el('span.tag', 'changed')]),
      el('small', shiftFacts(shift, clock))),
    el('span.load', el('small', shift.trips.length > 1 ? loads : loadText(shift.trips[0])),
      el('span.meters', shift.trips.map(trip => meter({share: trip.load / trip.capacity, colour: shift.colour})))));
}

function shiftDetail(shift, clock, selection) {
  const columns = [
    {head: '#', cell: stop => stop.label, kind: 'number'},
    {head: shift.isTruck ? 'Satellite' : 'Order', cell: stop => [el('b', stopName(stop)), el('small.notes', fedText(stop) || notesText(stop))]},
    {head: 'Arrives', cell: stop => [clock(stop.arrival_minutes), el(stop.late ? 'small.late' : 'small', timingText(stop))], kind: 'nowrap'},
    {head: 'Window', cell: stop => windowText(stop, clock), kind: 'nowrap'},
    {head: 'Qty', cell: stop => [amount(stop.quantity), stop.pickup > 0 && el('small', `collect ${amount(stop.pickup)}`)], kind: 'number'},
  ];
  const heading = trip => across('trip', shift.trips.length > 1 && el('b', `Trip ${trip.number} · ${spanText(trip, clock)}`),
    el('small', dotted(!shift.isTruck && `route ${trip.key}`, tripLoadText(trip), handoverText(trip, clock))));
  const rows = shift.trips.flatMap(trip => [heading(trip), ...stopsAndBreak(trip).map(step => step.isBreak ? across('break', breakText(step, clock)) : step)]);
  return [
    el('.facts', el('h3', badge(shift), ` ${shift.vehicle} from ${siteName(shift.base)}`), el('p', shiftFacts(shift, clock))),
    table(columns, rows, stop => ({className: stop === selection.order ? 'link picked' : 'link', onclick: () => selection.pick(shift, stop)})),
  ];
}
