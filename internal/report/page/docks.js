// A timetable for each satellite's dock: every truck that comes, and every van that leaves or returns.

function dockEvents(satellite, clock) {
  const trips = tripsFrom(satellite);
  const arrival = stop => ({
    at: stop.arrival_minutes, what: 'Truck arrives', who: stop.shift.name, goodsIn: quantityCell(stop),
    remark: dotted(`from ${stop.shift.base.id}`, fedText(stop), stop.unload_minutes > 0 && `stays until ${clock(stop.leaves)}`), className: 'truck',
  });
  const departure = trip => ({
    at: trip.departure_minutes, what: 'Van leaves', who: tripName(trip), goodsOut: quantityCell({load: trip.load, loads: trip.loads}),
    remark: dotted(count(trip.stops.length, 'order'), trip.handover && `from truck ${trip.handover.shift.name}`),
  });
  const homecoming = trip => {
    const rest = trip.rest && !trip.rest.before && trip.rest;
    return {
      at: rest ? rest.start_minutes : trip.return_minutes, what: 'Van returns', who: tripName(trip), goodsIn: trip.pickup > 0 && `${amount(trip.pickup)} collected`,
      remark: dotted(rest && `break until ${clock(rest.ends)}`, trip.next ? `reloads, and leaves at ${clock(trip.next.departure_minutes)}` : 'end of shift'),
    };
  };
  // The sort is stable, so at one moment goods come in before they go out.
  const second = event => Math.round(event.at * 60);
  return [...satellite.deliveries.map(arrival), ...trips.map(homecoming), ...trips.map(departure)].sort((a, b) => second(a) - second(b));
}

function dockTimetable(model, satellite) {
  const {clock} = model;
  const events = dockEvents(satellite, clock);
  return sheet(model, `Dock timetable ${satellite.id}`, [
    ['First', clock(events[0].at)], ['Last', clock(events.at(-1).at)],
    satellite.at_depot ? ['At depot', satellite.at_depot] : ['Trucks in', amount(satellite.deliveries.length)],
    ['Vans', amount(satellite.shifts.length)], ['Trips out', amount(tripsFrom(satellite).length)],
  ], table([
    {head: 'Time', cell: event => el('b', clock(event.at)), kind: 'nowrap'},
    {head: `At ${satellite.id}`, cell: event => event.what, kind: 'nowrap'},
    {head: 'Vehicle', cell: event => el('b', event.who), kind: 'driver'},
    {head: 'In', cell: event => event.goodsIn, kind: 'number'},
    {head: 'Out', cell: event => event.goodsOut, kind: 'number'},
    {head: 'Notes', cell: event => event.remark},
    tickColumn('Done'),
  ], events, event => ({className: event.className ?? ''})));
}

function dockTimetablesView(model) {
  const satellites = loadedSatellites(model);
  const choices = [{name: `All ${count(satellites.length, 'satellite')}`, items: satellites}, ...satellites.map(site => ({name: site.id, items: [site]}))];
  return sheetsView(choices, 0, satellite => dockTimetable(model, satellite));
}
