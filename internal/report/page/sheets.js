// The pages to print: a run sheet for each driver, and a loading list for each satellite.

function sheet(model, title, facts, ...content) {
  const {plan} = model;
  return el('article.sheet',
    el('.masthead', el('h2', title), el('p', el('b', plan.region_id), el('br'), startText(plan), el('br'), dotted(plan.batch_id && `batch ${plan.batch_id}`, `revision ${plan.revision || 1}`))),
    el('dl', facts.map(([name, value]) => el('div', el('dt', name), el('dd', value)))),
    content);
}

function runSheet(model, route) {
  const {clock} = model;
  return sheet(model, `Run sheet ${route.name}`, [
    [route.isTruck ? 'Truck' : 'Van', route.vehicle], ['From', route.base.id], ['Leave', clock(route.departure_minutes)], ['Back', clock(route.return_minutes)],
    ['Distance', kilometres(route.distance_km)], ['Load', loadText(route)], ['Driver', el('span.blank')],
  ], table([
    // The head repeats on each page, so a long route's second page says whose it is.
    {head: route.name, cell: stop => stop.number, kind: 'number'},
    {head: 'Arrive', cell: stop => [el('b', clock(stop.arrival_minutes)), el('small.notes', timingText(stop))], kind: 'nowrap'},
    {head: route.isTruck ? 'Satellite' : 'Order', cell: stop => [el('b', stopName(stop)), el('small.notes', notesText(stop))]},
    {head: 'Place', cell: stop => dotted(stop.location, coordinatesText(stop)), kind: 'place'},
    {head: 'Window', cell: stop => windowText(stop, clock), kind: 'nowrap'},
    {head: 'Leave', cell: stop => clock(stop.leaves), kind: 'nowrap'},
    {head: 'Qty', cell: stop => amount(stop.quantity), kind: 'number'},
    {head: 'Received by', kind: 'sign'},
  ], route.stops), route.stops.some(stop => stop.important) && el('p.footnote', '★ important customer'));
}

function loadingList(model, satellite) {
  const {clock} = model;
  const tick = () => el('span.tick');
  const arrivals = satellite.deliveries.toSorted((a, b) => a.arrival_minutes - b.arrival_minutes);
  const vans = satellite.routes.toSorted((a, b) => a.departure_minutes - b.departure_minutes);
  return sheet(model, `Loading list ${satellite.id}`, [
    ['Trucks in', amount(arrivals.length)], ['Quantity in', amount(sum(arrivals, stop => stop.quantity))], ['Vans out', amount(vans.length)],
    ['Orders', amount(sum(vans, van => van.stops.length))], ['Quantity out', amount(sum(vans, van => van.load))], ['Checked by', el('span.blank')],
  ],
  el('h3', 'Trucks in'),
  table([
    {head: 'Arrives', cell: stop => el('b', clock(stop.arrival_minutes)), kind: 'nowrap'},
    {head: 'Truck', cell: stop => dotted(stop.route.name, stop.route.vehicle)},
    {head: 'From', cell: stop => stop.route.base.id},
    {head: 'Qty', cell: stop => amount(stop.quantity), kind: 'number'},
    {head: 'In', cell: tick, kind: 'number'},
  ], arrivals),
  el('h3', 'Vans out ', el('small', 'Load from the top: the last stop goes in first.')),
  el('.vans', vans.map(van => el('.van',
    el('h4', dotted(van.name, van.vehicle, `leaves ${clock(van.departure_minutes)}`, loadText(van))),
    table([
      {head: 'Stop', cell: stop => stop.number, kind: 'number'},
      {head: 'Order', cell: stopName},
      {head: 'Qty', cell: stop => amount(stop.quantity), kind: 'number'},
      {head: 'On', cell: tick, kind: 'number'},
    ], van.stops.toReversed())))));
}

const loadedSatellites = model => model.sites.filter(site => site.kind === 'satellite' && site.routes.length);

// sheetsView shows one kind of sheet, with a menu of choices, each {name, items}, to narrow it down.
// The screen gets the first few sheets, and the printer gets them all.
function sheetsView(choices, chosen, draw) {
  const sheets = el('.sheets');
  const menu = el('select', {ariaLabel: 'Which sheets'}, choices.map(choice => el('option', choice.name)));
  menu.selectedIndex = Math.max(0, chosen);
  const items = () => choices[menu.selectedIndex].items;
  menu.onchange = () => fill(sheets, items().length ? paged(items(), 12, page => page.map(draw)) : el('p.empty', 'No vehicle goes out.'));
  menu.onchange();
  return {
    node: el('.screen-only', el('.toolbar', menu, el('button.primary', {onclick: () => print()}, 'Print')), sheets),
    printed: () => items().map(draw),
  };
}

function runSheetsView(model, routeName) {
  const choices = [
    {name: `All ${count(model.routes.length, 'driver')}`, items: model.routes},
    ...model.sites.filter(site => site.routes.length).map(site => ({name: `From ${site.id} (${site.routes.length})`, items: site.routes})),
    ...model.routes.map(route => ({name: route.name, items: [route]})),
  ];
  return sheetsView(choices, choices.findIndex(choice => choice.name === routeName), route => runSheet(model, route));
}

function loadingListsView(model) {
  const satellites = loadedSatellites(model);
  const choices = [{name: `All ${count(satellites.length, 'satellite')}`, items: satellites}, ...satellites.map(site => ({name: site.id, items: [site]}))];
  return sheetsView(choices, 0, satellite => loadingList(model, satellite));
}
