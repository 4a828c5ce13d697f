// The plan in figures: headline numbers, costs, punctuality and loads.

// A van that waits for a window and then serves inside it is on time, though the plan's service counts it as early.
const onTime = service => service.in_window + service.early;

function headline(model) {
  const {plan, stops, unassigned, trips, vans} = model;
  const late = stops.filter(stop => stop.late).length;
  const setAside = unassigned.filter(order => order.isSetAside).length;
  const left = unassigned.filter(order => !order.optional && !order.isSetAside).length;
  const skipped = unassigned.length - left - setAside;
  const satellites = model.sites.filter(site => site.kind === 'satellite');
  const direct = stops.filter(stop => stop.shift.base.at_depot).length;
  const important = plan.service.important;
  const capacity = sum(trips, trip => trip.capacity);
  const figure = (label, value, remark, tone = 'small') => el('.figure', el('span', label), el('b', value), el(tone, remark));
  const some = (n, what) => n > 0 && `${amount(n)} ${what}`;
  return el('section.card', {id: 'headline'},
    figure('Total cost', money(plan.cost.total), `${kilometres(sum(model.shifts, shift => shift.distance_km))} driven`),
    figure('Orders served', `${amount(stops.length)} of ${amount(stops.length + unassigned.length)}`,
      dotted(some(left, 'unassigned'), some(setAside, 'set aside'), some(skipped, 'skipped')) || 'none left out', left + setAside ? 'small.bad' : 'small'),
    figure('Vehicles', `${count(vans.length, 'van')}, ${count(model.trucks.length, 'truck')}`,
      dotted(trips.length > vans.length && count(trips.length, 'van trip'), capacity > 0 && `vans leave ${Math.round(100 * sum(trips, trip => trip.load) / capacity)}% full`)),
    figure('Satellites open', `${satellites.filter(site => site.open).length} of ${satellites.length}`,
      dotted(`from ${count(model.sites.filter(site => site.kind === 'depot' && site.open).length, 'depot')}`, direct > 0 && `${count(direct, 'order')} direct`)),
    important?.orders > 0 && figure('Important on time', `${amount(onTime(important))} of ${amount(important.orders)}`,
      dotted(some(important.late, 'late'), some(important.orders - onTime(important) - important.late, 'left out')) || 'none late'),
    figure('Late stops', amount(late), late ? `worst ${duration(stops.reduce((worst, stop) => Math.max(worst, stop.late_minutes), 0))}` : 'none', late ? 'small.late' : 'small'));
}

function costCard({plan: {cost: {total}}, costs}) {
  const sumRow = {name: 'Total', value: total};
  return card('costs', 'Costs', table([
    {head: 'Kind', cell: part => part.name, kind: 'nowrap'},
    {head: 'Share', cell: part => part !== sumRow && meter({share: part.value / total, colour: COLOURS.accent}), kind: 'wide'},
    {head: 'Cost', cell: part => money(part.value), kind: 'number'},
  ], [...costs.filter(part => part.value), sumRow], part => ({className: part === sumRow ? 'total' : ''})));
}

function windowCard({plan}) {
  const classes = Object.entries(plan.service).map(([name, c]) => ({name, ...c, onTime: onTime(c), out: c.orders - onTime(c) - c.late}));
  const outcomes = [['onTime', 'On time', COLOURS.good], ['late', 'Late', COLOURS.late], ['out', 'Left out', COLOURS.unassigned]];
  return card('windows', 'On time', !classes.length && el('p.empty', 'No orders.'), classes.map(c => el('.class',
    el('p', el('b', c.name), el('span', c.orders > 0 && `${rounded(100 * c.onTime / c.orders)}% of ${count(c.orders, 'order')}`)),
    meter(...outcomes.map(([key, , colour]) => ({share: c[key] / c.orders, colour}))),
    el('.legend', outcomes.map(([key, name, background]) =>
      el('span', el('i', {style: {background}}), `${name} ${amount(c[key])}`, key === 'onTime' && c.early > 0 && ` (${amount(c.early)} after a wait)`))))));
}

// fleetLoads has a row for each type of vehicle, and under it one for each of its compartments. Capacities add up over the trips.
function fleetLoads(shifts) {
  const fleets = new Map();
  for (const shift of shifts) {
    if (!fleets.has(shift.vehicle)) fleets.set(shift.vehicle, []);
    fleets.get(shift.vehicle).push(shift);
  }
  return [...fleets].flatMap(([id, members]) => {
    const trips = members.flatMap(shift => shift.trips);
    const row = (name, kind, load, capacity) => ({id: name, kind, open: true, load: sum(trips, load), capacity: sum(trips, capacity)});
    const amountOf = (amounts, name) => new Map(Object.entries(amounts ?? {})).get(name) ?? 0;
    return [
      row(id, dotted(`× ${members.length}`, trips.length > members.length && count(trips.length, 'trip')), trip => trip.load, trip => trip.capacity),
      ...Object.keys(trips[0].capacities ?? {})
        .map(name => row('\u2003', name, trip => amountOf(trip.loads, name), trip => amountOf(trip.capacities, name))).filter(part => part.capacity),
    ];
  });
}

function loadCard(model) {
  const gauge = holder => {
    if (!holder.open) return el('small', 'closed');
    return holder.capacity ? meter({share: holder.load / holder.capacity, colour: COLOURS.accent}) : el('small', 'no limit');
  };
  return card('loads', 'Loads against capacity', el('.scroll', table([
    {head: 'Fleet or site', cell: holder => [holder.id, ' ', el('small', holder.at_depot ? `dock of ${holder.at_depot}` : holder.kind)], kind: 'nowrap'},
    {head: 'Used', cell: gauge, kind: 'wide'},
    {head: 'Load', cell: holder => holder.open && loadText(holder), kind: 'number'},
  ], [...fleetLoads(model.trucks), ...fleetLoads(model.vans), ...model.sites.toSorted((a, b) => b.open - a.open)])));
}
