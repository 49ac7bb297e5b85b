"""Helpers for tests of sheets: a building with no members, and what a drawing says."""

import shapely

from estribo.detailing.drawing import Layer, Subject, View, compose
from estribo.detailing.drawing.primitives import Dimension, Label
from estribo.model.building import Building, Frame
from estribo.model.project import Project
from estribo.model.sheet_settings import Sheets


def sheets_of(blocks, strip=None, name="Obra", **settings):
    project = Project(sheets=Sheets(**settings))
    building = Building(name=name, sources=[], project=project, frame=Frame(), floors=[], members=[])
    return compose(building, [Subject("VIG", "Vigas", blocks, strip=strip)], "pt")


def oblong(width, height):
    """A block of that many millimetres."""
    view = View(50)
    view.shape(shapely.box(0, 0, width / 20, height / 20), Layer.SEEN)
    return view.block()


def labels(drawing):
    found = (item.label if isinstance(item, Dimension) else item for item in drawing.items)
    return [item for item in found if isinstance(item, Label)]


def texts(drawing):
    return [label.text for label in labels(drawing)]


def dimensions(drawing):
    return [item for item in drawing.items if isinstance(item, Dimension)]


def overlaps(drawing):
    found = labels(drawing)
    rooms = [shapely.Polygon(label.outline()) for label in found]
    pairs = shapely.STRtree(rooms).query(rooms, predicate="intersects").T
    return [(found[i].text, found[j].text) for i, j in pairs if i < j]
