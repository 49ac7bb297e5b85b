"""The parts of the report that read without a script: the verdict, its reasons and the rules."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from ...rules.text import Lang, Text
from ..findings import CheckResult, RuleInfo, Status
from .markup import Node, node
from .summary import Group, Summary, counted, say, subject
from .wording import citation

_OPEN_ENTRIES = 6
_MOST_ENTRIES = 100
_MOST_LISTED = 8


def badge(status: Status, lang: Lang) -> Node:
    return node("span", say(f"status-{status}")(lang), class_=f"badge {status}")


@dataclass(frozen=True)
class Overview:
    result: CheckResult
    summary: Summary
    lang: Lang

    def verdict(self) -> Node:
        summary, lang = self.summary, self.lang
        words = node("div", node("h1", summary.headline(lang)), node("p", summary.explanation(lang)))
        section = node("section", words, id="verdict", class_=f"card {summary.status}", data_status=summary.status)
        if self.result.findings:
            shares = [node("i", class_=s, style=f"flex-grow:{n}") for s, n in summary.members.items() if n]
            tiles = node("div", *map(self._tile, Status), class_="tiles")
            section.append(
                node("div", tiles, node("div", *shares, class_="bar"), node("small", self._say("tiles-note")))
            )
        return section

    def problems(self) -> Node | None:
        entries = [self._problem(group) for group in self.summary.problems]
        return self._card("problems", *self._folded(entries)) if entries else None

    def causes(self) -> Node:
        causes = self.summary.causes
        entries = [self._cause(position, group) for position, group in enumerate(causes[:_MOST_ENTRIES])]
        if len(causes) > _MOST_ENTRIES:
            entries.append(node("li", self._say("rest-in-list", count=len(causes) - _MOST_ENTRIES), class_="none"))
        return self._card("causes", *self._folded(entries or [node("li", self._say("no-causes"), class_="none")]))

    def assumptions(self) -> Node | None:
        """Those of the run, then those that single verdicts rest on, the widest first."""
        resting: dict[Text, set[Hashable]] = defaultdict(set)
        for finding in self.result.findings:
            for text in finding.assumptions:
                resting[text].add(subject(finding))
        entries = [node("li", text(self.lang)) for text in self.result.assumptions]
        for text in sorted(resting, key=lambda text: -len(resting[text]))[:_MOST_ENTRIES]:
            extent = node("small", counted("members", len(resting[text]))(self.lang))
            entries.append(node("li", text(self.lang), " ", extent))
        shown = max(_OPEN_ENTRIES, len(self.result.assumptions))
        return self._card("assumptions", *self._folded(entries, shown)) if entries else None

    def notes(self) -> Node | None:
        entries = [node("li", text(self.lang)) for text in self.result.building.notes]
        return self._card("notes", *self._folded(entries)) if entries else None

    def rules(self) -> Node | None:
        counts = Counter((finding.rule.id, finding.status) for finding in self.result.findings)
        busy = {rule_id for rule_id, _ in counts}
        used, idle = ([rule for rule in self.result.rules if (rule.id in busy) is wanted] for wanted in (True, False))
        if not self.result.rules:
            return None
        titles = [node("th", self._say("clause")), node("th", self._say("rule"))]
        head = node("tr", *titles, *(node("th", badge(status, self.lang), class_="count") for status in Status))
        rows = [self._rule_row(rule, [counts[rule.id, status] for status in Status]) for rule in used]
        others = node("table", *(self._rule_row(rule, []) for rule in idle))
        recalled = any(rule.recalled for rule in self.result.rules)
        return self._card(
            "rules",
            node("table", node("thead", head), node("tbody", *rows)) if used else None,
            node("details", node("summary", self._say("idle-rules", count=len(idle))), others) if idle else None,
            node("p", self._recalled(), " ", self._say("recalled-long"), class_="none") if recalled else None,
        )

    def _say(self, key: str, **values: object) -> str:
        return say(key, **values)(self.lang)

    def _card(self, key: str, *children: Node | None) -> Node:
        return node("section", node("h2", self._say(key)), *children, id=key, class_="card")

    def _folded(self, entries: Sequence[Node], shown: int = _OPEN_ENTRIES) -> list[Node]:
        if len(entries) <= shown + 1:
            return [node("ul", *entries)]
        more = node("summary", self._say("more-entries", count=len(entries) - shown))
        return [node("ul", *entries[:shown]), node("details", more, node("ul", *entries[shown:]))]

    def _tile(self, status: Status) -> Node:
        members = self.summary.affected[status]
        noun = counted("members", members)(self.lang).partition(" ")[2]
        return node(
            "a",
            badge(status, self.lang),
            node("span", node("b", str(members)), f" {noun}"),
            node("small", counted("findings", self.summary.counts[status])(self.lang)),
            href="#explore",
            class_=f"tile {status}" if members else "tile",
            data_show=status,
        )

    def _title(self, rule: RuleInfo) -> Node:
        return node("span", rule.title(self.lang), *([" ", self._recalled()] if rule.recalled else []), class_="title")

    def _recalled(self) -> Node:
        return node("span", self._say("recalled"), class_="recalled", title=self._say("recalled-long"))

    def _entry(self, group: Group, *lines: Node | None, **filters: str) -> Node:
        status = group.first.status
        extent = node("b", counted("members", group.members)(self.lang))
        mark = node("span", class_=f"badge {status}", role="img", aria_label=self._say(f"status-{status}"))
        return node("li", node("a", mark, node("div", *lines), extent, href="#explore", data_show=status, **filters))

    def _problem(self, group: Group) -> Node:
        rule = group.first.rule
        names = list(dict.fromkeys(finding.name for finding in group.findings))
        about = node("small", f"{citation(rule)} · {_listed(names)}", class_="brief")
        return self._entry(group, self._title(rule), about, data_rule=rule.id)

    def _cause(self, position: int, group: Group) -> Node:
        first, rules = group.first, group.rules
        clauses = list(dict.fromkeys(rule.clause for rule in rules if rule.clause))
        about = rules[0].title(self.lang) if len(rules) == 1 else counted("rules", len(rules))(self.lang)
        return self._entry(
            group,
            node("span", first.message(self.lang), class_="title"),
            node("span", first.remedy(self.lang), class_="mend") if first.remedy else None,
            node("small", f"{about} · {_listed(clauses)}" if clauses else about),
            data_cause=str(position),
        )

    def _rule_row(self, rule: RuleInfo, counts: list[int]) -> Node:
        cells = [
            node(
                "td",
                node("a", str(count), href="#explore", class_=status, data_show=status, data_rule=rule.id)
                if count
                else "–",
                class_="count",
            )
            for status, count in zip(Status, counts, strict=False)
        ]
        title = node("td", self._title(rule), " ", node("code", rule.id))
        return node("tr", node("td", citation(rule), class_="clause"), title, *cells)


def _listed(words: list[str]) -> str:
    return ", ".join(words[:_MOST_LISTED]) + (",\u00a0…" if len(words) > _MOST_LISTED else "")
