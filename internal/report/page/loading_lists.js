// Loading lists: one for each satellite's vans and, under cross-docking, one for each truck at its depot.

const loadedSatellites = model => model.sites.filter(site => site.kind === 'satellite' && site.shifts.length);

const crossDockTrucks = model => model.trucks.filter(truck => truck.stops.some(stop => stop.fed.length));

const tripsFrom = satellite => satellite.shifts.flatMap(van => van.trips).sort(byDeparture);

// tripLoad lists what goes on board for one trip, last stop first.
function tripLoad(trip, clock, remark) {
  const loaded = trip.stops.filter(stop => !onlyCollects(stop));
  return el('.van',
    el('h4', dotted(tripName(trip), trip.shift.name === trip.key && trip.vehicle, `leaves ${clock(trip.departure_minutes)}`)),
    el('small.notes', dotted(tripLoadText(trip), remark)),
    loaded.length ? table([
      {head: 'Stop', cell: stop => stop.label, kind: 'number'},
      {head: 'Order', cell: stopName},
      {head: 'Loads', cell: stop => loadsText(stop) && el('small', loadsText(stop))},
      {head: 'Qty', cell: stop => amount(stop.quantity), kind: 'number'},
      tickColumn('On'),
    ], loaded.toReversed()) : el('p', 'Nothing to load: this trip only collects.'));
}

function vanLoadingList(model, satellite) {
  const {clock} = model;
  const arrivals = satellite.deliveries.toSorted((a, b) => a.arrival_minutes - b.arrival_minutes);
  const trips = tripsFrom(satellite);
  return sheet(model, `Loading list ${satellite.id}`, [
    ...satellite.at_depot ? [['At depot', satellite.at_depot]] : [['Trucks in', amount(arrivals.length)], ['Quantity in', amount(sum(arrivals, stop => stop.quantity))]],
    ['Vans out', amount(satellite.shifts.length)], trips.length > satellite.shifts.length && ['Trips', amount(trips.length)],
    ['Orders', amount(sum(trips, trip => trip.stops.length))], ['Quantity out', amount(sum(trips, trip => trip.load))], ['Checked by', el('span.blank')],
  ],
  arrivals.length > 0 && [el('h3', 'Trucks in'), table([
    {head: 'Arrives', cell: stop => el('b', clock(stop.arrival_minutes)), kind: 'nowrap'},
    {head: 'Truck', cell: stop => dotted(stop.shift.name, stop.shift.vehicle), kind: 'name'},
    {head: 'From', cell: stop => stop.shift.base.id, kind: 'name'},
    {head: 'For', cell: stop => stop.fed.map(tripName).join(', ')},
    {head: 'Qty', cell: quantityCell, kind: 'number'},
    tickColumn('In'),
  ], arrivals)],
  el('h3', 'Vans out ', el('small', 'Load from the top: the last stop goes in first.')),
  el('.vans', trips.map(trip => tripLoad(trip, clock, trip.handover && `from truck ${trip.handover.shift.name}`))));
}

function truckLoadingList(model, truck) {
  const {clock} = model;
  const [haul] = truck.trips, fed = truck.stops.flatMap(stop => stop.fed);
  return sheet(model, `Loading list ${truck.name}`, [
    ['Depot', truck.base.id], ['Truck', truck.vehicle], ['Leave', clock(truck.departure_minutes)], ['Van trips', amount(fed.length)],
    ['Load', dotted(loadText(haul), loadsText(haul))], ['Checked by', el('span.blank')],
  ],
  el('p', 'Pack each trip’s orders together. Load from the top: the last satellite goes in first.'),
  truck.stops.toReversed().map(stop => [
    el('h3', `Stop ${stop.number}: ${stop.name} `, el('small', dotted(`arrives ${clock(stop.arrival_minutes)}`, `quantity ${amount(stop.quantity)}`, loadsText(stop)))),
    el('.vans', stop.fed.toReversed().map(trip => tripLoad(trip, clock))),
  ]));
}

function loadingListsView(model) {
  const satellites = loadedSatellites(model), trucks = crossDockTrucks(model);
  const atDepot = depot => ({name: `Trucks at ${depot.id}`, items: trucks.filter(truck => truck.base === depot)});
  const choices = [
    trucks.length > 0 && {name: `All ${count(trucks.length, 'truck')} and ${count(satellites.length, 'satellite')}`, items: [...trucks, ...satellites]},
    {name: `All ${count(satellites.length, 'satellite')}`, items: satellites},
    ...[...new Set(trucks.map(truck => truck.base))].map(atDepot),
    ...satellites.map(site => ({name: site.id, items: [site]})),
    ...trucks.map(truck => ({name: `Truck ${truck.name}`, items: [truck]})),
  ].filter(Boolean);
  return sheetsView(choices, 0, item => item.isTruck ? truckLoadingList(model, item) : vanLoadingList(model, item));
}
