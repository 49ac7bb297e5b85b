"""One part of a plan while it is being drawn."""

from collections.abc import Mapping

import shapely
from shapely.geometry.base import BaseGeometry

from ...model.members import Member
from ...rules.text import Lang
from ..drawing import Layer, Pattern, View
from .axes import Axes
from .chains import Outline, draw_chains
from .parts import Part


class Scene:
    """Clips what is drawn to the part's window, and collects what the dimension chains must set out."""

    def __init__(self, view: View, part: Part, areas: Mapping[Member, BaseGeometry], lang: Lang) -> None:
        self.view, self.window = view, part.window
        self.lang: Lang = lang
        self.shown = {member: area for member, area in areas.items() if area.intersects(part.window)}
        self.own = {member: area for member, area in self.shown.items() if part.holds(area)}
        """Those that it must name and dimension; of the others it shows only an end, in the overlap."""
        self.to_set_out: list[Outline] = []
        self.keep_off: list[BaseGeometry] = []
        self._bounds, self._whole = part.bounds, tuple(shapely.total_bounds(list(areas.values())).tolist())

    def clipped(self, shape: BaseGeometry) -> BaseGeometry:
        return shape if self.window.covers(shape) else shape.intersection(self.window)

    def lines(self, lines: BaseGeometry, layer: Layer) -> None:
        self.view.shape(self.clipped(lines), layer)

    def fill(self, area: BaseGeometry, pattern: Pattern | None) -> None:
        if pattern:
            self.view.hatch(self.clipped(area), pattern)

    def dimension(self, axes: Axes) -> None:
        """Draw the chains inside the plan, and the axes with their dimensions round it."""
        draw_chains(self.view, self.to_set_out, self.keep_off, axes, self.window)
        axes.draw(self.view, self._bounds, self._whole)
