// Turns the mouse, fingers and keys into pans, zooms, taps and hovers.

function listenForGestures(canvas, viewport, {moved, tapped, hovered}) {
  const pointers = new Map();
  let travelled = 0;
  canvas.onpointerdown = event => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
    if (pointers.size === 1) travelled = 0;
  };
  canvas.onpointermove = event => {
    const before = pointers.get(event.pointerId), now = [event.offsetX, event.offsetY];
    if (!before) return hovered(event);
    const other = [...pointers.values()].find(pointer => pointer !== before);
    pointers.set(event.pointerId, now);
    travelled += distance(before, now);
    if (other) viewport.zoom(Math.max(distance(now, other), 1) / Math.max(distance(before, other), 1), ...other);
    else viewport.pan(now[0] - before[0], now[1] - before[1]);
    showTooltip(event, null);
    moved();
  };
  canvas.onpointerup = event => {
    if (pointers.delete(event.pointerId) && travelled < 5) tapped(event);
  };
  canvas.onpointercancel = event => pointers.delete(event.pointerId);
  canvas.onpointerleave = event => showTooltip(event, null);
  canvas.addEventListener('wheel', event => {
    event.preventDefault();
    const pixels = event.deltaMode ? event.deltaY * 30 : event.deltaY;
    viewport.zoom(Math.exp(-pixels / 400), event.offsetX, event.offsetY);
    moved();
  }, {passive: false});
  canvas.onkeydown = event => {
    const pan = {ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60]}[event.key];
    const zoom = {'+': 1.5, '=': 1.5, '-': 1 / 1.5}[event.key];
    if (!pan && !zoom || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (pan) viewport.pan(...pan);
    else viewport.zoom(zoom);
    moved();
  };
}

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function distanceToSegment(p, a, b) {
  const dx = b[0] - a[0], dy = b[1] - a[1];
  const along = Math.max(0, Math.min(1, ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy || 1)));
  return distance(p, [a[0] + along * dx, a[1] + along * dy]);
}
