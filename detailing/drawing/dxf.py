"""Writes a sheet as DXF. Model space is in millimetres, with the main view at true size."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import ezdxf
from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.filemanagement import new
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf import const

from .layers import PENS, Layer
from .lettering import NORMAL, WIDTH_FACTOR
from .primitives import (
    ORIGIN_GAP,
    OVERRUN,
    TICK,
    Align,
    Circle,
    Dimension,
    Hatch,
    Label,
    Pattern,
    Point,
    Polyline,
    Primitive,
    centimetres,
    heading,
)
from .sheet import Sheet

# LibreCAD picks its own font by the style's name, and its dashes and hatches by theirs.
_STYLE = "ISO"
_LINETYPES = {2: "DASHEDTINY", 4: "CENTERTINY"}
_PATTERN = "ANSI31"
_PATTERN_SPACING = 3.175
_VIEWPORT_LAYER = "JANELA"
_TITLE_BLOCK = "CARIMBO"
_HALIGN = {Align.LEFT: 0, Align.CENTRE: 1, Align.RIGHT: 2}


def write_dxf(sheet: Sheet, path: Path) -> None:
    with _fixed_stamps():
        writer = _Writer(sheet.scale)
        for item in sheet.items:
            writer.add(item, writer.model)
        writer.add_title_block(sheet)
        writer.add_layout(sheet)
        # ezdxf would list the classes in the order of a set.
        for name in sorted(writer.doc.entitydb.dxf_types_in_use()):
            writer.doc.classes.add_class(name)
        with path.open("w", encoding="utf-8", newline="\r\n") as file:
            writer.doc.write(file)


@contextmanager
def _fixed_stamps() -> Iterator[None]:
    """Keep the clock and random ids out of the file, so that the same sheet gives the same bytes."""
    options = ezdxf.options  # pyright: ignore[reportPrivateImportUsage]
    before = options.write_fixed_meta_data_for_testing
    options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        options.write_fixed_meta_data_for_testing = before


def _coded(text: str) -> str:
    return re.sub("[øØ⌀]", "%%c", text)


class _Writer:
    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.doc: Drawing = new("R2010", units=units.MM)
        self.model = self.doc.modelspace()
        self.doc.styles.add(_STYLE, font="arial.ttf", dxfattribs={"width": WIDTH_FACTOR})
        self._add_layers()
        self.doc.dimstyles.get(self._dimension_style(scale)).copy_to_header(self.doc)
        header = {"$LTSCALE": self.scale, "$PSLTSCALE": 0, "$LWDISPLAY": 1, "$TEXTSTYLE": _STYLE}
        for name, value in (header | {"$TEXTSIZE": NORMAL * self.scale}).items():
            self.doc.header[name] = value

    def _add_layers(self) -> None:
        for layer, pen in PENS.items():
            linetype = _LINETYPES.get(len(pen.dashes), "Continuous")
            if linetype not in self.doc.linetypes:
                dashes = [-length if k % 2 else length for k, length in enumerate(pen.dashes)]
                self.doc.linetypes.add(linetype, [sum(pen.dashes), *dashes])
            weight = round(pen.width * 100)
            entry = self.doc.layers.add(layer.value, color=pen.colour, linetype=linetype, lineweight=weight)
            if pen.grey:  # a plot style table turns indexed colours black, and leaves true colours alone
                entry.rgb = (grey := round(255 * pen.grey), grey, grey)
        self.doc.layers.add(_VIEWPORT_LAYER, plot=False)

    def _dimension_style(self, scale: float) -> str:
        name = f"COTA-1-{scale:g}"
        if name not in self.doc.dimstyles:
            sizes = {"dimtxt": NORMAL, "dimtsz": TICK, "dimasz": TICK, "dimexe": OVERRUN, "dimexo": ORIGIN_GAP}
            number = {"dimlfac": scale / self.scale / 10, "dimdec": 1, "dimrnd": 0.5, "dimzin": 8, "dimdsep": ord(".")}
            text = {"dimtxsty": _STYLE, "dimgap": 0.8, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtmove": 2}
            line = {"dimscale": self.scale, "dimtofl": 1, "dimdle": 0, "dimclrd": 0, "dimclre": 0, "dimclrt": 0}
            self.doc.dimstyles.new(name, dxfattribs=sizes | number | text | line)
        return name

    def _at(self, point: Point) -> Point:
        return round(point[0] * self.scale, 5), round(point[1] * self.scale, 5)

    def add(self, item: Primitive, space: BaseLayout) -> None:
        match item:
            case Polyline():
                self._polyline(item, space)
            case Circle():
                self._circle(item, space)
            case Hatch():
                self._hatch(item, space)
            case Label():
                space.add_text(_coded(item.text), dxfattribs=self._lettering(item))
            case Dimension():
                self._dimension(item, space)

    def _polyline(self, line: Polyline, space: BaseLayout) -> None:
        points, layer = [self._at(point) for point in line.points], {"layer": line.layer.value}
        if len(points) == 2 and not any(line.bulges):
            space.add_line(points[0], points[1], layer)
        else:
            bulges = [*line.bulges, *[0.0] * len(points)]
            vertices = [(x, y, bulge) for (x, y), bulge in zip(points, bulges, strict=False)]
            space.add_lwpolyline(vertices, "xyb", close=line.closed, dxfattribs=layer)

    def _circle(self, circle: Circle, space: BaseLayout) -> None:
        (x, y), radius, layer = self._at(circle.centre), circle.radius * self.scale, {"layer": circle.layer.value}
        space.add_circle((x, y), radius, layer)
        if circle.filled:
            space.add_hatch(const.BYLAYER, layer).paths.add_polyline_path([(x - radius, y, 1), (x + radius, y, 1)])

    def _hatch(self, hatch: Hatch, space: BaseLayout) -> None:
        entity = space.add_hatch(const.BYLAYER, {"layer": hatch.layer.value})
        if hatch.pattern is not Pattern.SOLID:
            angle, spacing = hatch.pattern.angle, hatch.pattern.spacing * self.scale
            line = [angle, (0, 0), tuple(spacing * part for part in heading(angle + 90)), []]
            entity.set_pattern_fill(_PATTERN, const.BYLAYER, definition=[line])
            entity.dxf.pattern_angle, entity.dxf.pattern_scale = angle - 45, spacing / _PATTERN_SPACING
        for k, ring in enumerate(hatch.rings):
            flags = const.BOUNDARY_PATH_OUTERMOST if k else const.BOUNDARY_PATH_EXTERNAL
            entity.paths.add_polyline_path([self._at(point) for point in ring], flags=flags)

    def _lettering(self, label: Label) -> dict[str, Any]:
        at = self._at(label.at)
        attributes = {"layer": label.layer.value, "style": _STYLE, "width": WIDTH_FACTOR, "insert": at}
        attributes |= {"height": label.height * self.scale, "rotation": label.angle}
        if label.align is Align.LEFT:
            return attributes
        return attributes | {"insert": self._at(label.outline()[0]), "align_point": at, "halign": _HALIGN[label.align]}

    def _dimension(self, dimension: Dimension, space: BaseLayout) -> None:
        """The entity, and the block that shows it as it was laid out until the program redraws it."""
        label, layer = dimension.label, {"layer": Layer.DIMENSION.value}
        picture = self.doc.blocks.new_anonymous_block("D")
        for start, end in dimension.strokes() + dimension.ticks():
            picture.add_line(self._at(start), self._at(end), layer)
        self.add(label, picture)
        # LibreCAD measures again and knows no scale factor, so only a true-size number is left for it to work out.
        measured = centimetres(dimension.centimetres / 100) == label.text and dimension.scale == self.scale
        exact = measured and math.isclose(dimension.centimetres, float(label.text), abs_tol=0.04)
        (cos, sin), (x, y) = heading(label.angle), label.at
        entity = space.new_entity(
            "DIMENSION",
            layer
            | {
                "dimstyle": self._dimension_style(dimension.scale),
                "dimtype": const.DIM_LINEAR | const.DIM_BLOCK_EXCLUSIVE | const.DIM_USER_LOCATION_OVERRIDE,
                "geometry": picture.name,
                "defpoint": self._at(dimension.ends()[1]),
                "defpoint2": self._at(dimension.start),
                "defpoint3": self._at(dimension.end),
                "angle": dimension.angle,
                "text": "<>" if exact else re.sub("[{}]", "", _coded(label.text)),
                "text_midpoint": self._at((x - sin * label.height / 2, y + cos * label.height / 2)),
            },
        )
        if label.height != NORMAL:
            entity.set_xdata("ACAD", [(1000, "DSTYLE"), (1002, "{"), (1070, 140), (1040, label.height), (1002, "}")])

    def add_title_block(self, sheet: Sheet) -> None:
        """LibreCAD and GDAL drop attributes, so a field that is filled in is shown as plain text."""
        title, block = sheet.title_block, self.doc.blocks.new(_TITLE_BLOCK)
        for item in title.lines:
            self.add(item, block)
        insert = self.model.add_blockref(_TITLE_BLOCK, self._at((title.x, title.y)), {"layer": Layer.TABLE.value})
        for tag, field in title.fields.items():
            flags = {"flags": const.ATTRIB_INVISIBLE if field.text else 0}
            block.add_attdef(tag, dxfattribs=self._lettering(field) | flags | {"prompt": tag})
            placed = field.moved(title.x, title.y)
            insert.add_attrib(tag, _coded(field.text), self._at(placed.at), self._lettering(placed) | flags)
            if field.text:
                self.add(placed, self.model)

    def add_layout(self, sheet: Sheet) -> None:
        """One page of the paper's size, whose viewport shows the sheet at its scale."""
        size = (sheet.paper.width, sheet.paper.height)
        middle, far = (size[0] / 2, size[1] / 2), self._at(size)
        self.doc.layouts.rename("Layout1", sheet.paper.name)
        page = self.doc.paperspace(sheet.paper.name)
        page.page_setup(size, margins=(0, 0, 0, 0), units="mm", name=sheet.paper.name)
        page.dxf_layout.dxf.current_style_sheet = "monochrome.ctb"
        page.use_plot_styles(True)
        page.print_lineweights(True)
        viewport = page.add_viewport(middle, size, self._at(middle), far[1], dxfattribs={"layer": _VIEWPORT_LAYER})
        viewport.dxf.flags |= const.VSF_LOCK_ZOOM
        self.model.reset_extents((0, 0, 0), (*far, 0))
        self.model.reset_limits((0, 0), far)
        self.doc.set_modelspace_vport(1.05 * far[1], self._at(middle))
