"""Each floor's plan as SVG, in centimetres, with y turned to point down."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from ...model.elements import Element
from ...model.geometry.plane import Array
from ...rules.text import Lang, number
from ..findings import CheckResult
from .markup import Node, node
from .plans import Outline, Plan
from .summary import say

_TO_SVG = np.array([100.0, -100.0])


def plan_figures(plans: Sequence[Plan], result: CheckResult, numbers: Mapping[Element, int], lang: Lang) -> list[Node]:
    spots = _spots(plans, result)
    grids = [(grid.name, _path(grid.points)) for grid in result.building.grids]
    figures = []
    for plan in plans:
        points = svg_points(np.concatenate([plan.bounds, *(at[None, :2] for at in spots[plan].values())]))
        box = [*points.min(axis=0), *np.maximum(np.ptp(points, axis=0), 100)]
        drawing = node(
            "svg",
            *(node("path", d=path, class_="grid", data_name=name) for name, path in grids),
            *(_outline(outline, numbers) for outline in plan.outlines),
            *(
                node("path", d=_path(at[None]) + "h.1", class_="spot", data_e=str(numbers[e]))
                for e, at in spots[plan].items()
            ),
            node("g", class_="labels"),
            viewBox=" ".join(f"{value:.0f}" for value in box),
            role="img",
            aria_label=f"{say('plan')(lang)}: {plan.floor.name}",
        )
        caption = node("figcaption", node("b", plan.floor.name), f" {number(plan.floor.level, lang, 2)} m")
        figures.append(node("figure", caption, drawing, data_storey=plan.floor.name))
    return figures


def _spots(plans: Sequence[Plan], result: CheckResult) -> dict[Plan, dict[Element, Array]]:
    """Where the elements lie that are in no member, such as loose bars: each on the plan nearest to its height."""
    spots: dict[Plan, dict[Element, Array]] = defaultdict(dict)
    for finding in result.findings if plans else ():
        if finding.member is None and (at := finding.at) is not None:
            gaps = [abs(plan.floor.level - at[2]) for plan in plans]
            spots[plans[gaps.index(min(gaps))]][finding.element] = at
    return spots


def _outline(outline: Outline, numbers: Mapping[Element, int]) -> Node:
    path = "".join(_path(ring[:-1]) + "z" for ring in outline.rings)
    position = numbers.get(outline.piece.element)
    return node("path", d=path, class_=outline.member.kind, data_e=None if position is None else str(position))


def _path(points: Array) -> str:
    return "M" + " ".join(map(str, svg_points(points).ravel().tolist()))


def svg_points(points: Array) -> NDArray[np.int64]:
    return np.rint(points[..., :2] * _TO_SVG).astype(np.int64)
