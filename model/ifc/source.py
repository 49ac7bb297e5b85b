"""Opens an IFC file, refusing what is not one and mending what ifcopenshell would silently misread."""

import io
import os
import re
import tempfile
import zipfile
import zlib
from dataclasses import dataclass, field
from pathlib import Path

import ifcopenshell

from ...rules.errors import InputError
from ...rules.text import Catalogue, Text
from ...rules.tomlfile import decode, read_bytes

say = Catalogue(__file__)

IfcInput = str | os.PathLike[str] | ifcopenshell.file
"""A path to an .ifc or .ifczip, or a model that is already open."""

MAX_UNZIPPED_BYTES = 2 << 30

_BROKEN = re.compile(r"(?:used by instance|Overwriting instance with name) #(\d+)")
_MISCOUNTED = re.compile(r"attribute values, found \d+ for instance #(\d+)")


@dataclass(frozen=True, eq=False)
class Source:
    file: ifcopenshell.file
    path: Path | None
    """None for a model that the caller opened and still owns: it must not be changed unasked."""
    text: str = field(default="", repr=False)
    """The file as it was parsed: unzipped, with its accents escaped. Empty for a model that the caller opened."""
    notes: tuple[Text, ...] = ()
    damaged: frozenset[int] = frozenset()
    """Entities that refer to a missing one or have the wrong attributes; nothing is measured from them."""
    lost: tuple[tuple[int, str, str], ...] = ()
    """The number, class and GlobalId of each entity that has a GlobalId and is not of the schema."""

    @property
    def stem(self) -> str:
        return self.path.stem if self.path else "model"

    @property
    def label(self) -> str:
        return self.path.name if self.path else "model"


def open_source(model: IfcInput) -> Source:
    if isinstance(model, ifcopenshell.file):
        _require_schema(model.schema, "model")
        return Source(model, None)
    path = Path(model)
    data = read_bytes(path)
    if data.startswith(b"PK"):
        data = _unzipped(data, path)
    text = decode(data).lstrip()
    _require_whole(text, path)
    text = text if text.isascii() else _escaped(text)
    file, log = _parse(text, path)
    miscounted = set(map(int, _MISCOUNTED.findall(log)))
    # An element with an attribute too many or too few is a slip of the exporter's, and its geometry is sound.
    damaged = frozenset(map(int, _BROKEN.findall(log))) | {n for n in miscounted if not file.by_id(n).is_a("IfcRoot")}
    foreign = "|".join(sorted(set(re.findall(r"Entity with name '(\w+)' not found", log))))
    dropped = re.findall(rf"#(\d+)\s*=\s*({foreign})\s*\((?:\s*'([\w$]{{22}})')?", text, re.I) if foreign else []
    numbers = sorted(damaged | miscounted | {int(number) for number, _, _ in dropped})
    listed = ", ".join(f"#{number}" for number in numbers[:20]) + (", …" if len(numbers) > 20 else "")
    notes = (say("malformed", file=path.name, count=len(numbers), numbers=listed),) if numbers else ()
    return Source(file, path, text, notes, damaged, tuple((int(n), name, guid) for n, name, guid in dropped if guid))


def _unzipped(data: bytes, path: Path) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = [
                entry
                for entry in archive.infolist()
                if entry.filename.lower().endswith(".ifc") and not entry.filename.startswith("__MACOSX")
            ]
            if len(entries) != 1:
                raise InputError(path, say("zip-entries", count=len(entries)))
            if entries[0].file_size > MAX_UNZIPPED_BYTES:
                raise InputError(path, say("zip-too-big", limit=MAX_UNZIPPED_BYTES >> 30))
            return archive.read(entries[0])
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        raise InputError(path, say("zip-damaged", cause=error)) from None


def _require_whole(text: str, path: Path) -> None:
    if not text:
        raise InputError(path, say("empty"))
    if "ISO-10303-21" not in text[:2000]:
        is_xml = text.startswith("<") and "ifc" in text[:2000].lower()
        raise InputError(path, say("ifcxml" if is_xml else "not-ifc"), 1)
    if "END-ISO-10303-21" not in text[-2000:]:
        raise InputError(path, say("truncated"), text.rstrip().count("\n") + 1)
    if schema := re.search(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", text):
        _require_schema(schema[1], path, text.count("\n", 0, schema.start()) + 1)


def _require_schema(schema: str, where: object, line: int | None = None) -> None:
    if not schema.upper().startswith(("IFC2X3", "IFC4")):
        raise InputError(where, say("schema", schema=schema), line)


def _escaped(text: str) -> str:
    """Raw accents as the escapes that the format asks for: ifcopenshell would drop them."""
    return re.sub(r"[^\x00-\x7f]+", lambda raw: f"\\X2\\{raw[0].encode('utf-16-be').hex().upper()}\\X0\\", text)


def _parse(text: str, path: Path) -> tuple[ifcopenshell.file, str]:
    """The model and the parser's log. It goes through a file, since only then is a syntax error raised."""
    ifcopenshell.get_log()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        copy = Path(folder, "model.ifc")
        copy.write_bytes(text.encode("ascii"))
        try:
            file = ifcopenshell.open(copy)
        except (ifcopenshell.Error, OSError, RuntimeError) as error:
            offsets = re.findall(r"at offset (\d+)", ifcopenshell.get_log())
            line = text.count("\n", 0, int(offsets[-1])) + 1 if offsets else None
            raise InputError(path, say("syntax", cause=error), line) from None
    assert isinstance(file, ifcopenshell.file)
    return file, ifcopenshell.get_log()
