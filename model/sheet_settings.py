"""The project file's keys for drawings and schedules."""

from dataclasses import dataclass

from .keys import key


@dataclass(frozen=True)
class TitleBlock:
    """[title_block]"""

    owner: str = key("")
    work: str = key("")
    """By default, the IFC project's name."""
    office: str = key("")
    author: str = key("")
    approver: str = key("")
    engineer: str = key("")
    crea: str = key("")
    art: str = key("")
    date: str = key("")
    revision: str = key("00")


@dataclass(frozen=True)
class Sheets:
    """[sheets]"""

    paper: str = key("A1", choices=("A0", "A1", "A2", "A3"))
    code: str = key("EST-{number}-{subject}-R{revision}", fields=("number", "subject", "revision"))
    label: str = key(
        "{count} {mark} ø{diameter} {spacing} C={length}", fields=("count", "mark", "diameter", "spacing", "length")
    )
    plan_scale: int = key(50, between=(10, 500))
    large_plan_scale: int = key(75, between=(10, 500))
    """For a form plan that would take more than four sheets at `plan_scale`."""
    beam_scale: int = key(50, between=(10, 200))
    section_scale: int = key(25, between=(5, 100))
    waste_percent: float = key(10.0, between=(0, 50))
