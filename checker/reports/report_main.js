// Ties the filters, the list, the plans and the panel together.

const PLANS = [...document.querySelectorAll("#plans figure")].map((figure) => new Plan(figure, pickOnPlan));
const CHIPS = [...document.querySelectorAll(".chip")];
const FIELDS = Object.fromEntries(["storey", "kind", "rule", "text"].map((name) => [name, byId(`filter-${name}`)]));
const OPENING = worst(FINDINGS) <= WARN ? [FAIL, WARN] : [worst(FINDINGS)];

const state = { statuses: new Set(OPENING), cause: null, shown: [], plan: null, unfolded: [] };

const plainTexts = new Map();

/** Without accents or capitals, so that "terreo" finds "Térreo". */
function plain(text) {
  if (!plainTexts.has(text)) plainTexts.set(text, text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase());
  return plainTexts.get(text);
}

function matching() {
  const [storey, kind, rule] = [FIELDS.storey.value, FIELDS.kind.value, FIELDS.rule.value];
  const words = plain(FIELDS.text.value).split(/\s+/).filter(Boolean);
  const says = (f, word) =>
    [f.member.name, f.message, f.rule.title, f.rule.clause, f.rule.id, f.storey.name].some((text) =>
      plain(text).includes(word),
    ) ||
    (word.length > 5 && plain(f.element.guid).includes(word));
  return FINDINGS.filter(
    (f) =>
      (!storey || f.storey.order === Number(storey)) &&
      (!kind || f.member.kind === Number(kind)) &&
      (!rule || f.rule.id === rule) &&
      (!state.cause || f.cause === state.cause.number) &&
      words.every((word) => says(f, word)),
  );
}

function refresh() {
  const found = matching();
  const byStatus = groupBy(found, (finding) => finding.status);
  CHIPS.forEach((chip, status) => {
    chip.ariaPressed = String(state.statuses.has(status));
    chip.replaceChildren(chip.firstChild, make("small", "", String(byStatus.get(status)?.length ?? 0)));
  });
  state.shown = found.filter((finding) => state.statuses.has(finding.status));
  const only = state.cause && make("small", "brief", say("cause-filter", { cause: state.cause.words }));
  const counts = say("showing", { shown: state.shown.length, total: FINDINGS.length });
  byId("showing").replaceChildren(counts, make("span", "on-paper", `: ${filtersInWords()}`), only || "");
  list();
  paintPlans();
}

function filtersInWords() {
  const set = Object.values(FIELDS).filter((field) => field.value);
  const fields = set.map((field) => field.selectedOptions?.[0].text ?? `“${field.value}”`);
  return [[...state.statuses].sort().map(statusName).join(", "), ...fields].join(" · ");
}

function list(everything = false) {
  drawList(state.shown, byId("grouping").value === "rule", pickInList, everything);
}

function paintPlans() {
  if (!PLANS.length) return;
  const statusOf = new Map();
  for (const { element, status } of state.shown) statusOf.set(element, Math.min(status, statusOf.get(element) ?? PASS));
  const marks = new Map();
  for (const plan of PLANS) {
    plan.paint(statusOf);
    marks.set(plan, plan.marked());
    const status = marks.get(plan).findIndex(Boolean);
    plan.figure.classList.toggle("marked", status >= 0);
    plan.tab = button("", () => showPlan(plan), plan.name, status >= 0 && badge(status, String(marks.get(plan)[status])));
  }
  byId("floors").replaceChildren(...PLANS.map((plan) => plan.tab));
  const busier = (a, b) => marks.get(b).map((count, status) => count - marks.get(a)[status]).find(Boolean) ?? 0;
  const stays = state.plan && (marks.get(state.plan).some(Boolean) || !state.shown.length);
  showPlan(stays ? state.plan : [...PLANS].sort(busier)[0]);
}

function showPlan(shown) {
  state.plan = shown;
  for (const plan of PLANS) {
    plan.figure.classList.toggle("current", plan === shown);
    plan.tab.ariaPressed = String(plan === shown);
  }
  const floors = byId("floors");
  floors.scrollLeft = shown.tab.offsetLeft - (floors.clientWidth - shown.tab.offsetWidth) / 2;
  shown.show();
}

