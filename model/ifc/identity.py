"""What tells one IFC file from another in a report."""

from dataclasses import dataclass
from datetime import UTC, datetime

from .source import Source


@dataclass(frozen=True, slots=True)
class Identity:
    schema: str
    project_guid: str
    """Empty where the file has no project."""
    saved: datetime | None
    """From the header; taken as UTC where it names no time zone."""


def identify(source: Source) -> Identity:
    projects = source.file.by_type("IfcProject")
    return Identity(source.file.schema, (projects[0].GlobalId or "") if projects else "", _saved(source))


def _saved(source: Source) -> datetime | None:
    try:
        saved = datetime.fromisoformat(source.file.header.file_name.time_stamp).replace(microsecond=0)
    except (AttributeError, RuntimeError, TypeError, ValueError):
        return None
    return saved if saved.tzinfo else saved.replace(tzinfo=UTC)
