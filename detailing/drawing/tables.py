"""Ruled tables. A table is data until it is drawn, so that a long one can go on in another column."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from .blocks import Block
from .layers import Layer
from .lettering import HEADING, NORMAL, printable, shortened, text_width
from .primitives import Align, Label, Polyline, Primitive, rectangle

STRIP_TABLE = 174.0
"""The width of a table in a sheet's strip."""
ROW = 4.8
_TITLE_ROW = 7.0
_PAD = 1.5

Row = Sequence[str] | str
"""One cell per column, or a single text across them all, such as the name of a group."""


@dataclass(frozen=True, eq=False)
class Table:
    title: str
    header: Sequence[str]
    """A line break in a cell gives the header two lines."""
    rows: Sequence[Row]
    align: str = ""
    """A letter for each column: l, c or r. Centred by default."""
    groups: int = 1
    """How many times the columns repeat side by side; a thick rule parts them."""

    @property
    def _head(self) -> float:
        return ROW + 3.8 * max(cell.count("\n") for cell in self.header)

    @property
    def height(self) -> float:
        return _TITLE_ROW + self._head + ROW * len(self.rows)

    @property
    def least_width(self) -> float:
        return sum(self._widths(None))

    def split(self, height: float) -> "tuple[Table | None, Table | None]":
        """The part that fits in a height and the rest, which repeats the header and the open group's name."""
        count = int((height - _TITLE_ROW - self._head + 1e-6) // ROW)
        if count >= len(self.rows):
            return self, None
        if count < 4:
            return None, self
        count -= isinstance(self.rows[count - 1], str)
        groups = [row for row in self.rows[:count] if isinstance(row, str)]
        again = [] if isinstance(self.rows[count], str) else groups[-1:]
        return replace(self, rows=self.rows[:count]), replace(self, rows=[*again, *self.rows[count:]])

    def folded(self, width: float = STRIP_TABLE) -> "Table":
        """The same rows in as many groups of columns side by side as fit in a width, to be read downwards."""
        groups = max(1, min(int(width // sum(self._needed())), len(self.rows)))
        count = math.ceil(len(self.rows) / groups)
        groups = math.ceil(len(self.rows) / count) if count else 1
        rows = [*self.rows, *[[""] * len(self.header)] * (count * groups - len(self.rows))]
        folded = [[cell for row in rows[k::count] for cell in row] for k in range(count)]
        return Table(self.title, [*self.header] * groups, folded, self.align.ljust(len(self.header)) * groups, groups)

    def blocks(self, height: float) -> list[Block]:
        """Drawn in parts no higher than `height`."""
        part, rest = self.split(height)
        return [(part or self).block(), *(rest.blocks(height) if part and rest else [])]

    def block(self, width: float | None = None) -> Block:
        """Drawn as wide as its text needs, or to a given width, shortening the widest cells if it must."""
        widths = self._widths(width)
        edges = [0.0, *accumulate(widths)]
        width, top = edges[-1], self.height - _TITLE_ROW
        title = shortened(self.title, width, HEADING)
        items: list[Primitive] = [rectangle(0, 0, width, top, Layer.TABLE)]
        items += [Label(title, (width / 2, top + 2.5), HEADING, align=Align.CENTRE)] if title else []
        for left, room, cell in zip(edges, widths, self.header, strict=False):
            lines = cell.split("\n")
            first = top - self._head / 2 - NORMAL / 2 + 1.9 * (len(lines) - 1)
            for k, line in enumerate(lines):
                items += _cell(line, left, room, first - 3.8 * k, Align.CENTRE)
        aligns = [{"l": Align.LEFT, "r": Align.RIGHT}.get(c, Align.CENTRE) for c in self.align.ljust(len(widths))]
        y = top - self._head
        ruled = [[top, y]]
        for row in self.rows:
            items.append(Polyline(((0.0, y), (width, y)), Layer.TABLE))
            baseline = y - (ROW + NORMAL) / 2
            if isinstance(row, str):
                items += _cell(row, 0.0, width, baseline, Align.LEFT)
                ruled.append([y - ROW, y - ROW])
            else:
                for cell, left, room, align in zip(row, edges, widths, aligns, strict=False):
                    items += _cell(cell, left, room, baseline, align)
                ruled[-1][1] = y - ROW
            y -= ROW
        items += [Polyline(((x, a), (x, b)), Layer.TABLE) for a, b in ruled if a > b for x in edges[1:-1]]
        step = len(widths) // self.groups
        items += [Polyline(((x, 0.0), (x, top)), Layer.CUT) for x in edges[step:-1:step]]
        return Block(tuple(items), width, self.height)

    def _needed(self) -> list[float]:
        cells = [self.header, *(row for row in self.rows if not isinstance(row, str))]
        return [max(text_width(row[k]) for row in cells) + 2 * _PAD for k in range(len(self.header))]

    def _widths(self, total: float | None) -> list[float]:
        needed = self._needed()
        if total is None:
            spanning = [text_width(row) + 2 * _PAD for row in self.rows if isinstance(row, str)]
            total = max(sum(needed), text_width(self.title, HEADING) + 0.1, *spanning)
        if sum(needed) <= total + 1e-6:
            return [width + (total - sum(needed)) / len(needed) for width in needed]
        ordered = sorted(needed)
        cap = max((total - sum(ordered[:k])) / (len(ordered) - k) for k in range(len(ordered)))
        return [min(width, cap) for width in needed]


def _cell(text: str, left: float, width: float, baseline: float, align: Align) -> list[Label]:
    text = shortened(printable(text), width - 2 * _PAD + 1e-3)
    return [Label(text, (left + _PAD + align.share * (width - 2 * _PAD), baseline), align=align)] if text else []
