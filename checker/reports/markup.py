"""Builds XML and HTML in which whatever a model says stays text."""

import re
from typing import Any

from lxml import etree  # pyright: ignore[reportAttributeAccessIssue]

Node = Any
"""An lxml element; lxml has no static types."""

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def node(tag: str, /, *children: Node | str | None, **attributes: str | None) -> Node:
    """An element. None is left out; in an attribute's name a trailing `_` is dropped and any other becomes `-`."""
    element = etree.Element(tag)
    for name, value in attributes.items():
        if value is not None:
            element.set(name.rstrip("_").replace("_", "-"), _clean(value))
    for child in children:
        if isinstance(child, str) and len(element):
            element[-1].tail = (element[-1].tail or "") + _clean(child)
        elif isinstance(child, str):
            element.text = (element.text or "") + _clean(child)
        elif child is not None:
            element.append(child)
    return element


def as_xml(root: Node) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8")


def as_html(root: Node) -> bytes:
    return etree.tostring(root, method="html", encoding="UTF-8", doctype="<!DOCTYPE html>")


def _clean(text: str) -> str:
    return text if text.isprintable() else _FORBIDDEN.sub("\ufffd", text)
