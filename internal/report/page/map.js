// The map of both echelons. It is a canvas, which stays quick where 10,000 elements would not.

const MOST_PLACES_DRAWN_LIVE = 2000;

// mapView returns null for a plan without coordinates.
function mapView(model, selection, {tiles, tilesCredit}) {
  // The wrong field of an order that was set aside may be its place.
  const places = [...model.sites, ...model.stops, ...model.unassigned.filter(order => !order.isSetAside)];
  const projection = project(places);
  if (!projection) return null;
  const located = places.filter(place => place.point);
  const viewport = new Viewport(projection.kmPerUnit);
  const canvas = el('canvas', {tabIndex: 0, role: 'img', ariaLabel: 'Map of the routes. Arrow keys pan; plus and minus zoom.'});

  let frame = 0;
  const redraw = () => { frame ||= requestAnimationFrame(draw); };
  const drawTiles = tiles && projection.isGlobe ? tileLayer(tiles, redraw) : null;
  const preview = located.length > MOST_PLACES_DRAWN_LIVE ? movePreview(canvas, viewport, redraw) : null;
  function draw() {
    frame = 0;
    if (!viewport.width) return;
    const pen = canvas.getContext('2d');
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, viewport.width, viewport.height);
    drawTiles?.(pen, viewport);
    drawMap(pen, viewport, model, selection);
    preview?.remember();
  }

  const fitAll = () => viewport.fit(located.map(place => place.point));
  // A picked shift comes into view if it is outside, or too small to read.
  function follow() {
    const {shift, order} = selection;
    const wanted = shift ? [shift.base, ...shift.stops.map(stop => stop.site ?? stop)] : [order];
    const points = wanted.map(place => place?.point).filter(Boolean);
    if (!points.length) return;
    const pixels = points.map(point => viewport.toScreen(point));
    const isSmall = shift && pixels.every(pixel => distance(pixel, pixels[0]) < viewport.height / 4);
    if (!shift && !viewport.shows(pixels[0])) Object.assign(viewport, points[0]);
    else if (isSmall || !pixels.every(pixel => viewport.shows(pixel))) viewport.fit(points, 90);
  }
  selection.watch(() => {
    follow();
    redraw();
  });
  new ResizeObserver(() => {
    if (!canvas.clientWidth || !canvas.clientHeight) return;
    const isFirst = !viewport.width;
    Object.assign(viewport, {width: canvas.clientWidth, height: canvas.clientHeight});
    Object.assign(canvas, {width: viewport.width * devicePixelRatio, height: viewport.height * devicePixelRatio});
    if (isFirst) {
      fitAll();
      follow();
    }
    draw();
  }).observe(canvas);

  const hit = event => hitTest([event.offsetX, event.offsetY], viewport, located, model.shifts);
  listenForGestures(canvas, viewport, {
    moved: preview?.show ?? redraw,
    tapped(event) {
      const {place, shift} = hit(event);
      if (!place?.kind) selection.pick(shift ?? null, place);
    },
    hovered(event) {
      const {place, shift} = hit(event);
      canvas.style.cursor = place || shift ? 'pointer' : '';
      if (place) showTooltip(event, place.kind ? siteLines(place) : stopLines(place, model.clock));
      else showTooltip(event, shift && [shift.name, shiftFacts(shift, model.clock)]);
    },
  });

  const control = (label, title, change) => el('button', {title, ariaLabel: title, onclick: () => { change(); redraw(); }}, label);
  const missing = places.length - located.length;
  return el('section.card', {id: 'map'},
    el('.stage', canvas,
      el('.controls', control('+', 'Zoom in', () => viewport.zoom(1.6)), control('−', 'Zoom out', () => viewport.zoom(1 / 1.6)), control('Fit', 'Show all', fitAll)),
      el('.credit', dotted(missing > 0 && `${count(missing, 'place')} without coordinates not shown`, drawTiles && tilesCredit))),
    mapLegend(model));
}

// While a large map moves, its last picture is shifted and scaled. It is drawn again when it rests.
function movePreview(canvas, viewport, redraw) {
  const picture = el('canvas');
  let drawn, timer;
  return {
    remember() {
      Object.assign(picture, {width: canvas.width, height: canvas.height});
      picture.getContext('2d').drawImage(canvas, 0, 0);
      drawn = {...viewport};
    },
    show() {
      const pen = canvas.getContext('2d');
      const [x, y] = viewport.toScreen(drawn);
      const width = drawn.width * viewport.scale / drawn.scale, height = drawn.height * viewport.scale / drawn.scale;
      pen.clearRect(0, 0, viewport.width, viewport.height);
      pen.drawImage(picture, x - width / 2, y - height / 2, width, height);
      clearTimeout(timer);
      timer = setTimeout(redraw, 200);
    },
  };
}

// hitTest finds the place under a pixel or, failing that, the shift.
function hitTest(pixel, viewport, places, shifts) {
  let nearest = 10, found = {};
  for (const place of places) {
    const away = distance(pixel, viewport.toScreen(place.point));
    if (away < nearest) [nearest, found] = [away, {place, shift: place.shift}];
  }
  if (found.place) return found;
  nearest = 6;
  for (const shift of shifts) {
    const path = shift.trips.flatMap(trip => pathOf(trip, viewport));
    for (let i = 1; i < path.length; i++) {
      const away = distanceToSegment(pixel, path[i - 1], path[i]);
      if (away < nearest) [nearest, found] = [away, {shift}];
    }
  }
  return found;
}

function siteLines(site) {
  const vehicles = count(site.shifts.length, site.kind === 'depot' ? 'truck' : 'van');
  const use = site.open ? dotted(`load ${loadText(site)}`, vehicles) : 'closed';
  return [`${site.at_depot ? 'Van dock' : sentence(site.kind)} ${site.id}`, use, ...site.docks.map(dock => siteLines(dock).join(': '))];
}
