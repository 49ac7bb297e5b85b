"use strict";
// The data, and the few helpers that the other scripts share. Text from a model only ever becomes text nodes.

const DATA = JSON.parse(document.getElementById("data").textContent);
const STATUSES = DATA.statuses; // from the worst to the best
const [FAIL, WARN, UNKNOWN, PASS] = STATUSES.keys();

const RULES = DATA.rules.map(([id, title, clause, recalled], order) => ({ id, title, clause, recalled, order }));
const STOREYS = DATA.storeys.map((name, order) => ({ name, title: name || DATA.words["no-storey"], order }));
const MEMBERS = [];
const ELEMENTS = DATA.elements.map(([number, name, kind, guid, origin]) => {
  const member = (MEMBERS[number] ??= { number, name: DATA.texts[name], kind, elements: [] });
  const element = { member, guid, origin: DATA.texts[origin], findings: [], shapes: [] };
  member.elements.push(element);
  return element;
});
const ROW = 10;
const FINDINGS = Array.from({ length: DATA.findings.length / ROW }, (_, position) => {
  const row = DATA.findings.slice(position * ROW, (position + 1) * ROW);
  const [rule, status, element, storey, message, value, limit, remedy, basis, cause] = row;
  const finding = {
    rule: RULES[rule],
    status,
    element: ELEMENTS[element],
    member: ELEMENTS[element].member,
    storey: STOREYS[storey],
    message: DATA.texts[message],
    value: DATA.texts[value],
    limit: DATA.texts[limit],
    remedy: DATA.texts[remedy],
    basis: DATA.texts[basis],
    cause,
    at: DATA.points[position],
  };
  finding.element.findings.push(finding);
  return finding;
});

const byId = (id) => document.getElementById(id);
const byName = new Intl.Collator(DATA.lang, { numeric: true }).compare;

function say(key, values = {}) {
  return DATA.words[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children.filter(Boolean));
  return element;
}

function button(className, action, ...children) {
  return Object.assign(make("button", className, ...children), { type: "button", onclick: action });
}

function statusName(status) {
  return say(`status-${STATUSES[status]}`);
}

function badge(status, text = "") {
  return Object.assign(make("span", `badge ${STATUSES[status]}`, text), { title: statusName(status) });
}

function ruleTitle(rule) {
  const mark = rule.recalled && Object.assign(make("span", "recalled", say("recalled")), { title: say("recalled-long") });
  return make("span", "title", rule.title, " ", mark);
}

function groupBy(items, key) {
  const groups = new Map();
  for (const item of items) {
    const name = key(item);
    if (groups.has(name)) groups.get(name).push(item);
    else groups.set(name, [item]);
  }
  return groups;
}

function worst(findings) {
  return findings.reduce((status, finding) => Math.min(status, finding.status), PASS);
}

/** Findings that say the same of one member, as the spans of a beam often do, make one line. */
function lines(findings) {
  const same = (f) => `${f.member.number} ${f.rule.order} ${f.storey.order} ${f.status} ${f.message}`;
  return [...groupBy(findings, same).values()];
}
