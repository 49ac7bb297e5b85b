"""report.html: one file that needs no network. Its overview is plain HTML; a script runs the list and the plans."""

import json
from collections.abc import Sequence
from pathlib import Path

from ...rules.text import Lang
from ..findings import CheckResult, Status
from .markup import Node, as_html, node
from .page_data import PageData
from .page_overview import Overview, badge
from .page_plans import plan_figures
from .plans import Plan
from .summary import Summary, say

_SCRIPTS = ("report_core.js", "report_plan.js", "report_list.js", "report_main.js")


def write_page(path: Path, result: CheckResult, summary: Summary, plans: Sequence[Plan], lang: Lang) -> None:
    data, overview = PageData(result, summary, lang), Overview(result, summary, lang)
    name = result.building.name.strip() or result.building.sources[0].label
    head = node(
        "head",
        node("meta", charset="utf-8"),
        node("meta", name="viewport", content="width=device-width, initial-scale=1"),
        node("title", f"{name}: {summary.headline(lang)} · Estribo"),
        node("link", rel="icon", href="data:,"),
        node("style", _asset("report.css")),
    )
    main = node(
        "main",
        overview.verdict(),
        node("div", overview.problems(), overview.causes(), class_="pair") if result.findings else None,
        node("div", overview.assumptions(), overview.notes(), class_="pair"),
        _explorer(plan_figures(plans, result, data.elements, lang), lang) if result.findings else None,
        overview.rules(),
    )
    body = node("body", _header(name, result, lang), main, node("footer", say("disclaimer")(lang)))
    if result.findings:
        body.append(node("script", _embedded(data.payload()), type="application/json", id="data"))
        body.append(node("script", "\n".join(map(_asset, _SCRIPTS))))
    path.write_bytes(as_html(node("html", head, body, lang="pt-BR" if lang == "pt" else "en")))


def _asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text("utf-8")


def _embedded(data: object) -> str:
    """JSON that no text in it can end the script element with."""
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def _header(name: str, result: CheckResult, lang: Lang) -> Node:
    files = ", ".join(source.label for source in result.building.sources)
    links = [node("a", say(key)(lang), href=f"#{key}") for key in ("explore", "rules") if result.findings]
    return node(
        "header",
        node("div", node("b", "Estribo"), node("span", say("report")(lang)), class_="brand"),
        node("div", node("b", name), node("span", files), class_="model"),
        node("nav", *links, _button("print", lang) if result.findings else None),
    )


def _button(key: str, lang: Lang, symbol: str | None = None) -> Node:
    words = say(key)(lang)
    label = words if symbol else None
    return node("button", symbol or words, id=key, type="button", title=label, aria_label=label)


def _select(name: str, label: str, lang: Lang, *options: Node) -> Node:
    return node("select", *options, id=name, aria_label=say(label)(lang), autocomplete="off")


def _filters(lang: Lang) -> Node:
    chips = [node("button", badge(status, lang), type="button", class_="chip", value=status) for status in Status]
    selects = [
        _select(f"filter-{key}", key, lang, node("option", say(f"all-{key}s")(lang), value=""))
        for key in ("storey", "kind", "rule")
    ]
    search = say("search")(lang)
    return node(
        "div",
        node("div", *chips, role="group", aria_label=say("status")(lang), class_="chips"),
        *selects,
        node("input", id="filter-text", type="search", placeholder=search, aria_label=search, autocomplete="off"),
        class_="filters",
    )


def _explorer(figures: list[Node], lang: Lang) -> Node:
    groupings = [node("option", say(f"by-{key}")(lang), value=key) for key in ("rule", "storey")]
    tools = node(
        "div",
        node("span", id="showing", role="status"),
        _select("grouping", "grouping", lang, *groupings),
        _button("export", lang),
        class_="tools",
    )
    zoom = [_button(f"zoom-{key}", lang, symbol) for key, symbol in (("in", "+"), ("out", "−"), ("fit", "⤢"))]
    viewer = node(
        "div",
        node("div", node("div", id="floors"), *zoom, class_="tools") if figures else None,
        node("div", *figures, id="plans") if figures else None,
        node("div", id="detail", aria_live="polite"),
        class_="viewer card",
    )
    return node(
        "section",
        node("div", node("h2", say("explore")(lang)), _button("reset", lang), class_="caption"),
        node("noscript", say("needs-script")(lang)),
        _filters(lang),
        node("div", node("div", tools, node("div", id="list"), class_="list card"), viewer, class_="panes"),
        id="explore",
    )
