// Gives a plan's trucks and vans one shape, and links shifts, trips, stops and sites.
// A shift is one driver's work: a van's trips, or a truck's haul as its only trip.

// Red and orange are kept for unassigned and late orders.
const VAN_COLOURS = ['#2563eb', '#0d9488', '#9333ea', '#65a30d', '#0ea5e9', '#c0519f', '#8a6d3b', '#3730a3', '#166534', '#64748b', '#a78bfa'];
const COLOURS = {truck: '#1e293b', late: '#ea7a0c', unassigned: '#dc2626', good: '#1a9a6c', muted: '#94a3b8', accent: '#2f6fd0'};

function buildModel(region) {
  const {plan, clock} = region;
  const notes = new Map(Object.entries(region.notes)), changes = new Map(Object.entries(region.orderChanges));
  const asOrder = order => ({
    ...order, name: order.order, quantity: order.demand, important: order.class === 'important', late: order.late_minutes > region.lateTolerance,
    notes: notes.get(order.order) ?? [], change: changes.get(order.order),
  });
  const sites = new Map();
  // A plan from another program may name its sites only in its routes.
  const site = (kind, id, listed = {open: true, load: 0}) => {
    if (!sites.has(id)) sites.set(id, {...listed, id, kind, shifts: [], deliveries: [], docks: []});
    return sites.get(id);
  };
  plan.depots.forEach(depot => site('depot', depot.id, depot));
  plan.satellites.forEach(satellite => site('satellite', satellite.id, satellite));
  plan.satellites.filter(satellite => satellite.at_depot).forEach(dock => site('depot', dock.at_depot).docks.push(sites.get(dock.id)));

  const trips = plan.van_routes.map((route, i) => ({...route, key: `V${i + 1}`, stops: route.stops.map(asOrder)}));
  const vans = region.shifts.map(({name, trips: [first, ...later]}, i) => newShift([first, ...later].map(at => trips[at]), {
    name, colour: VAN_COLOURS[i % VAN_COLOURS.length], base: site('satellite', trips[first].satellite), reprint: region.reprint.includes(name),
  }));
  const asDelivery = stop => ({
    ...stop, name: stop.satellite, site: site('satellite', stop.satellite), notes: [], wait_minutes: 0, service_minutes: stop.unload_minutes,
    fed: (stop.feeds ?? []).map(at => trips[at]).filter(Boolean).sort(byDeparture),
  });
  const trucks = plan.truck_routes.map((route, i) => newShift([{...route, key: `T${i + 1}`, stops: route.stops.map(asDelivery)}], {
    name: `T${i + 1}`, isTruck: true, colour: COLOURS.truck, base: site('depot', route.depot),
  }));
  for (const delivery of trucks.flatMap(truck => truck.stops)) {
    delivery.site.deliveries.push(delivery);
    delivery.fed.forEach(trip => { trip.handover = delivery; });
  }
  const bySatellite = vans.length > 2 * VAN_COLOURS.length && new Set(vans.map(van => van.base)).size > 1;
  if (bySatellite) colourBySatellite([...sites.values()].filter(s => s.kind === 'satellite' && s.shifts.length));
  return {
    plan, trucks, vans, trips, bySatellite,
    costs: region.costs,
    brokenRules: region.brokenRules,
    withdrawn: region.withdrawn,
    isCrossDock: trips.some(trip => trip.handover),
    clock: clockOf(clock),
    clockAhead: clock[0]?.ahead ?? 0,
    sites: [...sites.values()],
    shifts: [...trucks, ...vans],
    stops: vans.flatMap(van => van.stops),
    unassigned: plan.unassigned.map(order => ({...asOrder(order), isSetAside: order.reason === 'invalid'})),
  };
}

const byDeparture = (a, b) => a.departure_minutes - b.departure_minutes;

// A shift's key is that of its first trip, such as V3. Unlike its name, which the user may choose, no other vehicle has it.
function newShift(trips, own) {
  const shift = {...own, trips, key: trips[0].key, vehicle: trips[0].vehicle, stops: trips.flatMap(trip => trip.stops)};
  shift.base.shifts.push(shift);
  trips.forEach((trip, t) => {
    trip.stops.forEach((stop, i) => {
      const leaves = stop.arrival_minutes + stop.wait_minutes + stop.service_minutes;
      Object.assign(stop, {shift, trip, leaves, number: i + 1, label: trips.length > 1 ? `${t + 1}.${i + 1}` : `${i + 1}`});
    });
    Object.assign(trip, {
      shift, number: t + 1, previous: trips[t - 1], next: trips[t + 1],
      return_minutes: Math.max(trip.return_minutes, trip.stops.at(-1)?.leaves ?? trip.departure_minutes),
      rest: trip.break && {...trip.break, isBreak: true, shift, trip, ends: trip.break.start_minutes + trip.break.minutes, before: trip.stops[trip.break.after_stops]},
    });
  });
  return Object.assign(shift, {
    departure_minutes: trips[0].departure_minutes,
    return_minutes: trips.at(-1).return_minutes,
    distance_km: sum(trips, trip => trip.distance_km),
    lateStops: shift.stops.filter(stop => stop.late).length,
    rest: trips.find(trip => trip.rest)?.rest,
  });
}

// stopsAndBreak lists a trip's stops, with its break where the driver takes it.
const stopsAndBreak = trip => trip.rest ? trip.stops.toSpliced(trip.rest.after_stops, 0, trip.rest) : trip.stops;

// Among many vans, a colour for each is noise, and one for each satellite shows its territory.
// A satellite takes the colour that is in use furthest from it.
function colourBySatellite(satellites) {
  const at = site => [site.lon ?? site.x ?? 0, site.lat ?? site.y ?? 0];
  const users = VAN_COLOURS.map(() => []);
  for (const satellite of satellites) {
    const room = users.map(sites => Math.min(...sites.map(other => distance(at(other), at(satellite)))));
    const best = room.indexOf(Math.max(...room));
    users[best].push(satellite);
    satellite.shifts.forEach(van => { van.colour = VAN_COLOURS[best]; });
  }
}

// A selection tells the map, the list and the timeline which shift, and which order, the user picked.
function newSelection() {
  const listeners = [];
  const selection = {
    shift: null,
    order: null,
    watch: listener => listeners.push(listener),
    pick(shift, order = null) {
      Object.assign(selection, {shift, order});
      listeners.forEach(listener => listener());
    },
  };
  return selection;
}
