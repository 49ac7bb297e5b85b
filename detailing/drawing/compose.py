"""From subjects to a numbered set of sheets."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import asdict

from ...model.building import Building
from ...model.progress import Progress, track
from ...model.project import Project
from ...rules.text import Catalogue, Lang, Text
from .blocks import Block
from .border import TITLE_BLOCK_HEIGHT, frame, title_block
from .notes import general_notes, notes_block
from .packing import MARGIN, STRIP, STRIP_PAD, Page, pack, paper_named
from .primitives import Primitive
from .sheet import Sheet, Subject
from .tables import Table

say = Catalogue(__file__)

_LONGEST_STEM = 80
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)  # names that Windows keeps for itself


def scale_caption(scale: float, lang: Lang) -> str:
    return say("scale", scale=f"{scale:g}")(lang)


def strip_room(project: Project, subject: Subject, lang: Lang) -> float:
    """The height, in mm, that the project's paper has above a subject's notes."""
    foot = TITLE_BLOCK_HEIGHT + _notes(project, subject, lang).height
    return paper_named(project.sheets.paper).height - 2 * (MARGIN + STRIP_PAD) - foot


def _notes(project: Project, subject: Subject, lang: Lang) -> Block:
    return notes_block([*general_notes(project, subject.members), *subject.notes], lang)


def compose(
    building: Building, subjects: Sequence[Subject], lang: Lang, progress: Progress | None = None
) -> list[Sheet]:
    """Pack each subject on sheets of its own, and give every sheet its frame, notes, title block and code."""
    project = building.project
    pages: list[tuple[Subject, str, Block, Page]] = []
    for subject in track(subjects, say("packing"), progress):
        notes = _notes(project, subject, lang)
        blocks = [block for block in subject.blocks if block.items]
        own = pack(blocks, subject.strip, paper_named(project.sheets.paper), TITLE_BLOCK_HEIGHT + notes.height)
        for k, page in enumerate(own, 1):
            pages.append((subject, f"{subject.title} ({k}/{len(own)})" if own[1:] else subject.title, notes, page))
    digits = max(2, len(str(len(pages))))
    given = asdict(project.title_block) | {"work": project.title_block.work or building.name}
    stems: set[str] = set()
    sheets = []
    for k, (subject, title, notes, page) in enumerate(pages, 1):
        number = f"{k:0{digits}}"
        template = Text(project.sheets.code, project.sheets.code)
        stem = _stem(template.fill(number=number, subject=subject.code, revision=given["revision"]).pt, number, stems)
        stems.add(stem.lower())
        blocks = tuple(block for block, _, _ in page.drawings)
        scales = list(dict.fromkeys(scale for block in blocks for scale in block.scales))
        values = given | {
            "title": title,
            "code": stem,
            "sheet": f"{number}/{len(pages):0{digits}}",
            "paper": page.paper.name,
            "scale": f"1:{scales[0]:g}" if len(scales) == 1 else say("scales-shown" if scales else "no-scale")(lang),
        }
        block = title_block(values, page.paper, lang)
        sheets.append(Sheet(stem, title, page.paper, scales[0] if scales else 1, blocks, _items(page, notes), block))
    return sheets


def _items(page: Page, notes: Block) -> tuple[Primitive, ...]:
    placed = [
        *page.drawings,
        *((item.block(page.table_width) if isinstance(item, Table) else item, x, y) for item, x, y in page.strip),
        (notes, page.paper.width - MARGIN - STRIP, MARGIN + TITLE_BLOCK_HEIGHT),
    ]
    return (*frame(page.paper), *(item for block, x, y in placed for item in block.at(x, y)))


def _stem(code: str, number: str, used: set[str]) -> str:
    """The code as a file name that every system accepts and no earlier sheet has."""
    plain = unicodedata.normalize("NFKD", code).encode("ascii", "ignore").decode()
    stem = re.sub(r"[^\w.-]+|\.{2,}", "_", plain)[:_LONGEST_STEM].strip("._-") or number
    if _DEVICE.match(stem):
        stem = f"{number}-{stem}"
    while stem.lower() in used:
        stem += f"-{number}"
    return stem
