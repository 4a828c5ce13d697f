// Puts places on a plane whose y runs down: Web Mercator from 0 to 1, or the plan's own kilometres.

const EARTH_KM = 40030;

// project gives each place that has coordinates a point, and returns null if none has.
function project(places) {
  const onGlobe = places.filter(p => p.lat !== undefined && p.lon !== undefined);
  const onPlane = places.filter(p => p.x !== undefined && p.y !== undefined);
  if (onPlane.length > onGlobe.length) {
    onPlane.forEach(p => { p.point = {x: p.x, y: -p.y}; });
    return {isGlobe: false, kmPerUnit: 1};
  }
  if (!onGlobe.length) return null;
  const first = onGlobe[0];
  for (const p of onGlobe) {
    // A region across the date line stays in one piece.
    const lon = p.lon - 360 * Math.round((p.lon - first.lon) / 360);
    const lat = Math.max(-85, Math.min(85, p.lat)) * Math.PI / 180;
    p.point = {x: lon / 360 + 0.5, y: 0.5 - Math.asinh(Math.tan(lat)) / (2 * Math.PI)};
  }
  return {isGlobe: true, kmPerUnit: EARTH_KM * Math.cos(first.lat * Math.PI / 180)};
}

// A Viewport is the part of the plane that the map shows. Its scale is pixels for each unit.
class Viewport {
  constructor(kmPerUnit) {
    Object.assign(this, {kmPerUnit, x: 0, y: 0, scale: 1, width: 0, height: 0});
  }

  toScreen(point) {
    return [(point.x - this.x) * this.scale + this.width / 2, (point.y - this.y) * this.scale + this.height / 2];
  }

  shows([x, y], margin = 0) {
    return x > -margin && y > -margin && x < this.width + margin && y < this.height + margin;
  }

  // misses holds for pixels that all lie past one edge.
  misses(pixels) {
    return [([x]) => x < 0, ([x]) => x > this.width, ([, y]) => y < 0, ([, y]) => y > this.height].some(isPast => pixels.every(isPast));
  }

  fit(points, margin = 36) {
    let left = Infinity, right = -Infinity, top = Infinity, bottom = -Infinity;
    for (const {x, y} of points) {
      [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
    }
    const smallest = 0.5 / this.kmPerUnit;
    const room = size => Math.max(size - 2 * margin, 1);
    this.x = (left + right) / 2;
    this.y = (top + bottom) / 2;
    this.scale = Math.min(room(this.width) / Math.max(right - left, smallest), room(this.height) / Math.max(bottom - top, smallest));
  }

  pan(dx, dy) {
    this.x -= dx / this.scale;
    this.y -= dy / this.scale;
  }

  // zoom keeps the pixel (x, y) where it is.
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const pixelsPerKm = this.scale * factor / this.kmPerUnit;
    if (factor > 1 ? pixelsPerKm > 20000 : pixelsPerKm < 0.01) return;
    this.pan(this.width / 2 - x, this.height / 2 - y);
    this.scale *= factor;
    this.pan(x - this.width / 2, y - this.height / 2);
  }
}
