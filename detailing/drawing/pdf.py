"""Writes the set as one vector PDF, in black and grey, with text that can be searched and a bookmark for each sheet."""

import math
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path

from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pathobject import PDFPathObject

from .layers import PENS, Layer
from .lettering import WIDTH_FACTOR
from .primitives import Circle, Dimension, Hatch, Label, Pattern, Point, Polyline, Primitive, heading
from .sheet import Sheet

_FONT = "Helvetica"
_EVEN_ODD = 0  # the fill rule that leaves islands empty
_CAPITAL = 0.718  # its capitals' height, in ems
_STAND_INS = str.maketrans({"⌀": "ø", "≥": ">", "≤": "<", "−": "-"})


def write_pdf(sheets: Iterable[Sheet], path: Path) -> None:
    canvas = Canvas(str(path), invariant=True, pageCompression=True)
    canvas.setCreator("Estribo")
    for number, sheet in enumerate(sheets):
        title = sheet.title_block
        if not number:
            canvas.setTitle(title.fields["OBRA"].text)
            canvas.setAuthor(title.fields["ESCRITORIO"].text)
            canvas.setSubject("")
        canvas.setPageSize((sheet.paper.width * mm, sheet.paper.height * mm))
        canvas.bookmarkPage(sheet.stem)
        canvas.addOutlineEntry(f"{sheet.stem} {sheet.title}", sheet.stem)
        _draw(canvas, [*sheet.items, *(i.moved(title.x, title.y) for i in (*title.lines, *title.fields.values()))])
        canvas.showPage()
    canvas.showOutline()
    canvas.save()


def _draw(canvas: Canvas, items: Sequence[Primitive]) -> None:
    """Hatches, then the lines pen by pen with the grey under the black, then the text."""
    canvas.scale(mm, mm)
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    strokes: dict[Layer, list[str]] = {layer: [] for layer in Layer}
    labels = []
    for item in items:
        match item:
            case Hatch():
                _hatch(canvas, item)
            case Polyline():
                strokes[item.layer].append(_stroke(item.outline()))
            case Dimension():
                strokes[Layer.DIMENSION] += map(_stroke, item.strokes())
                strokes[Layer.TEXT] += map(_stroke, item.ticks())
                labels.append(item.label)
            case Label():
                labels.append(item)
    for layer, lines in sorted(strokes.items(), key=lambda entry: -PENS[entry[0]].grey):
        if lines:
            _take_pen(canvas, layer)
            canvas.addLiteral("\n".join(lines))
    for circle in (item for item in items if isinstance(item, Circle)):
        _take_pen(canvas, circle.layer)
        canvas.circle(*circle.centre, circle.radius, stroke=not circle.filled, fill=circle.filled)
    _write(canvas, labels)


def _stroke(points: Sequence[Point]) -> str:
    return "{:.2f} {:.2f} m ".format(*points[0]) + "".join(f"{x:.2f} {y:.2f} l " for x, y in points[1:]) + "S"


def _take_pen(canvas: Canvas, layer: Layer) -> None:
    canvas.setLineWidth(PENS[layer].width)
    canvas.setStrokeGray(PENS[layer].grey)
    canvas.setDash(list(PENS[layer].dashes))


def _hatch(canvas: Canvas, hatch: Hatch) -> None:
    boundary = PDFPathObject()
    for ring in hatch.rings:
        boundary.moveTo(*ring[0])
        for point in ring[1:]:
            boundary.lineTo(*point)
        boundary.close()
    canvas.saveState()
    if hatch.pattern is Pattern.SOLID:
        canvas.drawPath(boundary, stroke=0, fill=1, fillMode=_EVEN_ODD)
    else:
        canvas.clipPath(boundary, stroke=0, fillMode=_EVEN_ODD)
        _take_pen(canvas, hatch.layer)
        canvas.addLiteral("\n".join(map(_stroke, _ruling(hatch.rings[0], hatch.pattern.angle, hatch.pattern.spacing))))
    canvas.restoreState()


def _ruling(ring: Sequence[Point], angle: float, spacing: float) -> list[list[Point]]:
    """Parallel lines that cover a ring, in step with those of its neighbours."""
    cos, sin = heading(angle)
    along, across = [x * cos + y * sin for x, y in ring], [y * cos - x * sin for x, y in ring]
    ends = min(along), max(along)
    steps = range(math.ceil(min(across) / spacing), math.floor(max(across) / spacing) + 1)
    return [[(u * cos - k * spacing * sin, u * sin + k * spacing * cos) for u in ends] for k in steps]


def _write(canvas: Canvas, labels: Sequence[Label]) -> None:
    writer, size = canvas.beginText(), 0.0
    writer.setHorizScale(100 * WIDTH_FACTOR)
    for label in (label for label in labels if label.text):
        if size != label.height / _CAPITAL:
            size = label.height / _CAPITAL
            writer.setFont(_FONT, size)
        text, (cos, sin) = _western(label.text), heading(label.angle)
        back = label.align.share * stringWidth(text, _FONT, size) * WIDTH_FACTOR
        writer.setTextTransform(cos, sin, -sin, cos, label.at[0] - back * cos, label.at[1] - back * sin)
        writer.textOut(text)
    canvas.drawText(writer)


def _western(text: str) -> str:
    """The text in the letters that the standard PDF fonts have: others lose their accent, or become `?`."""
    if text.isascii():
        return text
    letters = (
        letter.encode("cp1252", "ignore") or unicodedata.normalize("NFKD", letter)[0].encode("cp1252", "replace")
        for letter in text.translate(_STAND_INS)
    )
    return b"".join(letters).decode("cp1252")