function pick(elements, first = null, row = null) {
  for (const marked of document.querySelectorAll(".picked")) marked.classList.remove("picked");
  for (const plan of PLANS) plan.target = null;
  row?.classList.add("picked");
  for (const shape of elements.flatMap((element) => element.shapes)) shape.path.classList.add("picked");
  drawDetail(elements, first, () => pickOnPlan(undefined));
}

/** The member's elements on one plan: every span of a beam, but only this storey's lift of a column. */
function onPlan(member, plan) {
  return member.elements.filter((element) => element.shapes.some((shape) => shape.plan === plan));
}

function pickOnPlan(element, plan) {
  pick(element ? onPlan(element.member, plan) : []);
  const shape = element?.shapes.find((own) => own.plan === plan);
  if (shape) plan.uncover(shape.box, covered());
  else state.plan?.show();
}

function covered() {
  return byId("plans").getBoundingClientRect().bottom - byId("detail").getBoundingClientRect().top;
}

function pickInList(alike, row) {
  const [first] = alike;
  const shapes = first.element.shapes;
  const plan = (shapes.find((shape) => shape.plan.name === first.storey.name) ?? shapes[0])?.plan;
  const elements = alike.map((finding) => finding.element);
  pick([...new Set([...elements, ...(plan ? onPlan(first.member, plan) : [])])], first, row);
  if (plan) {
    plan.target = first.at && { x: first.at[0], y: first.at[1] };
    showPlan(plan);
    plan.frame(around(elements.flatMap((element) => element.shapes).map((shape) => shape.box)), covered());
  }
  byId("detail").scrollIntoView({ block: "nearest" });
}

function setFilters({ statuses = OPENING, rule = "", cause = null } = {}) {
  for (const field of Object.values(FIELDS)) field.value = "";
  FIELDS.rule.value = rule;
  Object.assign(state, { statuses: new Set(statuses), cause, plan: null });
  for (const plan of PLANS) plan.view = null;
  pick([]);
  refresh();
}

function followLink(link) {
  const { show, rule, cause } = link.dataset;
  const only = cause && { number: Number(cause), words: link.querySelector(".title").textContent };
  setFilters({ statuses: [STATUSES.indexOf(show)], rule, cause: only });
}

function beforePrint() {
  state.unfolded = [...document.querySelectorAll(".pair details:not([open])")];
  for (const details of state.unfolded) details.open = true;
  list(true);
  for (const plan of PLANS) plan.draw(plan.whole(PRINTED_SIZE), PRINTED_SIZE);
}

function afterPrint() {
  for (const details of state.unfolded) details.open = false;
  list();
  state.plan?.show();
}

function start() {
  const used = (key) => [...new Set(FINDINGS.map(key))];
  const inOrder = (a, b) => a.order - b.order;
  FIELDS.storey.append(...STOREYS.map((storey) => new Option(storey.title, storey.order)));
  FIELDS.kind.append(...used((f) => f.member.kind).sort().map((kind) => new Option(DATA.kinds[kind], kind)));
  FIELDS.rule.append(...used((f) => f.rule).sort(inOrder).map((r) => new Option(`${r.title} (${r.clause})`, r.id)));
  for (const field of Object.values(FIELDS)) field.oninput = refresh;
  FIELDS.storey.oninput = () => {
    state.plan = PLANS.find((plan) => plan.name === STOREYS[FIELDS.storey.value]?.name) ?? state.plan;
    refresh();
  };
  CHIPS.forEach((chip, status) => {
    chip.onclick = () => {
      if (!state.statuses.delete(status)) state.statuses.add(status);
      refresh();
    };
  });
  for (const link of document.querySelectorAll("[data-show]")) link.onclick = () => followLink(link);
  byId("grouping").oninput = () => list();
  byId("reset").onclick = () => setFilters();
  byId("export").onclick = () => downloadCsv(state.shown);
  byId("print").onclick = () => print();
  if (PLANS.length) {
    byId("zoom-in").onclick = () => state.plan.zoom(1.6);
    byId("zoom-out").onclick = () => state.plan.zoom(1 / 1.6);
    byId("zoom-fit").onclick = () => state.plan.show(null);
  }
  addEventListener("resize", () => matchMedia("print").matches || state.plan?.show());
  addEventListener("keydown", (event) => event.key === "Escape" && pickOnPlan(undefined));
  addEventListener("beforeprint", beforePrint);
  addEventListener("afterprint", afterPrint);
  setFilters();
}

start();
