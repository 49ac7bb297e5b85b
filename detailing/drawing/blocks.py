"""Finished drawings, and how they are put side by side or one above another."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from .lettering import HEADING, LINE_PITCH, NORMAL, printable
from .primitives import Align, Label, Point, Primitive


@dataclass(frozen=True, eq=False)
class Block:
    """Primitives inside the rectangle from (0, 0) to (width, height). It stays whole on one sheet."""

    items: tuple[Primitive, ...]
    width: float
    height: float
    scales: tuple[float, ...] = ()
    """Of its views, the main one first."""
    origin: Point = (0.0, 0.0)
    """Where the (0, 0) of its first view lies."""
    tag: Any = None
    """Whatever the maker wants back once the block is on a sheet."""

    @staticmethod
    def around(items: Sequence[Primitive], scales: tuple[float, ...] = (), origin: Point = (0.0, 0.0)) -> "Block":
        if not items:
            return Block((), 0.0, 0.0)
        xs, ys = zip(*(point for item in items for point in item.outline()), strict=True)
        left, bottom = min(xs), min(ys)
        moved = tuple(item.moved(-left, -bottom) for item in items)
        return Block(moved, max(xs) - left, max(ys) - bottom, scales, (origin[0] - left, origin[1] - bottom))

    def at(self, x: float, y: float) -> list[Primitive]:
        """Its primitives with the lower left corner at a point."""
        return [item.moved(x, y) for item in self.items]

    def tagged(self, tag: Any) -> "Block":
        return replace(self, tag=tag)


def beside(blocks: Iterable[Block], gap: float = 10.0, align: str = "top") -> Block:
    """From left to right, aligned by "top", "middle", "bottom", or "origin": the y = 0 of their views."""
    placed, x = [], 0.0
    for block in (block for block in blocks if block.items):
        y = block.origin[1] if align == "origin" else block.height * {"top": 1, "middle": 0.5, "bottom": 0}[align]
        placed.append((block, x, -y))
        x += block.width + gap
    return _joined(placed)


def stacked(blocks: Iterable[Block], gap: float = 6.0, align: str = "left") -> Block:
    """From the top down, aligned by "left", "centre", "right", or "origin": the x = 0 of their views."""
    placed, y = [], 0.0
    for block in (block for block in blocks if block.items):
        x = block.origin[0] if align == "origin" else block.width * Align(align).share
        placed.append((block, -x, y - block.height))
        y -= block.height + gap
    return _joined(placed)


def flowed(blocks: Iterable[Block], width: float, gap: float = 10.0) -> Block:
    """From left to right, starting a new row where `width` would be passed."""
    rows: list[list[Block]] = []
    for block in blocks:
        if not rows or sum(b.width + gap for b in rows[-1]) + block.width > width:
            rows.append([])
        rows[-1].append(block)
    return stacked((beside(row, gap) for row in rows), gap)


def _joined(placed: list[tuple[Block, float, float]]) -> Block:
    if not placed:
        return Block((), 0.0, 0.0)
    left, bottom = min(x for _, x, _ in placed), min(y for _, _, y in placed)
    main, main_x, main_y = next((entry for entry in placed if entry[0].scales), placed[0])
    return Block(
        tuple(item for block, x, y in placed for item in block.at(x - left, y - bottom)),
        max(x + block.width for block, x, _ in placed) - left,
        max(y + block.height for block, _, y in placed) - bottom,
        tuple(dict.fromkeys(scale for block, _, _ in placed for scale in block.scales)),
        (main.origin[0] + main_x - left, main.origin[1] + main_y - bottom),
    )


def paragraph(lines: Iterable[str], height: float = NORMAL) -> Block:
    """Lines of text, flush left."""
    labels = (Label(printable(line), (0.0, -k * height * LINE_PITCH), height) for k, line in enumerate(lines))
    return Block.around([label for label in labels if label.text])


def titled(block: Block, title: str, subtitle: str = "", height: float = HEADING, align: str = "left") -> Block:
    """The block under a title and a smaller line, such as its scale."""
    head = stacked([paragraph(title.split("\n"), height), paragraph([subtitle])], 2.2, align)
    return stacked([head, block], 4.0, align).tagged(block.tag)
