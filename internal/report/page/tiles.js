// Draws street tiles under the map. Without a network they are missing, and all else works.

const TILE_PIXELS = 256, DEEPEST_TILE = 19, TILES_KEPT = 500;

function tileLayer(template, loaded) {
  const images = new Map();
  const image = (z, x, y) => {
    const url = template.replace('{z}', z).replace('{x}', x).replace('{y}', y);
    if (!images.has(url)) {
      if (images.size >= TILES_KEPT) images.delete(images.keys().next().value);
      images.set(url, Object.assign(new Image(), {onload: loaded, src: url}));
    }
    return images.get(url);
  };
  return (pen, viewport) => {
    const z = Math.max(0, Math.min(DEEPEST_TILE, Math.round(Math.log2(viewport.scale / TILE_PIXELS))));
    const across = 2 ** z, size = viewport.scale / across;
    const [left, top] = viewport.toScreen({x: 0, y: 0});
    pen.globalAlpha = 0.55;
    for (let x = Math.floor(-left / size); left + x * size < viewport.width; x++) {
      for (let y = Math.max(0, Math.floor(-top / size)); y < across && top + y * size < viewport.height; y++) {
        const tile = image(z, (x % across + across) % across, y);
        if (tile.naturalWidth) pen.drawImage(tile, left + x * size, top + y * size, size, size);
      }
    }
    pen.globalAlpha = 1;
  };
}
