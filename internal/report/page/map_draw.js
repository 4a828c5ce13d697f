// Paints one frame of the map.

const MAP_FONT = 'Arial, sans-serif';

// pathOf is a trip's points on the screen, from its base and back.
function pathOf(trip, viewport) {
  const {base} = trip.shift;
  return [base, ...trip.stops.map(stop => stop.site ?? stop), base]
    .filter(place => place.point).map(place => viewport.toScreen(place.point));
}

function drawMap(pen, viewport, model, selection) {
  Object.assign(pen, {lineJoin: 'round', lineCap: 'round', textBaseline: 'middle'});
  const visible = places => places.filter(place => place.point && viewport.shows(viewport.toScreen(place.point), 20));
  const stops = visible(model.stops), unassigned = visible(model.unassigned);
  // Symbols shrink, and lines fade, as the view gets crowded.
  const radius = Math.max(1.1, Math.min(4, 0.085 * Math.sqrt(viewport.width * viewport.height / (stops.length + unassigned.length + 1))));
  const strength = selection.shift ? 0.2 : 1;

  for (const trip of model.trips) {
    const van = trip.shift, path = pathOf(trip, viewport);
    if (viewport.misses(path)) continue;
    // The legs from and to the satellite would bury the rest, so they are fainter.
    pen.globalAlpha = strength * radius / 8;
    strokeLine(pen, [path.at(-2), path[0], path[1]].filter(Boolean), van.colour, radius / 2.6);
    pen.globalAlpha = strength * radius / 4.4;
    strokeLine(pen, path.slice(1, -1), van.colour, radius / 2);
  }
  pen.globalAlpha = selection.shift ? 0.3 : 1;
  for (const stop of stops) {
    SYMBOLS[stop.important ? 'important' : 'order'](pen, ...viewport.toScreen(stop.point), radius, stop.shift.colour);
  }
  pen.globalAlpha = strength * 0.75;
  model.trucks.forEach(truck => drawTruck(pen, pathOf(truck.trips[0], viewport), model.trucks.length > 12 ? 1 : 2));
  pen.globalAlpha = selection.shift ? 0.3 : 1;
  stops.filter(stop => stop.late).forEach(stop => SYMBOLS.late(pen, ...viewport.toScreen(stop.point), radius));
  pen.globalAlpha = 1;
  for (const order of unassigned) {
    const size = unassigned.length > 200 ? Math.max(radius, 2) : 5;
    if (!order.optional) {
      circle(pen, ...viewport.toScreen(order.point), size * 2.6);
      paint(pen, `${COLOURS.unassigned}30`);
    }
    SYMBOLS.unassigned(pen, ...viewport.toScreen(order.point), size, order.optional ? COLOURS.muted : COLOURS.unassigned);
  }
  if (selection.shift) drawSelectedShift(pen, viewport, selection.shift);
  drawSites(pen, viewport, visible(model.sites.filter(site => !site.at_depot)));
  if (selection.order?.point) {
    circle(pen, ...viewport.toScreen(selection.order.point), 16);
    paint(pen, null, COLOURS.truck, 2);
  }
  drawScale(pen, viewport);
}

// Each leg is drawn from its left end, or the dashes out and back would fill each other's gaps.
function drawTruck(pen, path, width) {
  for (let i = 1; i < path.length; i++) {
    strokeLine(pen, [path[i - 1], path[i]].sort((a, b) => a[0] - b[0] || a[1] - b[1]), COLOURS.truck, width, [7, 6]);
  }
}

function drawSelectedShift(pen, viewport, shift) {
  const paths = shift.trips.map(trip => pathOf(trip, viewport));
  paths.forEach(path => strokeLine(pen, path, '#fff', 7));
  // Every second trip is dotted, to tell it from its neighbours.
  paths.forEach((path, i) => strokeLine(pen, path, shift.colour, 3, i % 2 ? [1, 6] : []));
  // A label such as 2.11 needs a larger symbol.
  const size = shift.trips.length > 1 ? 1.35 : 1;
  Object.assign(pen, {font: `bold 10px ${MAP_FONT}`, textAlign: 'center'});
  for (const stop of shift.stops.toReversed()) {
    const {point} = stop.site ?? stop;
    if (!point) continue;
    const [x, y] = viewport.toScreen(point);
    // A truck's numbers stand beside its satellites.
    const at = stop.site ? [x - 18, y] : [x, y];
    if (stop.important) SYMBOLS.important(pen, ...at, 7.5 * size, shift.colour);
    else SYMBOLS.order(pen, ...at, 8.5 * size, shift.colour);
    if (stop.late) SYMBOLS.late(pen, ...at, 5.5 * size);
    pen.fillStyle = '#fff';
    pen.fillText(stop.label, at[0], at[1] + 0.5);
  }
}

function drawSites(pen, viewport, sites) {
  const radius = sites.length > 25 ? 6 : 8;
  const openFirst = sites.toSorted((a, b) => b.open - a.open);
  openFirst.toReversed().forEach(site => SYMBOLS[site.kind](pen, ...viewport.toScreen(site.point), radius, site.open));
  Object.assign(pen, {font: `600 12px ${MAP_FONT}`, textAlign: 'left'});
  const labels = [];
  for (const site of openFirst) {
    const [x, y] = viewport.toScreen(site.point);
    // A depot's own van dock stands on the depot, and shares its label.
    const name = [site, ...site.docks.filter(dock => dock.open)].map(place => place.id).join(' + ');
    const width = pen.measureText(name).width;
    const left = x + radius + 5 + width < viewport.width ? x + radius + 5 : x - radius - 5 - width;
    if (labels.some(other => Math.abs(other.y - y) < 14 && left < other.left + other.width && other.left < left + width)) continue;
    labels.push({left, y, width});
    Object.assign(pen, {strokeStyle: '#fff', lineWidth: 4, fillStyle: site.open ? COLOURS.truck : '#64748b'});
    pen.strokeText(name, left, y);
    pen.fillText(name, left, y);
  }
}

function drawScale(pen, viewport) {
  const pixelsPerKm = viewport.scale / viewport.kmPerUnit;
  const power = 10 ** Math.floor(Math.log10(110 / pixelsPerKm));
  const km = power * ([5, 2].find(step => step * power * pixelsPerKm <= 110) ?? 1);
  const y = viewport.height - 12, right = 14 + km * pixelsPerKm;
  strokeLine(pen, [[14, y - 4], [14, y], [right, y], [right, y - 4]], '#64748b', 1);
  Object.assign(pen, {font: `11px ${MAP_FONT}`, textAlign: 'left', fillStyle: '#64748b'});
  pen.fillText(`${amount(km)} km`, 19, y - 9);
}
