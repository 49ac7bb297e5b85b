"""Finds the runs of bars whose length changes from one to the next, as along a skew edge or a haunch."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...model.bars import BarSet
from ...model.geometry.centreline import Centreline
from ...model.geometry.plane import Array, Z, cross, unit
from ...rules.units import CM
from .shapes import whole_cm

_LEAST_LENGTHS = 4  # fewer different lengths than this are clearer as separate marks
_MOST_REPEATS = 4  # a length may come back on the other face and on the other side of a symmetric member
_STEEPEST = 4.0  # an edge that runs more nearly along the bars than this is a step, and ends the run
_SPACINGS = (2 * CM, 50 * CM)


@dataclass(frozen=True, eq=False)
class _Bar:
    owner: BarSet
    line: Centreline

    @property
    def middle(self) -> Array:
        return (self.line.corners.min(axis=0) + self.line.corners.max(axis=0)) / 2

    def alone(self, index: int) -> BarSet:
        elements = self.owner.elements[index : index + 1]
        return replace(self.owner, line=self.line, offsets=np.zeros((1, 3)), elements=elements)


def split_varying(sets: Sequence[BarSet]) -> tuple[list[list[BarSet]], list[BarSet]]:
    """The runs of varying length, each as single bars in order, and the sets that are in none."""
    families: defaultdict[object, list[BarSet]] = defaultdict(list)
    for bars in sets:
        if bars.count <= _MOST_REPEATS:
            families[bars.diameter, bars.steel.value, bars.role, _heading(bars.line)].append(bars)
    runs: list[list[BarSet]] = []
    rest: list[BarSet] = []
    broken: set[BarSet] = set()
    for family in (f for f in families.values() if len(f) >= _LEAST_LENGTHS):
        singles = {
            _Bar(bars, Centreline(bars.line.corners + offset, bars.line.radii)): index
            for bars in family
            for index, offset in enumerate(bars.offsets)
        }
        chains = [chain for chain in _chains(list(singles)) if _varies(chain)]
        chained = {bar for chain in chains for bar in chain}
        broken.update(bar.owner for bar in chained)
        runs += [[bar.alone(singles[bar]) for bar in chain] for chain in chains]
        rest += [bar.alone(index) for bar, index in singles.items() if bar.owner in broken and bar not in chained]
    return runs, [*(bars for bars in sets if bars not in broken), *rest]


def _heading(line: Centreline) -> tuple[int, ...]:
    """Equal for bars whose legs are parallel, from whichever end they were drawn."""
    directions = np.rint(line.directions * 20 + 0.013).astype(int)
    backwards = np.rint(-line.directions[::-1] * 20 + 0.013).astype(int)
    return max(tuple(directions.ravel().tolist()), tuple(backwards.ravel().tolist()))


def _varies(chain: list[_Bar]) -> bool:
    lengths = {whole_cm(bar.line.length) for bar in chain}
    return len(lengths) >= max(_LEAST_LENGTHS, len(chain) / _MOST_REPEATS)


def _chains(bars: list[_Bar]) -> list[list[_Bar]]:
    """Bars side by side at one spacing."""
    line = bars[0].line
    along = line.main_direction
    middles = np.array([bar.middle for bar in bars])
    step = line.plane.normal if line.plane else _step_direction(along, middles)
    step = step if step @ (1, 0.1, 0.01) > 0 else -step
    places = middles @ np.array([step, cross(step, along), along]).T
    reaches = [float(np.ptp(bar.line.corners @ along)) / 2 for bar in bars]
    chains: list[list[int]] = []
    growing: list[list[int]] = []
    for i in np.lexsort(places.round(3).T[::-1]).tolist():
        growing = [chain for chain in growing if places[i, 0] - places[chain[-1], 0] <= _SPACINGS[1]]
        fitting = [chain for chain in growing if _continues(chain, i, places, reaches)]
        if fitting:
            min(fitting, key=lambda chain, i=i: np.abs(places[i, 1:] - places[chain[-1], 1:]).sum()).append(i)
        else:
            chains.append([i])
            growing.append(chains[-1])
    return [[bars[i] for i in chain] for chain in chains]


def _step_direction(along: Array, middles: Array) -> Array:
    """The direction, square to straight bars, in which they are spread most."""
    if abs(along[2]) > 0.99:
        spread = middles[:, :2] - middles[:, :2].mean(axis=0)
        return np.append(np.linalg.eigh(spread.T @ spread)[1][:, 1], 0)
    return max((unit(cross(Z, along)), Z), key=lambda direction: np.ptp(middles @ direction))


def _continues(chain: list[int], i: int, places: Array, reaches: list[float]) -> bool:
    gap, aside, along = places[i] - places[chain[-1]]
    jump = abs(along) + abs(reaches[i] - reaches[chain[-1]])  # of the end that moves most
    if gap < _SPACINGS[0] or abs(aside) > gap / 2 or jump > _STEEPEST * gap:
        return False
    return len(chain) < 2 or abs(gap - (places[chain[1], 0] - places[chain[0], 0])) < 1 * CM
