// The timeline's rows and their bars. Each function takes a context of {axis, clock, selection}.

function explained(bar, lines) {
  return Object.assign(bar, {onpointermove: event => showTooltip(event, lines()), onpointerleave: event => showTooltip(event, null)});
}

function timelineRow(classes, onclick, {axis}, label, ...bars) {
  return el(`.row.${classes}`, {onclick}, el('.label', label), el('.track', axis.ticks.map(minute => axis.bar('grid', minute, minute)), bars));
}

function windowBar(stop, {axis}, style) {
  const from = stop.window_from_minutes, to = stop.window_to_minutes;
  return (from ?? to) !== undefined && axis.bar('window', from ?? -Infinity, to ?? Infinity, style);
}

function visitBars(stop, {axis, clock}) {
  const served = stop.arrival_minutes + stop.wait_minutes;
  return [axis.bar('wait', stop.arrival_minutes, served), axis.bar(stop.late ? 'serve.tardy' : 'serve', served, stop.leaves)]
    .map(bar => explained(bar, () => stopLines(stop, clock)));
}

const breakBar = (rest, {axis, clock}) => explained(axis.bar('rest', rest.start_minutes, rest.ends), () => [rest.shift.name, breakText(rest, clock)]);

function reloadBar(trip, {axis, clock}) {
  return trip.previous && explained(axis.bar('reload', trip.previous.return_minutes, trip.departure_minutes), () => [
    `Reload for ${tripName(trip)}`, `at ${trip.satellite}, ${clock(trip.previous.return_minutes)}–${clock(trip.departure_minutes)}`, tripLoadText(trip),
  ]);
}

const handoverMark = (delivery, {axis}) => el('i.handover', {style: {left: axis.at(delivery.arrival_minutes)}});

// handoverBars marks the truck's arrival, and draws a line for as long as the load waits for its trip.
function handoverBars(trip, context) {
  const {handover} = trip, {axis, clock} = context;
  if (!handover) return null;
  const line = fill(axis.bar('transfer', handover.arrival_minutes, trip.departure_minutes), el('b', handover.shift.name));
  return [line, handoverMark(handover, context)].map(bar => explained(bar, () => [
    `Handover at ${handover.name}`, `truck ${handover.shift.name} arrives ${clock(handover.arrival_minutes)}`,
    `${tripName(trip)} leaves ${clock(trip.departure_minutes)}`, tripLoadText(trip),
  ]));
}

function tripBars(trip, context) {
  const {axis, clock} = context;
  return [
    explained(axis.bar('drive', trip.departure_minutes, trip.return_minutes), () => [tripName(trip), spanText(trip, clock), tripLoadText(trip)]),
    trip.stops.map(stop => [visitBars(stop, context), stop.fed?.length > 0 && explained(handoverMark(stop, context), () => stopLines(stop, clock))]),
    trip.rest && breakBar(trip.rest, context),
  ];
}

function shiftRow(shift, context) {
  const {selection} = context, isPicked = shift === selection.shift;
  // The stops' windows step down under the bar, first to last.
  const lane = 7 / shift.stops.length;
  return timelineRow(isPicked ? 'vehicle.picked' : 'vehicle', () => selection.pick(isPicked ? null : shift), context,
    [badge(shift), ` ${shift.base.id}`],
    shift.stops.map((stop, i) => windowBar(stop, context, {top: `${19 + i * lane}px`, height: `${Math.max(1, Math.min(lane - 0.5, 2))}px`})),
    shift.trips.map(trip => [reloadBar(trip, context), tripBars(trip, context)]),
    shift.trips.map(trip => handoverBars(trip, context)));
}

// detailRows are a van's trips with their stops and break, or a truck's stops with the trips that each feeds.
function detailRows(shift, context) {
  const stepRows = step => [() => step.isBreak ? breakRow(step, context) : stopRow(step, context), ...(step.fed ?? []).map(trip => () => tripRow(trip, `→ ${tripName(trip)}`, context))];
  return shift.trips.flatMap(trip => [
    ...shift.trips.length > 1 || trip.handover ? [() => tripRow(trip, dotted(`Trip ${trip.number}`, trip.handover && `from ${trip.handover.shift.name}`), context)] : [],
    ...stopsAndBreak(trip).flatMap(stepRows),
  ]);
}

const tripRow = (trip, label, context) =>
  timelineRow('trip', () => context.selection.pick(trip.shift), context, label, reloadBar(trip, context), tripBars(trip, context), handoverBars(trip, context));

const breakRow = (rest, context) => timelineRow('pause', null, context, 'Break', breakBar(rest, context));

function stopRow(stop, context) {
  const {axis, selection} = context, {stops, departure_minutes: departure, rest} = stop.trip;
  return timelineRow(stop === selection.order ? 'stop.picked' : 'stop', () => selection.pick(stop.shift, stop), context,
    [stop.shift.trips.length > 1 ? `${stop.label} ` : `${stop.label}. `, stopName(stop)],
    windowBar(stop, context),
    axis.bar('drive', stops[stop.number - 2]?.leaves ?? departure, rest?.before === stop ? rest.start_minutes : stop.arrival_minutes),
    visitBars(stop, context));
}
