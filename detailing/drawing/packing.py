"""Shares a subject's blocks among sheets, each on the smallest paper that holds it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ...model.sheet_settings import Sheets
from .blocks import Block
from .sheet import Paper, Strip
from .tables import STRIP_TABLE, Table

PAPERS = (Paper("A3", 420, 297), Paper("A2", 594, 420), Paper("A1", 841, 594), Paper("A0", 1189, 841))
SCALES = (5, 10, 20, 25, 50, 75, 100, 125, 150, 200, 250, 500, 1000, 2000, 5000)

LEFT_MARGIN = 20.0
MARGIN = 10.0
STRIP = 180.0
"""The width of the title block and of all that stands above it."""
STRIP_PAD = (STRIP - STRIP_TABLE) / 2

_PAD = 8.0  # between the frame and a drawing
_GAP = 15.0  # between drawings
_STRIP_GAP = 5.0

Room = tuple[float, float]
Rectangle = tuple[float, float, float, float]


@dataclass(frozen=True, eq=False)
class Page:
    """Where things go on one paper: each with its lower left corner."""

    paper: Paper
    drawings: list[tuple[Block, float, float]]
    strip: list[tuple[Table | Block, float, float]]
    table_width: float


def paper_named(name: str) -> Paper:
    return next(paper for paper in PAPERS if paper.name == name)


def drawing_room(settings: Sheets) -> Room:
    """The width and height, in mm, that the project's paper has for drawings, left of the strip."""
    return _room_on(paper_named(settings.paper))


def _room_on(paper: Paper) -> Room:
    return paper.width - LEFT_MARGIN - MARGIN - STRIP - 2 * _PAD, paper.height - 2 * (MARGIN + _PAD)


def papers_too_small(block: Block) -> int:
    """How many of the standard papers cannot hold it."""
    return sum(not fits(block, _room_on(paper)) for paper in PAPERS)


def fits(block: Block, room: Room) -> bool:
    return block.width <= room[0] and block.height <= room[1]


def fitted(draw: Callable[[int], Block], scale: int, room: Room) -> Block:
    """The drawing at `scale`, or at the first coarser standard scale at which it fits.

    Text does not shrink with the scale, so the search stops when a step gains next to nothing.
    """
    block = draw(scale)
    for coarser in (step for step in SCALES if step > scale):
        if fits(block, room):
            break
        smaller = draw(coarser)
        if _excess(smaller, room) > 0.98 * _excess(block, room) and not fits(smaller, room):
            break
        block = smaller
    return block


def _excess(block: Block, room: Room) -> float:
    return max(block.width / room[0], block.height / room[1])


def pack(blocks: Sequence[Block], strip: Strip | None, paper: Paper, foot: float) -> list[Page]:
    """Every block once, in order. `foot` is the height that the title block and the notes take of the strip.

    A block too big for `paper` gets a larger one, and past A0 a sheet made to measure. Tables are
    narrowed where that allows a smaller paper.
    """
    pages = []
    rest = list(blocks)
    while rest:

        def page_of(count: int, size: Paper, squeezed: bool = False) -> Page | None:
            chosen = rest[:count]
            side = strip(chosen) if strip else ()
            page = _page(chosen, side, size, foot, STRIP_TABLE)
            if page or not squeezed or not side:
                return page
            least = max(item.least_width if isinstance(item, Table) else item.width for item in side)
            return _page(chosen, side, size, foot, min(least, STRIP_TABLE))

        size = next(size for size in _from(paper, rest[0]) if page_of(1, size))
        count = _most(lambda count, size=size: page_of(count, size) is not None, len(rest))
        smaller = (other for other in PAPERS if other.width < size.width and other.width <= paper.width)
        pages.append(next(page for other in (*smaller, size) if (page := page_of(count, other, squeezed=True))))
        del rest[:count]
    return pages


def _from(paper: Paper, block: Block) -> Iterator[Paper]:
    yield from (other for other in PAPERS if other.width >= paper.width)
    height = max(PAPERS[-1].height, math.ceil(block.height + 2 * (MARGIN + _PAD)))
    width = max(PAPERS[-1].width, math.ceil(block.width + LEFT_MARGIN + MARGIN + STRIP + 2 * _PAD))
    while True:
        yield Paper(f"{width}x{height}", width, height)
        width, height = width + 210, height + 20


def _most(holds: Callable[[int], bool], limit: int) -> int:
    """The largest count up to `limit` that holds, given that 1 does."""
    low, high = 1, 2
    while high <= limit and holds(high):
        low, high = high, 2 * high
    high = min(high, limit + 1)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


