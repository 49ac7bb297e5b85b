"""The levels that get a form plan, and the one that each member belongs to."""

from collections import Counter
from collections.abc import Sequence

from ..members import Floor
from ..values import Kind
from .parts import Part

_AT_STOREY = 1.0  # a beam or slab this near to a storey's level is on that storey's plan
_FAR = 2.0


def floors_of(storeys: Sequence[tuple[float, str]], parts: Sequence[Part]) -> list[Floor]:
    """The storeys, one per level, and the levels where real floors lie that no storey is near."""
    used = Counter(part.record.element.storey for part in parts)
    floors: list[Floor] = []
    for level, name in sorted(storeys, key=lambda storey: -used[storey[1]]):
        if all(abs(level - floor.level) > 0.02 for floor in floors):
            repeated = any(name == floor.name for floor in floors)
            floors.append(Floor(level, f"{name} ({level:+.2f})" if repeated else name))
    decks = [p for p in parts if p.is_concrete and p.kind in (Kind.BEAM, Kind.SLAB) and p.height < 2.5]
    astray = [part for part in decks if _distance(part.solid.top, floors) > _AT_STOREY]
    weights: Counter[float] = Counter()
    for part in astray:
        weights[round(part.solid.top, 2)] += part.box.length * (part.box.width if part.kind is Kind.SLAB else 1.0)  # type: ignore[assignment]
    for level, weight in weights.most_common():
        if _distance(level, floors) > (_AT_STOREY if weight >= 25 else _FAR):
            floors.append(Floor(level + 0.0, f"{level + 0.0:+.2f}"))
    if not floors:
        level = round(min((part.solid.bottom for part in parts), default=0.0), 2) + 0.0
        floors.append(Floor(level, f"{level:+.2f}"))
    return sorted(floors)


def floor_at(height: float, floors: Sequence[Floor], storey: str = "") -> Floor:
    """The nearest floor, or the storey that the file names if that is hardly farther."""
    return min(floors, key=lambda floor: round(abs(floor.level - height), 3) - (0.6 if floor.name == storey else 0))


def _distance(level: float, floors: Sequence[Floor]) -> float:
    return min((abs(level - floor.level) for floor in floors), default=1e9)
