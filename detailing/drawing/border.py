"""The frame and the title block, after NBR 16752."""

from collections.abc import Mapping

from ...rules.text import Catalogue, Lang
from .layers import Layer
from .lettering import HEADING, NORMAL, SMALL, TITLE, printable, shortened, text_width
from .packing import LEFT_MARGIN, MARGIN, STRIP
from .primitives import Label, Polyline, Primitive, rectangle
from .sheet import Paper, TitleBlock

say = Catalogue(__file__)

# From the top: each row's height and its cells, as the field, its attribute tag, its width and its text height.
_ROWS = (
    (10.0, (("office", "ESCRITORIO", 90, HEADING), ("owner", "PROPRIETARIO", 90, HEADING))),
    (10.0, (("work", "OBRA", 180, HEADING),)),
    (13.0, (("title", "TITULO", 180, TITLE),)),
    (
        9.0,
        (
            ("engineer", "RESPONSAVEL", 70, NORMAL),
            ("crea", "CREA", 32, NORMAL),
            ("art", "ART", 38, NORMAL),
            ("signature", "", 40, NORMAL),
        ),
    ),
    (
        9.0,
        (
            ("author", "AUTOR", 45, NORMAL),
            ("approver", "APROVADOR", 45, NORMAL),
            ("date", "DATA", 30, NORMAL),
            ("scale", "ESCALA", 35, NORMAL),
            ("paper", "FORMATO", 25, NORMAL),
        ),
    ),
    (12.0, (("code", "CODIGO", 120, HEADING), ("revision", "REVISAO", 22, HEADING), ("sheet", "FOLHA", 38, TITLE))),
)
TITLE_BLOCK_HEIGHT = sum(height for height, _ in _ROWS)
_INSET = 1.8
_MARK = 5.0  # how far a centring mark passes the frame


def frame(paper: Paper) -> list[Primitive]:
    """The frame, and the four centring marks, which start at the paper's edges."""
    width, height = paper.width, paper.height
    x, y = width / 2, height / 2
    on_the_title_block = x > width - MARGIN - STRIP
    marks = (
        ((0.0, y), (LEFT_MARGIN + _MARK, y)),
        ((width, y), (width - MARGIN, y)),
        ((x, 0.0), (x, MARGIN + (0 if on_the_title_block else _MARK / 2))),
        ((x, height), (x, height - MARGIN - _MARK / 2)),
    )
    border = rectangle(LEFT_MARGIN, MARGIN, width - MARGIN, height - MARGIN, Layer.FRAME)
    return [border, *(Polyline(mark, Layer.FRAME) for mark in marks)]


def title_block(values: Mapping[str, str], paper: Paper, lang: Lang) -> TitleBlock:
    lines: list[Primitive] = [rectangle(0, 0, STRIP, TITLE_BLOCK_HEIGHT, Layer.FRAME)]
    fields = {}
    top = TITLE_BLOCK_HEIGHT
    for height, cells in _ROWS:
        left, bottom = 0.0, top - height
        lines += [Polyline(((0.0, bottom), (STRIP, bottom)), Layer.TABLE)] if bottom else []
        for name, tag, width, size in cells:
            lines += [Polyline(((left, bottom), (left, top)), Layer.TABLE)] if left else []
            lines.append(Label(say(f"field-{name}")(lang), (left + _INSET, top - SMALL - 1.2), SMALL))
            if tag:
                text, size = _fitting(printable(values[name]), width - 2 * _INSET, size)
                fields[tag] = Label(text, (left + _INSET, bottom + _INSET), size)
            left += width
        top = bottom
    return TitleBlock(tuple(lines), fields, paper.width - MARGIN - STRIP, MARGIN)


def _fitting(text: str, width: float, largest: float) -> tuple[str, float]:
    sizes = (size for size in (TITLE, HEADING, NORMAL) if size <= largest and text_width(text, size) <= width)
    size = next(sizes, SMALL)
    return shortened(text, width, size), size
