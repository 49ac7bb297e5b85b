"""The sheet engine: views become blocks, blocks are packed on sheets, and sheets are written as DXF and PDF."""

from .blocks import Block, beside, flowed, paragraph, stacked, titled
from .compose import compose, scale_caption, strip_room
from .dxf import write_dxf
from .layers import Layer
from .lettering import HEADING, NORMAL, SMALL, TITLE, text_width, wrapped
from .notes import listed
from .packing import SCALES, STRIP, drawing_room, fits, fitted, papers_too_small
from .pdf import write_pdf
from .placement import ABOVE, BELOW, LEFT, ON, RIGHT, Spot
from .primitives import Pattern, centimetres, level_text, readable
from .sheet import Sheet, Subject
from .tables import Table
from .view import PAPER, View, spots_along

__all__ = [
    "ABOVE",
    "BELOW",
    "HEADING",
    "LEFT",
    "NORMAL",
    "ON",
    "PAPER",
    "RIGHT",
    "SCALES",
    "SMALL",
    "STRIP",
    "TITLE",
    "Block",
    "Layer",
    "Pattern",
    "Sheet",
    "Spot",
    "Subject",
    "Table",
    "View",
    "beside",
    "centimetres",
    "compose",
    "drawing_room",
    "fits",
    "fitted",
    "flowed",
    "level_text",
    "listed",
    "papers_too_small",
    "paragraph",
    "readable",
    "scale_caption",
    "spots_along",
    "stacked",
    "strip_room",
    "text_width",
    "titled",
    "wrapped",
    "write_dxf",
    "write_pdf",
]
