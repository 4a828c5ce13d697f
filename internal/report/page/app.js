// Puts the page together. The address holds the region, view and route, so that Back and bookmarks work.

const VIEWS = {overview: 'Overview', sheets: 'Run sheets', loading: 'Loading lists', docks: 'Dock timetables'};
const MOST_REGION_TABS = 8;

function start() {
  const data = JSON.parse(byId('data').textContent);
  if (!data.regions.length) return fill(byId('view'), el('p.banner', 'There are no plans.'));
  let shown;
  const render = () => {
    const state = readAddress(data.regions.length);
    const model = buildModel(data.regions[state.region]);
    fill(byId('views'), Object.entries(VIEWS).map(([view, name]) => tab({...state, view, route: ''}, view === state.view, name)));
    fill(byId('regions'), regionPicker(data.regions.map(region => ({...region.plan, statusText: region.status})), state));
    if (state.view === 'sheets') shown = runSheetsView(model, state.route);
    else if (state.view === 'loading') shown = loadingListsView(model);
    else if (state.view === 'docks') shown = dockTimetablesView(model);
    else shown = overview(model, state, data);
    document.body.dataset.view = state.view;
    byId('tooltip').hidden = true;
    fill(byId('view'), shown.node);
  };
  addEventListener('hashchange', render);
  addEventListener('beforeprint', () => fill(byId('pack'), shown.printed()));
  addEventListener('afterprint', () => fill(byId('pack')));
  render();
}

function readAddress(regions) {
  const fields = new URLSearchParams(location.hash.slice(1));
  const region = Number.parseInt(fields.get('region'), 10);
  return {
    region: region >= 0 && region < regions ? region : 0,
    view: Object.hasOwn(VIEWS, fields.get('view')) ? fields.get('view') : 'overview',
    route: fields.get('route') ?? '',
  };
}

const addressOf = state => `#${new URLSearchParams(Object.entries(state).filter(([, value]) => value !== ''))}`;

const tab = (state, isCurrent, ...content) => el('a', {href: addressOf(state), ariaCurrent: isCurrent ? 'page' : null}, content);

function regionPicker(plans, state) {
  const manyBatches = plans.some(plan => plan.batch_id !== plans[0].batch_id);
  const name = plan => dotted(manyBatches && plan.batch_id, plan.region_id || '(no id)');
  const status = plan => el('span.status', {dataset: {status: plan.statusText}}, plan.statusText);
  const stateFor = region => ({...state, region, route: ''});
  const current = plans[state.region];
  const total = plans.length > 1 && `${count(plans.length, 'region')} cost ${money(sum(plans, plan => plan.cost.total))}`;
  const unsolved = plans.filter(plan => plan.statusText !== 'solved').length;
  const about = el('span.about', dotted(current.start && startText(current), current.revision > 1 && `revision ${current.revision}`, total));
  if (plans.length <= MOST_REGION_TABS) return [plans.map((plan, i) => tab(stateFor(i), plan === current, el('b', name(plan)), status(plan))), about];
  const menu = el('select', {ariaLabel: 'Region', onchange: () => { location.hash = addressOf(stateFor(menu.selectedIndex)); }},
    plans.map(plan => el('option', {selected: plan === current}, `${name(plan)} (${plan.statusText})`)));
  return [menu, status(current), unsolved > 0 && el('span.bad', `${count(unsolved, 'region')} not solved`), about];
}

function overview(model, state, options) {
  const {plan, shifts, unassigned} = model;
  const problems = [problemCard('errors', model.brokenRules ? 'Broken rules' : 'Errors', plan.errors), problemCard('warnings', 'Warnings', plan.warnings)];
  const printed = () => allSheets(model);
  const openSheets = key => { location.hash = addressOf({...state, view: 'sheets', route: key}); };
  const banners = [statusBanner(model), changesBanner(model, () => openSheets(REPRINT_KEY))];
  const selection = newSelection();
  if (!shifts.length && !unassigned.length) return {node: [banners, problems, changesCard(model, selection)], printed};

  const map = mapView(model, selection, options);
  const panel = routePanel(model, selection, shift => openSheets(shift.key));
  const timeline = shifts.length > 0 && timelineView(model, selection);
  selection.pick(shifts.find(shift => shift.trips.some(trip => trip.key === state.route)) ?? null);
  selection.watch(() => history.replaceState(null, '', addressOf({...state, route: selection.shift?.key ?? ''})));
  const {algorithm, seed, seconds} = plan.solver;
  const node = [
    banners, headline(model), problems,
    // Without a map, the timeline takes its place.
    el('.split', map ?? timeline, panel),
    unassigned.length > 0 && unassignedCard(model, selection),
    changesCard(model, selection),
    map && timeline,
    el('.thirds', costCard(model), windowCard(model), loadCard(model)),
    el('footer', dotted(
      map ? 'Lines join the stops directly, and do not follow roads' : 'There is no map, because the plan has no coordinates',
      !plan.start && startText(plan),
      algorithm && `planned by ${algorithm} in ${rounded(seconds)} s, seed ${seed}`)),
  ];
  return {node, printed};
}
