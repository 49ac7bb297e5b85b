"""A row of parallel bars across a strip of a slab or a flight: their steel per metre and their spacing."""

from dataclasses import dataclass

import numpy as np

from ....model.geometry.plane import Array, Plane
from ....model.members import Member
from ....model.values import Value
from ....rules.text import Text
from ....rules.units import CM, MM
from ...measure import Scene
from .common import say, weakest_steel
from .cuts import lap_partners, once_each
from .legs import Legs
from .links import widest_gap

_OBLIQUE = 0.5
"""The least cosine at which a bar crosses a strip and counts in it."""
_STRETCH = 0.8
"""Steel is averaged over about this width, so that the laps of a mesh or a heavier band make up for no thin part."""


@dataclass(frozen=True, eq=False)
class Strip:
    """The bars that cross a vertical plane between two of its `u` coordinates."""

    plane: Plane
    start: float
    end: float
    legs: Legs
    points: Array
    """In order along the strip."""

    @staticmethod
    def across(legs: Legs, plane: Plane, start: float, end: float, member: Member, scene: Scene) -> "Strip":
        legs, points = legs.through(plane, _OBLIQUE)
        within = np.flatnonzero((points[:, 0] >= start) & (points[:, 0] <= end))
        rows = within[np.argsort(points[within, 0], kind="stable")]
        legs, points = legs[rows], points[rows]
        kept = once_each(legs, points, lap_partners(legs, member, scene))
        return Strip(plane, start, end, legs[kept], points[kept])

    def only(self, which: np.ndarray) -> "Strip":
        return Strip(self.plane, self.start, self.end, self.legs[which], self.points[which])

    @property
    def middle_half(self) -> tuple[float, float]:
        quarter = (self.end - self.start) / 4
        return self.start + quarter, self.end - quarter

    @property
    def _squareness(self) -> Array:
        flat = self.legs.directions[:, :2]
        return np.abs(flat @ self.plane.normal[:2]) / np.hypot(*flat.T)

    @property
    def steel_per_metre(self) -> float:
        """In the weakest stretch of the middle half, each bar spread up to halfway to its neighbours."""
        if not len(self.points):
            return 0.0
        positions, (start, end) = self.points[:, 0], self.middle_half
        outer = np.minimum(np.diff(positions)[[0, -1]] / 2, 0.25) if len(positions) > 1 else (0.05, 0.05)
        edges = np.concatenate(
            [[positions[0] - outer[0]], (positions[1:] + positions[:-1]) / 2, [positions[-1] + outer[1]]]
        )
        marks = np.linspace(start, end, 1 + max(int((end - start) / _STRETCH), 1))
        before = np.interp(marks, edges, np.concatenate([[0.0], np.cumsum(self.legs.areas * self._squareness)]))
        return float((np.diff(before) / np.diff(marks)).min())

    def widest(self, whole: bool = False) -> tuple[float, float]:
        """The widest spacing that reaches into the middle half, or in the `whole` strip, and where it is."""
        positions, (start, end) = self.points[:, 0], self.middle_half
        first = self.start if whole else positions[positions <= start].max(initial=self.start)
        last = self.end if whole else positions[positions >= end].min(initial=self.end)
        a, b = widest_gap(positions, first, last)
        return round((b - a) * (float(np.median(self._squareness)) if len(positions) else 1.0), 4), (a + b) / 2

    @property
    def steel(self) -> Value[str]:
        return weakest_steel(self.legs.sets[number] for number in np.unique(self.legs.set_numbers))

    @property
    def diameter(self) -> float:
        return float(self.legs.diameters.min()) if len(self.legs) else 0.0

    @property
    def listed(self) -> Text:
        """Such as "ø8 c/15"."""
        if len(self.points) < 2:
            return say("bars", count=1, diameter=round(self.diameter / MM, 1)) if len(self.points) else say("no-bar")
        spacing = float(np.median(np.diff(self.points[:, 0])) * np.median(self._squareness))
        usual = float(np.sort(self.legs.diameters)[len(self.legs) // 2])
        return say("spaced", diameter=round(usual / MM, 1), spacing=round(spacing / CM, 1))
