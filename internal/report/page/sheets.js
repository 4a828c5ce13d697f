// What the pages to print share: their head, and the view that picks and prints them.

function sheet(model, title, facts, ...content) {
  const {plan} = model;
  return el('article.sheet',
    el('.masthead', el('h2', title), el('p', el('b', plan.region_id), el('br'), startText(plan), el('br'), dotted(plan.batch_id && `batch ${plan.batch_id}`, `revision ${plan.revision || 1}`))),
    model.brokenRules > 0 && el('p.caution', `This plan breaks ${count(model.brokenRules, 'rule')}. The report's overview lists them.`),
    el('dl', facts.filter(Boolean).map(([name, value]) => el('div', el('dt', name), el('dd', value)))),
    content);
}

const tickColumn = head => ({head, cell: () => el('span.tick'), kind: 'number'});

// sheetsView shows one kind of sheet, with a menu of choices, each {name, items}, to narrow it down.
// The screen gets the first few sheets, and the printer gets them all.
function sheetsView(choices, chosen, draw) {
  const sheets = el('.sheets');
  const menu = el('select', {ariaLabel: 'Which sheets'}, choices.map(choice => el('option', choice.name)));
  menu.selectedIndex = Math.max(0, chosen);
  const items = () => choices[menu.selectedIndex].items;
  menu.onchange = () => fill(sheets, items().length ? paged(items(), 12, page => page.map(draw)) : el('p.empty', 'No vehicle goes out.'));
  menu.onchange();
  return {
    node: el('.screen-only', el('.toolbar', menu, el('button.primary', {onclick: () => print()}, 'Print')), sheets),
    printed: () => items().map(draw),
  };
}

// allSheets is what the overview prints. A dock needs a timetable only where vehicles meet there during the day.
function allSheets(model) {
  const hasWaves = model.isCrossDock || model.trips.length > model.vans.length;
  return [
    model.shifts.map(shift => runSheet(model, shift)),
    crossDockTrucks(model).map(truck => truckLoadingList(model, truck)),
    loadedSatellites(model).map(site => [vanLoadingList(model, site), hasWaves && dockTimetable(model, site)]),
  ];
}
