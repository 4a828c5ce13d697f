// Builds elements. A string child becomes a text node, so a user's text is never markup.

// el('td.number', {title: 'x'}, 'text', child, [children]): a tag with classes, optional properties, then children.
function el(spec, ...children) {
  const [tag, ...classes] = spec.split('.');
  const node = document.createElement(tag || 'div');
  if (classes.length) node.className = classes.join(' ');
  if (children[0]?.constructor === Object) {
    const {style, dataset, ...properties} = children.shift();
    Object.assign(node, properties);
    Object.assign(node.style, style);
    Object.assign(node.dataset, dataset);
  }
  return fill(node, children);
}

// fill replaces a node's children, and passes over false, null and ''.
function fill(node, ...children) {
  node.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) node.append(child);
  }
  return node;
}

const byId = id => document.getElementById(id);

const percent = share => `${100 * share}%`;

function card(name, title, ...children) {
  return el('section.card', {id: name}, el('h2', title), children);
}

// across is an item of a table that spans its columns, such as a trip's heading.
const across = (kind, ...content) => ({across: content, kind});

// A column is {head, cell(item), kind}. Empty columns are left out, unless they are to write in.
// Each cell carries its column's head, which a narrow screen shows beside it.
function table(columns, items, rowProperties = () => ({})) {
  const filled = columns
    .map(column => ({...column, cells: items.map(item => !item.across && column.cell?.(item))}))
    .filter(column => !column.cell || column.cells.some(Boolean));
  const spec = (tag, column) => column.kind ? `${tag}.${column.kind}` : tag;
  return el('table',
    el('thead', el('tr', filled.map(column => el(spec('th', column), column.head)))),
    el('tbody', items.map((item, i) => item.across
      ? el(`tr.across.${item.kind}`, el('td', {colSpan: filled.length}, item.across))
      : el('tr', rowProperties(item), filled.map(column => el(spec('td', column), {dataset: {head: column.head}}, column.cells[i]))))));
}

// paged draws a long list's first items, and more on request.
function paged(items, size, draw) {
  const node = el('.paged');
  const show = count => fill(node, draw(items.slice(0, count)), count < items.length &&
    el('button.more', {onclick: () => show(count * 5)}, `Show more (${amount(items.length - count)} left)`));
  return show(size);
}

// meter is a bar of parts, each {share, colour}.
function meter(...parts) {
  return el('span.meter', parts.map(part => el('i', {style: {width: percent(Math.min(part.share || 0, 1)), background: part.colour}})));
}

function showTooltip(event, lines) {
  const tip = byId('tooltip');
  tip.hidden = !lines;
  if (!lines) return;
  fill(tip, lines.filter(Boolean).map(line => el('div', line)));
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 8)}px`;
}
