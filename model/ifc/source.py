"""Opens an IFC file, refusing what is not one and mending what ifcopenshell would silently misread."""

import io
import os
import re
import tempfile
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell

from ...rules.errors import InputError
from ...rules.text import Catalogue, Text
from ...rules.tomlfile import decode, read_bytes

say = Catalogue(__file__)

IfcInput = str | os.PathLike[str] | ifcopenshell.file
"""A path to an .ifc or .ifczip, or a model that is already open."""

MAX_UNZIPPED_BYTES = 4 << 30


@dataclass(frozen=True, eq=False)
class Source:
    file: ifcopenshell.file
    path: Path | None
    """None for a model that the caller opened and still owns: it must not be changed unasked."""
    notes: tuple[Text, ...] = ()

    @property
    def stem(self) -> str:
        return self.path.stem if self.path else "model"

    @property
    def label(self) -> str:
        return self.path.name if self.path else "model"
