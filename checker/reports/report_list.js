// The grouped list of findings, the panel of one member, and the list as CSV.

const PAGE_LINES = 150;

/** Groups by rule and then storey, or the other way round. A group's lines are only made when it is opened. */
function drawList(findings, byRule, onPick, everything = false) {
  const [outer, inner] = byRule ? ["rule", "storey"] : ["storey", "rule"];
  const groups = sortedGroups(findings, outer).map(([key, own], position) => {
    const group = make("details", "group", make("summary", "", heading(outer, key), tally(own)));
    const fill = () => {
      if (group.open && group.children.length === 1) group.append(table(own, inner, onPick, everything));
    };
    group.ontoggle = fill;
    group.open = everything || findings.length <= PAGE_LINES || position === 0;
    fill();
    return group;
  });
  byId("list").replaceChildren(...(groups.length ? groups : [make("p", "none", say("no-match"))]));
}

function sortedGroups(findings, field) {
  const groups = [...groupBy(findings, (finding) => finding[field])];
  const severity = new Map(groups.map(([key, own]) => [key, field === "rule" ? worst(own) : 0]));
  return groups.sort(([a], [b]) => severity.get(a) - severity.get(b) || a.order - b.order);
}

function heading(field, key) {
  if (field === "storey") return make("div", "", make("span", "title", key.title));
  return make("div", "", ruleTitle(key), make("small", "", key.clause));
}

function tally(findings) {
  const groups = [...groupBy(findings, (finding) => finding.status)].sort(([a], [b]) => a - b);
  const members = (own) => new Set(own.map((finding) => finding.member)).size;
  const words = (count) => say(count === 1 ? "members-one" : "members-many", { count });
  return make("span", "tally", ...groups.map(([status, own]) => badge(status, words(members(own)))));
}

function table(findings, field, onPick, everything) {
  const waiting = sortedGroups(findings, field).flatMap(([key, own]) => [
    () => make("div", "subgroup", heading(field, key), make("small", "", say("value")), make("small", "", say("limit"))),
    ...lines(own)
      .sort(([a], [b]) => a.status - b.status || byName(a.member.name, b.member.name))
      .map((alike) => () => line(alike, onPick)),
  ]);
  const body = make("div", "lines");
  const more = button("more", () => extend(PAGE_LINES * 4));
  const extend = (count) => {
    for (const next of waiting.splice(0, count)) body.append(next());
    more.textContent = say("show-more", { count: waiting.length });
    if (waiting.length) body.append(more);
    else more.remove();
  };
  extend(everything ? Infinity : PAGE_LINES);
  return body;
}

function line(alike, onPick) {
  const [finding] = alike;
  const row = button(
    `line ${STATUSES[finding.status]}`,
    () => onPick(alike, row),
    badge(finding.status),
    make("b", "name", finding.member.name, alike.length > 1 && make("small", "", ` ×${alike.length}`)),
    make("span", "message", finding.message, make("span", "on-paper", ` ${finding.basis} ${finding.remedy}`)),
    finding.value && make("span", "value", finding.value),
    finding.limit && make("span", "limit", finding.limit),
  );
  row.title = finding.message;
  return row;
}

/** Everything said of some elements of one member, whatever the filters; `first` leads. */
function drawDetail(elements, first, onClose) {
  const panel = byId("detail");
  if (!elements.length) return panel.replaceChildren(make("p", "none", say("plan-hint")));
  const [{ member }] = elements;
  const all = lines(elements.flatMap((element) => element.findings));
  const leads = (alike) => alike.includes(first);
  all.sort((a, b) => leads(b) - leads(a) || a[0].status - b[0].status || a[0].rule.order - b[0].rule.order);
  const folded = groupBy(all, (alike) => (leads(alike) || alike[0].status < UNKNOWN ? FAIL : alike[0].status));
  const storeys = [...new Set(all.map(([finding]) => finding.storey.title))].join(", ");
  const close = Object.assign(button("close", onClose, "×"), { title: say("close"), ariaLabel: say("close") });
  const fold = (status) => {
    const own = folded.get(status);
    const title = own && make("summary", "", badge(status, `${statusName(status)} (${own.length})`));
    return own && Object.assign(make("details", "", title, ...own.map(card)), { open: own[0] === all[0] });
  };
  panel.replaceChildren(
    make("div", "who", make("h3", "", member.name), make("span", "", `${DATA.kinds[member.kind]} · ${storeys}`), close),
    make("div", "", ...(folded.get(FAIL) ?? []).map(card), fold(UNKNOWN), fold(PASS)),
    make("p", "none", `${elements[0].origin} `, ...guids(elements)),
  );
  panel.scrollTop = 0;
}

function guids(elements) {
  return elements.flatMap((element) => [make("code", "", element.guid), " "]);
}

function card(alike) {
  const [finding] = alike;
  const figure = (key) => finding[key] && make("span", key, make("small", "", say(key)), make("b", "", finding[key]));
  const several = finding.member.elements.length > 1 && finding.status < UNKNOWN;
  return make(
    "article",
    STATUSES[finding.status],
    make(
      "div",
      "head",
      badge(finding.status),
      heading("rule", finding.rule),
      figure("value"),
      figure("limit"),
    ),
    make("p", "", finding.message),
    finding.remedy && make("p", "mend", make("b", "", `${say("remedy")}: `), finding.remedy),
    finding.basis && make("p", "none", finding.basis),
    several && make("p", "none", ...guids(alike.map((one) => one.element))),
  );
}

function downloadCsv(findings) {
  const head = ["status", "member", "kind", "storey", "clause", "rule", "value", "limit", "unit", "message", "remedy"];
  const figure = (quantity) => quantity.split(" ")[0];
  const unit = (quantity) => quantity.slice(figure(quantity).length + 1);
  const rows = findings.map((f) => [
    ...[statusName(f.status), f.member.name, DATA.kinds[f.member.kind], f.storey.name, f.rule.clause, f.rule.title],
    ...[figure(f.value), figure(f.limit), unit(f.value), `${f.message} ${f.basis}`.trim(), f.remedy, f.element.guid],
  ]);
  // A spreadsheet would run a cell that starts like a formula.
  const cell = (text) => `"${text.replace(/^(?!-[\d.,]+$)[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
  const separator = DATA.lang === "pt" ? ";" : ",";
  const text = [[...head.map((key) => say(key)), "GlobalId"], ...rows].map((row) => row.map(cell).join(separator));
  const href = URL.createObjectURL(new Blob([`\ufeff${text.join("\r\n")}\r\n`], { type: "text/csv" }));
  Object.assign(make("a"), { href, download: "findings.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}
