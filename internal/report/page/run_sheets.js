// A run sheet for each driver: the whole shift, trip by trip.

const REPRINT_KEY = 'changed';

function runSheet(model, shift) {
  const {clock} = model;
  return sheet(model, `Run sheet ${shift.name}`, [
    [shift.isTruck ? 'Truck' : 'Van', shift.vehicle], ['From', siteName(shift.base)], ['Leave', clock(shift.departure_minutes)], ['Back', clock(shift.return_minutes)],
    shift.trips.length > 1 && ['Trips', shift.trips.length], shift.rest && ['Break', breakSpan(shift.rest, clock)],
    ['Distance', kilometres(shift.distance_km)], ['Driver', el('span.blank')],
  ],
  shift.reprint && el('p.caution', 'This sheet has changed. It replaces any earlier one.'),
  el('.stops', stopTable(shift, clock)),
  shift.stops.some(stop => stop.important) && el('p.footnote', '★ important customer'));
}

// One table holds all the trips, so that their columns line up.
function stopTable(shift, clock) {
  const rows = shift.trips.flatMap(trip => [
    tripStart(trip, clock), ...stopsAndBreak(trip).map(step => step.isBreak ? across('break', breakText(step, clock)) : step), tripEnd(trip, clock),
  ]);
  return table([
    {head: '#', cell: stop => stop.label, kind: 'number'},
    {head: 'Arrive', cell: stop => [el('b', clock(stop.arrival_minutes)), el('small.notes', timingText(stop))], kind: 'nowrap'},
    // The head repeats on each page, so a long shift's second page says whose it is.
    {head: `${shift.isTruck ? 'Satellites' : 'Orders'} of ${shift.name}`, cell: particulars, kind: 'main'},
    {head: 'Window', cell: stop => windowText(stop, clock), kind: 'nowrap'},
    {head: 'Leave', cell: stop => clock(stop.leaves), kind: 'nowrap'},
    {head: 'Deliver', cell: stop => !onlyCollects(stop) && quantityCell(stop), kind: 'number'},
    {head: 'Collect', cell: stop => stop.pickup > 0 && amount(stop.pickup), kind: 'number'},
    {head: 'Received by', kind: 'sign'},
  ], rows);
}

// Each note is a block of its own, so that a phone number or an address is not cut by a line's end.
const particulars = stop => [
  el('b', stopName(stop)), ' ', el('small.place', dotted(stop.location, coordinatesText(stop))),
  el('small.particulars', [fedText(stop), ...noteTexts(stop)].filter(Boolean).map(text => el('span', text))),
];

function tripStart(trip, clock) {
  const {trips, base} = trip.shift;
  return across('trip',
    el('b', `${trips.length > 1 ? `Trip ${trip.number} of ${trips.length}: leave` : 'Leave'} ${base.id} at ${clock(trip.departure_minutes)}`),
    el('span.notes', dotted(`Load ${loadText(trip)}`, loadsText(trip), handoverText(trip, clock))));
}

function tripEnd(trip, clock) {
  // The plan's return counts from the end of a break that is taken there.
  const endsWithBreak = trip.rest && !trip.rest.before;
  return across('end', dotted(
    `${endsWithBreak ? 'Break ends' : `Back at ${trip.shift.base.id}`} at ${clock(trip.return_minutes)}`,
    trip.pickup > 0 && `unload the ${amount(trip.pickup)} collected`,
    trip.next ? `reload for trip ${trip.next.number}` : 'end of shift'));
}

function runSheetsView(model, key) {
  const changed = model.vans.filter(van => van.reprint);
  const choices = [
    {name: `All ${count(model.shifts.length, 'driver')}`, items: model.shifts},
    changed.length > 0 && {name: `Vans to print again (${changed.length})`, key: REPRINT_KEY, items: changed},
    ...model.sites.filter(site => site.shifts.length).map(site => ({name: `From ${site.id} (${site.shifts.length})`, items: site.shifts})),
    ...model.shifts.map(shift => ({name: shift.name, key: shift.key, items: [shift]})),
  ].filter(Boolean);
  return sheetsView(choices, choices.findIndex(choice => choice.key === key), shift => runSheet(model, shift));
}
