// What needs the planner's eye: the plan's status, its problems, the orders left out, and what a replan changed.

const scrollButton = (id, label) => el('button', {onclick: () => byId(id).scrollIntoView({behavior: 'smooth'})}, label);

function statusBanner({plan, unassigned, shifts, brokenRules}) {
  const left = unassigned.filter(order => !order.optional && !order.isSetAside).length, setAside = unassigned.filter(order => order.isSetAside).length;
  const gaps = [left > 0 && `leaves out ${count(left, 'mandatory order')}`, setAside > 0 && `sets aside ${count(setAside, 'order')} with wrong data`].filter(Boolean);
  const text = plan.body_ref ? 'This message is too large to hold its routes. Fetch the whole plan with publisher plans.' : {
    partial: gaps.length ? `This plan is partial: it ${gaps.join(', and ')}.` : 'This plan is partial.',
    rejected: 'This region was rejected, and has no routes. Correct its input and submit it again.',
    failed: 'Planning this region failed, and it has no routes. Ask whoever runs coldroute, and submit it again.',
    cancelled: 'Planning this region was cancelled, by a user or by a later revision.',
    solved: !shifts.length && !unassigned.length && 'This region has no orders, so no vehicle goes out.',
  }[plan.status];
  return [
    brokenRules > 0 && el('p.banner', `This plan breaks ${count(brokenRules, 'rule')}. Its times and costs are those of the routes as given.`),
    text && el('p.banner', {dataset: {status: plan.status}}, text, gaps.length > 0 && scrollButton('unassigned', 'See why')),
  ];
}

function problemCard(name, title, problems) {
  return problems.length > 0 && card(name, `${title} (${amount(problems.length)})`, el('.scroll', paged(problems, 200, page =>
    table([{head: 'Where', cell: problem => problem.path && el('code', problem.path), kind: 'nowrap'}, {head: 'What', cell: problem => problem.message}], page))));
}

function showOrder(selection, order) {
  selection.pick(order.shift ?? null, order);
  byId('routes').scrollIntoView({block: 'nearest'});
}

function unassignedCard(model, selection) {
  const columns = [
    {head: 'Order', cell: order => [el('b', stopName(order)), el('small.notes', notesText(order))], kind: 'name'},
    {head: 'Class', cell: order => order.class, kind: 'nowrap'},
    {head: 'Qty', cell: order => !order.isSetAside && amount(order.demand), kind: 'number'},
    {head: 'Reason', cell: order => el(order.optional ? 'span' : 'span.bad', reasonText(order), order.optional && ' (optional)'), kind: 'nowrap'},
    {head: 'Why', cell: order => order.detail},
  ];
  const rank = order => order.isSetAside ? 0 : order.optional ? 2 : 1;
  const orders = model.unassigned.toSorted((a, b) => rank(a) - rank(b));
  return card('unassigned', `Orders left out (${amount(orders.length)})`,
    el('.scroll', paged(orders, 200, page => table(columns, page, order => ({className: 'link', onclick: () => showOrder(selection, order)})))));
}

function changesBanner({plan: {changes}, vans, withdrawn}, openSheets) {
  if (!changes) return null;
  const again = vans.filter(van => van.reprint).length;
  const sheets = again ? `${count(again, 'van')} ${again === 1 ? 'needs' : 'need'} a new sheet.` : withdrawn.length ? '' : 'No van’s sheet has changed.';
  return el('p.banner', {dataset: {status: 'changed'}},
    `Since the earlier plan: ${count(changes.added.length, 'order')} added, ${amount(changes.dropped.length)} dropped, ${amount(changes.moved.length)} moved. ${sheets}`,
    hasChanges(changes) && scrollButton('changes', 'See what changed'), again > 0 && el('button', {onclick: openSheets}, 'Sheets to print again'));
}

const hasChanges = changes => Boolean(changes) && Object.values(changes).some(list => list.length);

function changesCard(model, selection) {
  const {changes} = model.plan;
  if (!hasChanges(changes)) return null;
  const orders = new Map([...model.stops, ...model.unassigned].map(order => [order.name, order]));
  const row = (what, name, from) => ({what, name, from, order: orders.get(name)});
  const rows = [...changes.added.map(name => row('Added', name)), ...changes.dropped.map(name => row('Dropped', name)), ...changes.moved.map(move => row('Moved', move.order, move.from))];
  const whereNow = ({order}) => {
    if (order?.shift) return `${tripName(order.trip)}, stop ${order.number}, at ${model.clock(order.arrival_minutes)}`;
    return order ? `left out: ${order.detail}` : 'no longer among the orders';
  };
  const vans = (label, names) => names.length > 0 && el('p.names', el('b', `${label}: `), names.join(', '));
  return card('changes', 'What changed',
    vans('Print again', model.vans.filter(van => van.reprint).map(van => van.name)),
    vans('No longer going out', model.withdrawn),
    el('p.names', el('small', 'The trucks’ sheets, the loading lists and the dock timetables may have changed too.')),
    rows.length > 0 && el('.scroll', paged(rows, 200, page => table([
      {head: 'Change', cell: change => change.what, kind: 'nowrap'},
      {head: 'Order', cell: change => el('b', change.name), kind: 'name'},
      {head: 'Was on', cell: change => change.from, kind: 'name'},
      {head: 'Now', cell: whereNow},
    ], page, ({order}) => order ? {className: 'link', onclick: () => showOrder(selection, order)} : {}))));
}