def _page(
    blocks: Sequence[Block], side: Sequence[Table | Block], paper: Paper, foot: float, table_width: float
) -> Page | None:
    top, right = paper.height - MARGIN, paper.width - MARGIN
    most = int((right - LEFT_MARGIN) // STRIP) if table_width == STRIP_TABLE else 1
    columns = _columns(side, top - MARGIN - 2 * STRIP_PAD, foot, most)
    if columns is None:
        return None
    strip: list[tuple[Table | Block, float, float]] = []
    taken: list[Rectangle] = [(right - STRIP, MARGIN, right, MARGIN + foot)]
    left = right
    for column in reversed(columns):
        width = max([table_width, *(item.width for item in column if isinstance(item, Block))]) + 2 * STRIP_PAD
        left, y, placed = left - width, top - STRIP_PAD, []
        for item in column:
            placed.append((item, left + STRIP_PAD, y - item.height))
            y -= item.height + _STRIP_GAP
        strip[:0] = placed
        taken += [(left, y + _STRIP_GAP, left + width, top)] if column else []
    inside = (LEFT_MARGIN + _PAD, MARGIN + _PAD, right - _PAD, top - _PAD)
    taken = [(x0 - _PAD, y0 - _PAD, x1 + _PAD, y1 + _PAD) for x0, y0, x1, y1 in taken]
    drawings = _shelved(blocks, inside, taken) or _nested(blocks, inside, taken)
    return Page(paper, drawings, strip, table_width) if drawings and left >= LEFT_MARGIN else None


def _columns(side: Sequence[Table | Block], height: float, foot: float, most: int) -> list[list[Table | Block]] | None:
    """The strip's content in as few columns as hold it. The last one stands on the notes."""
    if height < foot:
        return None
    for count in range(1, most + 1):
        waiting, columns = list(side), []
        for room in [*[height] * (count - 1), height - foot]:
            columns.append([])
            while waiting:
                item = waiting[0]
                whole = (item, None) if item.height <= room else (None, item)
                part, rest = item.split(room) if isinstance(item, Table) else whole
                if part is None:
                    break
                columns[-1].append(part)
                waiting[:1] = [rest] if rest else []
                room -= part.height + _STRIP_GAP
        if not waiting:
            return columns
    return None


def _shelved(
    blocks: Sequence[Block], inside: Rectangle, taken: list[Rectangle]
) -> list[tuple[Block, float, float]] | None:
    """In rows from the top left. A low block goes under the one before it while the row has room."""
    left, bottom, right, top = inside
    placed: list[tuple[Block, float, float]] = []
    row_top, row_bottom, row_right = top, top + _GAP, left - _GAP

    def free(block: Block, x: float, y: float) -> bool:
        own = (x, y, x + block.width, y + block.height)
        return own[2] <= right and y >= bottom and not any(_overlap(own, other) for other in taken)

    for block in blocks:
        under = (placed[-1][1], placed[-1][2] - _GAP - block.height) if placed else None
        if under and under[1] >= row_bottom and free(block, *under):
            x, y = under
        elif not free(block, x := row_right + _GAP, y := row_top - block.height):
            row_top, row_right = row_bottom - _GAP, left - _GAP
            if not free(block, x := left, y := row_top - block.height):
                return None
        placed.append((block, x, y))
        row_bottom, row_right = min(row_bottom, y), max(row_right, x + block.width)
    return placed


def _nested(
    blocks: Sequence[Block], inside: Rectangle, taken: list[Rectangle]
) -> list[tuple[Block, float, float]] | None:
    """Where rows waste too much: each block in the highest space that holds it, and there to the left."""
    spaces = [inside]
    for other in taken:
        spaces = _without(spaces, other)
    placed = []
    for block in blocks:
        roomy = [space for space in spaces if fits(block, (space[2] - space[0], space[3] - space[1]))]
        if not roomy:
            return None
        x, _, _, top = min(roomy, key=lambda space: (-space[3], space[0]))
        placed.append((block, x, top - block.height))
        spaces = _without(spaces, (x - _GAP, top - block.height - _GAP, x + block.width + _GAP, top + _GAP))
    return placed


def _overlap(a: Rectangle, b: Rectangle) -> bool:
    return a[0] < b[2] - 1e-6 and b[0] < a[2] - 1e-6 and a[1] < b[3] - 1e-6 and b[1] < a[3] - 1e-6


def _without(spaces: list[Rectangle], taken: Rectangle) -> list[Rectangle]:
    """The largest free rectangles, which may overlap, that are left."""
    kept = [space for space in spaces if not _overlap(space, taken)]
    a, b, c, d = taken
    pieces = [
        piece
        for x0, y0, x1, y1 in (space for space in spaces if _overlap(space, taken))
        for piece in ((x0, y0, a, y1), (c, y0, x1, y1), (x0, y0, x1, b), (x0, d, x1, y1))
        if piece[0] < piece[2] and piece[1] < piece[3]
    ]
    for x0, y0, x1, y1 in sorted(pieces, key=lambda piece: (piece[0] - piece[2]) * (piece[3] - piece[1])):
        if not any(p <= x0 and q <= y0 and r >= x1 and s >= y1 for p, q, r, s in kept):
            kept.append((x0, y0, x1, y1))
    return kept
