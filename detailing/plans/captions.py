"""How sizes and differences of level are written on plans."""

from shapely import Polygon

from ...model.geometry.section import Section, Shape
from ...model.members import Footing
from ..drawing import centimetres

_LETTERED = (Shape.T, Shape.L, Shape.U, Shape.I)


def rise(offset: float) -> str:
    """A difference of level in cm, with its sign."""
    size = centimetres(offset)
    return size if size == "0" else f"{'+' if offset > 0 else '-'}{size}"


def sizes(*lengths: float) -> str:
    return "x".join(map(centimetres, lengths))


def beam_section(section: Section) -> str:
    """`20x50`, or `T 20(60)x50` with the flange's width in brackets."""
    if section.diameter:
        return f"ø{centimetres(section.diameter)}"
    if section.shape is Shape.RECTANGLE or section.width - section.web < 0.01:
        return sizes(section.width, section.height)
    return f"{_letter(section)}{centimetres(section.web)}({centimetres(section.width)})x{centimetres(section.height)}"


def column_section(section: Section) -> str:
    """`20x50`, `ø30`, or `L 40x60x20`, whose last number is the thinnest leg."""
    if section.diameter:
        return f"ø{centimetres(section.diameter)}"
    if section.shape is Shape.RECTANGLE:
        return sizes(section.box.width, section.box.length)
    legs = [section.least_side] if section.shape in _LETTERED else []
    return _letter(section) + sizes(section.box.width, section.box.length, *legs)


def footing_size(footing: Footing) -> str:
    """`120x150x40`, or only its height if it is no rectangle."""
    if not is_rectangular(footing):
        return f"h={centimetres(footing.height)}"
    return sizes(footing.box.width, footing.box.length, footing.height)


def is_rectangular(footing: Footing) -> bool:
    return footing.solid.footprint.area > 0.97 * footing.box.width * footing.box.length


def hole_size(hole: Polygon) -> str:
    section = Section(hole)
    return f"ø{centimetres(section.diameter)}" if section.diameter else sizes(section.width, section.height)


def _letter(section: Section) -> str:
    return f"{section.shape} " if section.shape in _LETTERED else "irr. "
