"""The small picture of a BCF topic: the floor's plan, with the member marked."""

import io
import zlib
from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np
from PIL import Image, ImageDraw

from ...model.elements import Element
from ...model.geometry.plane import Array
from ...model.values import Kind
from ..findings import Status
from .plans import Outline, Plan

COLOURS = {Status.FAIL: "DC1F1F", Status.WARN: "F09A00"}

_SIZE = np.array([320, 240])
_MARGIN = 14
_PAPER, _SLAB, _LINE, _MARK = range(4)
_GREYS = "FFFFFF E8EBEF 7C8796"


class Snapshots:
    """Draws each plan once, and each set of elements once in each colour."""

    def __init__(self, plans: Sequence[Plan]) -> None:
        self._places: dict[Element, list[tuple[Plan, Outline]]] = defaultdict(list)
        for plan in plans:
            for outline in plan.outlines:
                self._places[outline.piece.element].append((plan, outline))
        self._backgrounds: dict[Plan, Image.Image] = {}
        self._pictures: dict[tuple[tuple[Element, ...], Status], bytes | None] = {}

    def of(self, elements: tuple[Element, ...], status: Status) -> bytes | None:
        """A PNG of the first plan that the elements are on, if there is one."""
        if (elements, status) not in self._pictures:
            places = [place for element in elements for place in self._places.get(element, ())]
            self._pictures[elements, status] = self._draw(places, status) if places else None
        return self._pictures[elements, status]

    def _draw(self, places: list[tuple[Plan, Outline]], status: Status) -> bytes:
        plan = places[0][0]
        if plan not in self._backgrounds:
            self._backgrounds[plan] = _background(plan)
        image = self._backgrounds[plan].copy()
        image.putpalette(bytes.fromhex(_GREYS + COLOURS[status]))
        pen = ImageDraw.Draw(image)
        rings = [_to_pixels(plan)(ring) for on, outline in places if on is plan for ring in outline.rings]
        for ring in rings:
            pen.line(ring.ravel().tolist(), fill=_MARK, width=3)
        points = np.concatenate(rings)
        pen.rectangle([*(points.min(axis=0) - 9).tolist(), *(points.max(axis=0) + 9).tolist()], outline=_MARK, width=2)
        data = io.BytesIO()
        image.save(data, "PNG", compress_type=zlib.Z_RLE, compress_level=1)
        return data.getvalue()


def _background(plan: Plan) -> Image.Image:
    image = Image.new("P", (int(_SIZE[0]), int(_SIZE[1])), _PAPER)
    pen, pixels = ImageDraw.Draw(image), _to_pixels(plan)
    for outline in plan.outlines:
        fill = _LINE if outline.member.kind is Kind.COLUMN else _SLAB
        for ring in outline.rings:
            pen.polygon(pixels(ring).ravel().tolist(), fill=fill, outline=_LINE)
    return image


def _to_pixels(plan: Plan) -> Callable[[Array], Array]:
    low, high = plan.bounds
    scale = ((_SIZE - 2 * _MARGIN) / np.maximum(high - low, 1.0)).min() * np.array([1, -1])
    shift = _SIZE / 2 - (low + high) / 2 * scale
    return lambda points: points * scale + shift
