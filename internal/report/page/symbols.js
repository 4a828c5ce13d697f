// The map's symbols, which its legend shares. Each draws at (x, y) with radius r.

function polygon(pen, x, y, radii, turn = 0) {
  pen.beginPath();
  radii.forEach((r, i) => {
    const angle = 2 * Math.PI * (i / radii.length + turn);
    pen.lineTo(x + r * Math.sin(angle), y - r * Math.cos(angle));
  });
  pen.closePath();
}

function circle(pen, x, y, r) {
  pen.beginPath();
  pen.arc(x, y, r, 0, 2 * Math.PI);
}

function paint(pen, inside, outline, width = 1.5) {
  if (outline) {
    Object.assign(pen, {strokeStyle: outline, lineWidth: width});
    pen.stroke();
  }
  if (inside) {
    pen.fillStyle = inside;
    pen.fill();
  }
}

const paintSite = (pen, open) => open ? paint(pen, COLOURS.truck, '#fff', 4) : paint(pen, '#fff', COLOURS.muted, 3);

const SYMBOLS = {
  depot(pen, x, y, r, open) {
    polygon(pen, x, y, Array(4).fill(r * 1.3), 1 / 8);
    paintSite(pen, open);
  },
  satellite(pen, x, y, r, open) {
    polygon(pen, x, y + r / 5, Array(3).fill(r * 1.25));
    paintSite(pen, open);
  },
  order(pen, x, y, r, colour) {
    pen.fillStyle = colour;
    // Thousands of specks are much quicker as squares, and look the same.
    if (r < 2) return pen.fillRect(x - r, y - r, 2 * r, 2 * r);
    circle(pen, x, y, r);
    paint(pen, colour, r > 3 && '#fff', 2);
  },
  important(pen, x, y, r, colour) {
    polygon(pen, x, y, Array.from({length: 10}, (_, i) => r * (i % 2 ? 0.9 : 2)));
    paint(pen, colour, r > 2 && '#fff', 2);
  },
  late(pen, x, y, r) {
    circle(pen, x, y, r * 2 + 1);
    paint(pen, null, COLOURS.late, r < 2 ? 1.2 : 2);
  },
  unassigned(pen, x, y, r, colour) {
    pen.beginPath();
    for (const side of [-r, r]) {
      pen.moveTo(x - r, y - side);
      pen.lineTo(x + r, y + side);
    }
    paint(pen, null, '#fff', r + 1);
    paint(pen, null, colour, r * 0.6);
  },
};

function strokeLine(pen, points, colour, width, dash = []) {
  pen.beginPath();
  points.forEach(point => pen.lineTo(...point));
  pen.setLineDash(dash);
  paint(pen, null, colour, width);
  pen.setLineDash([]);
}

function mapLegend(model) {
  const blue = VAN_COLOURS[0];
  const entries = [
    ['Depot', pen => SYMBOLS.depot(pen, 10, 10, 6, true)],
    ['Satellite', pen => SYMBOLS.satellite(pen, 10, 10, 6, true)],
    model.sites.some(site => !site.open) && ['Closed', pen => SYMBOLS.satellite(pen, 10, 10, 5, false)],
    ['Truck', pen => strokeLine(pen, [[0, 10], [20, 10]], COLOURS.truck, 2, [7, 5])],
    [model.bySatellite ? 'Van, coloured by satellite' : 'Van', pen => { strokeLine(pen, [[0, 10], [20, 10]], blue, 2); SYMBOLS.order(pen, 10, 10, 3.5, blue); }],
    ['Important', pen => SYMBOLS.important(pen, 10, 10, 3.5, blue)],
    ['Late', pen => { SYMBOLS.order(pen, 10, 10, 3, blue); SYMBOLS.late(pen, 10, 10, 3); }],
    ['Unassigned', pen => SYMBOLS.unassigned(pen, 10, 10, 4.5, COLOURS.unassigned)],
    model.unassigned.some(order => order.optional) && ['Skipped', pen => SYMBOLS.unassigned(pen, 10, 10, 4.5, COLOURS.muted)],
  ];
  return el('.legend', entries.filter(Boolean).map(([name, draw]) => {
    const canvas = el('canvas', {width: 40, height: 40});
    const pen = canvas.getContext('2d');
    pen.scale(2, 2);
    draw(pen);
    return el('span', canvas, name);
  }));
}
