// Gives a plan's trucks and vans one shape, and links routes, stops and sites.

// Red and orange are kept for unassigned and late orders.
const VAN_COLOURS = ['#2563eb', '#0d9488', '#9333ea', '#65a30d', '#0ea5e9', '#c0519f', '#8a6d3b', '#3730a3', '#166534', '#64748b', '#a78bfa'];
const COLOURS = {truck: '#1e293b', late: '#ea7a0c', unassigned: '#dc2626', good: '#1a9a6c', early: '#e3c04b', muted: '#94a3b8', accent: '#2f6fd0'};
const LATE_TOLERANCE = 1e-6;

function buildModel({plan, clock, notes}) {
  const notesOf = new Map(Object.entries(notes));
  const asOrder = order => ({
    ...order, name: order.order, quantity: order.demand, important: order.class === 'important', notes: notesOf.get(order.order) ?? [],
  });
  const sites = new Map();
  // A plan from another program may name its sites only in its routes.
  const site = (kind, id, listed = {open: true, load: 0}) => {
    if (!sites.has(id)) sites.set(id, {...listed, id, kind, routes: [], deliveries: []});
    return sites.get(id);
  };
  plan.depots.forEach(depot => site('depot', depot.id, depot));
  plan.satellites.forEach(satellite => site('satellite', satellite.id, satellite));

  const trucks = plan.truck_routes.map((route, i) => link({
    ...route, name: `T${i + 1}`, isTruck: true, colour: COLOURS.truck, base: site('depot', route.depot),
    stops: route.stops.map(stop => ({
      ...stop, name: stop.satellite, site: site('satellite', stop.satellite), notes: [], wait_minutes: 0, service_minutes: stop.unload_minutes,
    })),
  }));
  const vans = plan.van_routes.map((route, i) => link({
    ...route, name: `V${i + 1}`, colour: VAN_COLOURS[i % VAN_COLOURS.length], base: site('satellite', route.satellite), stops: route.stops.map(asOrder),
  }));
  const bySatellite = vans.length > 2 * VAN_COLOURS.length && new Set(vans.map(van => van.base)).size > 1;
  if (bySatellite) colourBySatellite([...sites.values()].filter(s => s.kind === 'satellite' && s.routes.length));
  return {
    plan, trucks, vans, bySatellite,
    clock: clockOf(clock),
    clockAhead: clock[0]?.ahead ?? 0,
    sites: [...sites.values()],
    routes: [...trucks, ...vans],
    stops: vans.flatMap(van => van.stops),
    unassigned: plan.unassigned.map(asOrder),
  };
}

// Among many vans, a colour for each is noise, and one for each satellite shows its territory.
// A satellite takes the colour that is in use furthest from it.
function colourBySatellite(satellites) {
  const at = site => [site.lon ?? site.x ?? 0, site.lat ?? site.y ?? 0];
  const users = VAN_COLOURS.map(() => []);
  for (const satellite of satellites) {
    const room = users.map(sites => Math.min(...sites.map(other => distance(at(other), at(satellite)))));
    const best = room.indexOf(Math.max(...room));
    users[best].push(satellite);
    satellite.routes.forEach(van => { van.colour = VAN_COLOURS[best]; });
  }
}

function link(route) {
  route.base.routes.push(route);
  route.stops.forEach((stop, i) => {
    const leaves = stop.arrival_minutes + stop.wait_minutes + stop.service_minutes;
    Object.assign(stop, {route, number: i + 1, leaves, late: stop.late_minutes > LATE_TOLERANCE});
    stop.site?.deliveries.push(stop);
  });
  route.lateStops = route.stops.filter(stop => stop.late).length;
  route.return_minutes = Math.max(route.return_minutes, route.stops.at(-1)?.leaves ?? route.departure_minutes);
  return route;
}

// A selection tells the map, the list and the timeline which route, and which order, the user picked.
function newSelection() {
  const listeners = [];
  const selection = {
    route: null,
    order: null,
    watch: listener => listeners.push(listener),
    pick(route, order = null) {
      Object.assign(selection, {route, order});
      listeners.forEach(listener => listener());
    },
  };
  return selection;
}
