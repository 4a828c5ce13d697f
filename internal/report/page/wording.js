// Orders, trips, breaks and handovers in words, the same in every view.

const reasonText = order => order.isSetAside ? 'Set aside' : sentence(order.reason);

const noteTexts = order => order.notes.map(field => field.key ? `${field.key}: ${field.text}` : field.text);
const notesText = order => dotted(...noteTexts(order));

// stopName marks an important customer, as the map does, and an order that a replan put on this van.
const stopName = stop => [
  stop.name, stop.important && el('span.star', {title: 'important customer'}, '\u00a0★'), stop.change && [' ', el('span.tag', stop.change)],
];

const badge = shift => el('span.badge', {title: shift.name, style: {background: shift.colour}}, shift.name);

const tripName = trip => trip.shift.trips.length > 1 ? `${trip.shift.name} trip ${trip.number}` : trip.shift.name;

const siteName = site => site.at_depot ? `${site.id} (at depot ${site.at_depot})` : site.id;

// loadTexts names what is in each compartment, such as "frozen 4 / 14" and "m3 1.2 / 2.5".
function loadTexts({loads = {}, capacities = {}}) {
  const room = new Map(Object.entries(capacities));
  return Object.entries(loads).filter(([, load]) => load > 0).map(([name, load]) => `${name} ${loadText({load, capacity: room.get(name)})}`.replaceAll(' ', '\u00a0'));
}
const loadsText = holder => dotted(...loadTexts(holder));

const onlyCollects = stop => stop.pickup > 0 && !stop.quantity && !loadsText(stop);

const tripLoadText = trip => dotted(`load ${loadText(trip)}`, loadsText(trip), trip.pickup > 0 && `brings back\u00a0${amount(trip.pickup)}`);

// quantityCell is an amount, with its compartments' shares under it.
const quantityCell = item => [amount(item.quantity ?? item.load), loadTexts(item).map(load => el('small.notes', load))];

const spanText = (item, clock) => `${clock(item.departure_minutes)}–${clock(item.return_minutes)}`;

const shiftFacts = (shift, clock) => dotted(
  shift.trips.length > 1 && count(shift.trips.length, 'trip'), count(shift.stops.length, 'stop'), shift.distance_km > 0 && kilometres(shift.distance_km), spanText(shift, clock));

const handoverText = ({handover}, clock) => handover && `load comes on truck ${handover.shift.name} at ${clock(handover.arrival_minutes)}`;

const fedText = stop => stop.fed?.length > 0 && `for ${stop.fed.map(tripName).join(', ')}`;

const breakSpan = (rest, clock) => `${clock(rest.start_minutes)}–${clock(rest.ends)}`;

// A break is taken at the end of a leg, so the driver goes to the next place first.
function breakText(rest, clock) {
  const where = rest.before ? `drive to stop ${rest.before.label} first, and serve it after the break` : `drive back to ${rest.shift.base.id} first`;
  return `Break ${breakSpan(rest, clock)} (${duration(rest.minutes)}): ${where}`;
}

const arrivalText = (stop, clock) =>
  dotted(`arrives ${clock(stop.arrival_minutes)}`, windowText(stop, clock) && `window ${windowText(stop, clock)}`, timingText(stop));

function stopLines(stop, clock) {
  if (!stop.shift) return [`${stop.name}: not delivered`, reasonText(stop), stop.detail];
  return [
    dotted(stop.name, stop.class, stop.change),
    dotted(`${tripName(stop.trip)}, stop ${stop.number}`, `quantity ${amount(stop.quantity)}`, loadsText(stop), stop.pickup > 0 && `collect ${amount(stop.pickup)}`),
    arrivalText(stop, clock),
    fedText(stop) || handoverText(stop.trip, clock),
    notesText(stop),
  ];
}
