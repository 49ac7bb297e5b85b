"""The sheet engine: views become blocks, blocks are packed on sheets, and sheets are written as DXF and PDF."""

from .blocks import Block, beside, flowed, paragraph, stacked, titled
from .layers import Layer
from .lettering import HEADING, NORMAL, SMALL, TITLE, text_width, wrapped
from .placement import ABOVE, BELOW, LEFT, ON, RIGHT, Spot
from .primitives import Pattern, centimetres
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
    "SMALL",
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
    "flowed",
    "paragraph",
    "spots_along",
    "stacked",
    "text_width",
    "titled",
    "wrapped",
]
