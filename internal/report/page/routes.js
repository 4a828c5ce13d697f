// The panel beside the map: every route with its load, a search, and the picked route's stops.

function routePanel(model, selection, openSheet) {
  const search = el('input', {type: 'search', id: 'search', placeholder: 'Find an order, route or site, or type “late”', ariaLabel: 'Find an order, route or site'});
  const list = el('.scroll', {id: 'route-list'});
  const detail = el('.scroll', {id: 'route-detail', hidden: true});
  const showList = () => fill(list, searchResults(model, selection, search.value.trim().toLowerCase()));
  search.oninput = () => {
    selection.pick(null);
    showList();
  };
  selection.watch(() => {
    const {route, order} = selection;
    list.hidden = Boolean(route || order);
    detail.hidden = !list.hidden;
    const back = el('button.back', {onclick: () => selection.pick(null)}, '← All routes');
    if (route) {
      fill(detail, el('.actions', back, el('button', {onclick: () => openSheet(route)}, 'Run sheet')), routeDetail(route, model.clock, selection));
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
  const routes = model.routes.filter(route => matches(route.name, route.vehicle, route.base.id));
  const orders = query ? [...model.stops, ...model.unassigned].filter(order => matches(order.name, notesText(order)) || query === 'late' && order.late) : [];
  if (!routes.length && !orders.length) return el('p.empty', query ? 'Nothing matches.' : 'No vehicle goes out.');
  return [
    paged(routes, 200, page => page.map(route => routeItem(route, model.clock, selection))),
    paged(orders, 50, page => page.map(order => el('button.item', {onclick: () => selection.pick(order.route ?? null, order)},
      badge(order.route ?? {name: '✕', colour: COLOURS.unassigned}),
      el('span.what', el('b', stopName(order)), el('small', stopLines(order, model.clock)[2]))))),
  ];
}

const badge = route => el('span.badge', {style: {background: route.colour}}, route.name);

const shiftText = (route, clock) => `${clock(route.departure_minutes)}–${clock(route.return_minutes)}`;

const routeFacts = (route, clock) => dotted(count(route.stops.length, 'stop'), route.distance_km > 0 && kilometres(route.distance_km), shiftText(route, clock));

function routeItem(route, clock, selection) {
  return el('button.item', {dataset: {route: route.name}, onclick: () => selection.pick(route)},
    badge(route),
    el('span.what',
      el('span', el('b', route.vehicle), ` from ${route.base.id}`, route.lateStops > 0 && el('span.late', ` · ${route.lateStops} late`)),
      el('small', routeFacts(route, clock))),
    el('span.load', el('small', loadText(route)), meter({share: route.load / route.capacity, colour: route.colour})));
}

function routeDetail(route, clock, selection) {
  const columns = [
    {head: '#', cell: stop => stop.number, kind: 'number'},
    {head: route.isTruck ? 'Satellite' : 'Order', cell: stop => [el('b', stopName(stop)), el('small.notes', notesText(stop))]},
    {head: 'Arrives', cell: stop => [clock(stop.arrival_minutes), el(stop.late ? 'small.late' : 'small', timingText(stop))], kind: 'nowrap'},
    {head: 'Window', cell: stop => windowText(stop, clock), kind: 'nowrap'},
    {head: 'Qty', cell: stop => amount(stop.quantity), kind: 'number'},
  ];
  return [
    el('.facts', el('h3', badge(route), ` ${route.vehicle} from ${route.base.id}`), el('p', dotted(routeFacts(route, clock), `load ${loadText(route)}`))),
    table(columns, route.stops, stop => ({className: stop === selection.order ? 'link picked' : 'link', onclick: () => selection.pick(route, stop)})),
  ];
}
