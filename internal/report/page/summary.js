// The plan in figures: headline numbers, costs, windows, loads, and what was left out.

const COST_KINDS = {
  opening: 'Opening sites', vehicles: 'Vehicles', transport: 'Transport', handling: 'Handling',
  spoilage: 'Spoilage', windows: 'Missed windows', skipped: 'Skipped orders',
};

function headline(model) {
  const {plan, stops, unassigned} = model;
  const late = stops.filter(stop => stop.late).length;
  const left = unassigned.filter(order => !order.optional).length;
  const satellites = model.sites.filter(site => site.kind === 'satellite');
  const important = plan.service.important;
  const capacity = sum(model.vans, van => van.capacity);
  const figure = (label, value, remark, tone = 'small') => el('.figure', el('span', label), el('b', value), el(tone, remark));
  return el('section.card', {id: 'headline'},
    figure('Total cost', money(plan.cost.total), `${kilometres(sum(model.routes, route => route.distance_km))} driven`),
    figure('Orders served', `${amount(stops.length)} of ${amount(stops.length + unassigned.length)}`,
      dotted(left > 0 && `${amount(left)} unassigned`, unassigned.length > left && `${amount(unassigned.length - left)} skipped`) || 'none left out', left ? 'small.bad' : 'small'),
    figure('Vehicles', `${count(model.vans.length, 'van')}, ${count(model.trucks.length, 'truck')}`,
      capacity > 0 && `vans are ${Math.round(100 * sum(model.vans, van => van.load) / capacity)}% full`),
    figure('Satellites open', `${satellites.filter(site => site.open).length} of ${satellites.length}`,
      `from ${count(model.sites.filter(site => site.kind === 'depot' && site.open).length, 'depot')}`),
    important?.orders > 0 && figure('Important in window', `${amount(important.in_window)} of ${amount(important.orders)}`, `${amount(important.early)} early, ${amount(important.late)} late`),
    figure('Late stops', amount(late), late ? `worst ${duration(stops.reduce((worst, stop) => Math.max(worst, stop.late_minutes), 0))}` : 'none', late ? 'small.late' : 'small'));
}

function costCard({plan: {cost}}) {
  const rows = Object.entries(COST_KINDS).map(([kind, name]) => [name, cost[kind]]);
  return card('costs', 'Costs', table([
    {head: 'Kind', cell: ([name]) => name, kind: 'nowrap'},
    {head: 'Share', cell: ([name, value]) => name !== 'Total' && meter({share: value / cost.total, colour: COLOURS.accent}), kind: 'wide'},
    {head: 'Cost', cell: ([, value]) => money(value), kind: 'number'},
  ], [...rows, ['Total', cost.total]], ([name]) => ({className: name === 'Total' ? 'total' : ''})));
}

function windowCard({plan}) {
  const classes = Object.entries(plan.service).map(([name, c]) => ({name, ...c, out: c.orders - c.in_window - c.early - c.late}));
  const outcomes = [['in_window', 'In window', COLOURS.good], ['early', 'Early', COLOURS.early], ['late', 'Late', COLOURS.late], ['out', 'Left out', COLOURS.unassigned]];
  return card('windows', 'Windows met', !classes.length && el('p.empty', 'No orders.'), classes.map(c => el('.class',
    el('p', el('b', c.name), el('span', c.orders > 0 && `${rounded(100 * c.in_window / c.orders)}% of ${count(c.orders, 'order')}`)),
    meter(...outcomes.map(([key, , colour]) => ({share: c[key] / c.orders, colour}))),
    el('.legend', outcomes.map(([key, name, background]) => el('span', el('i', {style: {background}}), `${name} ${amount(c[key])}`))))));
}

function loadCard(model) {
  const fleets = new Map();
  for (const route of model.routes) {
    const key = `${route.name[0]} ${route.vehicle}`;
    const fleet = fleets.get(key) ?? {id: route.vehicle, open: true, used: 0, load: 0, capacity: 0};
    fleets.set(key, {...fleet, used: fleet.used + 1, load: fleet.load + route.load, capacity: fleet.capacity + route.capacity});
  }
  const gauge = holder => {
    if (!holder.open) return el('small', 'closed');
    return holder.capacity ? meter({share: holder.load / holder.capacity, colour: COLOURS.accent}) : el('small', 'no limit');
  };
  return card('loads', 'Loads against capacity', el('.scroll', table([
    {head: 'Fleet or site', cell: holder => [holder.id, ' ', el('small', holder.kind ?? `× ${holder.used}`)], kind: 'nowrap'},
    {head: 'Used', cell: gauge, kind: 'wide'},
    {head: 'Load', cell: holder => holder.open && loadText(holder), kind: 'number'},
  ], [...fleets.values(), ...model.sites.toSorted((a, b) => b.open - a.open)])));
}

function unassignedCard(model, selection) {
  const columns = [
    {head: 'Order', cell: order => el('b', stopName(order)), kind: 'name'},
    {head: 'Class', cell: order => order.class},
    {head: 'Qty', cell: order => amount(order.demand), kind: 'number'},
    {head: 'Reason', cell: order => el(order.optional ? 'span' : 'span.bad', sentence(order.reason), order.optional && ' (optional)'), kind: 'nowrap'},
    {head: 'Why', cell: order => order.detail},
  ];
  const show = order => {
    selection.pick(null, order);
    byId('routes').scrollIntoView({block: 'nearest'});
  };
  const mandatoryFirst = model.unassigned.toSorted((a, b) => Boolean(a.optional) - Boolean(b.optional));
  return card('unassigned', `Orders left out (${amount(mandatoryFirst.length)})`,
    el('.scroll', paged(mandatoryFirst, 200, page => table(columns, page, order => ({className: 'link', onclick: () => show(order)})))));
}

function problemCard(name, title, problems) {
  return problems.length > 0 && card(name, `${title} (${amount(problems.length)})`, el('.scroll', paged(problems, 200, page =>
    table([{head: 'Where', cell: problem => problem.path && el('code', problem.path), kind: 'nowrap'}, {head: 'What', cell: problem => problem.message}], page))));
}

function statusBanner({plan, unassigned, routes}) {
  const left = unassigned.filter(order => !order.optional).length;
  const text = plan.body_ref ? 'This message is too large to hold its routes. Fetch the whole plan with publisher plans.' : {
    partial: `This plan is partial: it leaves out ${count(left, 'mandatory order')}.`,
    rejected: 'This region was rejected, and has no routes. Correct its input and submit it again.',
    failed: 'Planning this region failed, and it has no routes. Ask whoever runs coldroute, and submit it again.',
    cancelled: 'Planning this region was cancelled, by a user or by a later revision.',
    solved: !routes.length && !unassigned.length && 'This region has no orders, so no vehicle goes out.',
  }[plan.status];
  const why = el('button', {onclick: () => byId('unassigned').scrollIntoView({behavior: 'smooth'})}, 'See why');
  return text && el('p.banner', {dataset: {status: plan.status}}, text, left > 0 && why);
}
