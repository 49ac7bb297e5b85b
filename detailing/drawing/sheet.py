"""A subject to be drawn, and a finished sheet."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...model.members import Member
from ...rules.text import Text
from .blocks import Block
from .primitives import Label, Primitive
from .tables import Table

Strip = Callable[[Sequence[Block]], Sequence[Table | Block]]
"""Gives what stands in a sheet's right-hand strip, from the blocks on that sheet. Packing calls it many times."""


@dataclass(frozen=True, eq=False)
class Subject:
    """Drawings that share sheets with one another and with nothing else."""

    code: str
    """For the sheet code, such as "FOR" or "VIG"."""
    title: str
    blocks: Sequence[Block]
    """In reading order."""
    members: Sequence[Member] = ()
    """Those whose concrete, exposure and cover the notes give."""
    notes: Sequence[Text] = ()
    """After the general ones."""
    strip: Strip | None = None


@dataclass(frozen=True)
class Paper:
    name: str
    width: float
    height: float


@dataclass(frozen=True, eq=False)
class TitleBlock:
    lines: tuple[Primitive, ...]
    """What is the same on every sheet, from the title block's own lower left corner."""
    fields: dict[str, Label]
    """By attribute tag, from the same corner."""
    x: float
    y: float


@dataclass(frozen=True, eq=False)
class Sheet:
    stem: str
    """The sheet's code: unique in the set, and safe as a file name."""
    title: str
    paper: Paper
    scale: float
    """Of the main view, which the DXF holds at true size."""
    blocks: tuple[Block, ...]
    """The subject's blocks that are on it."""
    items: tuple[Primitive, ...]
    """All but the title block, from the paper's lower left corner."""
    title_block: TitleBlock
