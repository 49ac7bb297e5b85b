"""From sorted parts to named members that know their neighbours."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from ..elements import LeftOut, Omission
from ..members import Beam, Column, Floor, Footing, Member, Piece, Slab
from ..progress import Progress, track
from ..values import Kind
from .beams import beam_of, group_beams, run_of
from .columns import group_columns, shaft_of
from .floors import floor_at
from .lifts import link_column, link_footing
from .names import name_members
from .neighbours import LinkError, Neighbours, linking
from .others import flight_of, footing_of, group_footings, plain_member, wall_of
from .panels import link_slab
from .parts import Part, SeveralMembersError, Surroundings, say
from .slabs import group_slabs, may_be_ribs, on_filler, slab_of
from .supports import link_beams

T = TypeVar("T")

_ALONE = {Kind.WALL: wall_of, Kind.STAIR: flight_of, Kind.RAMP: flight_of, Kind.OTHER: plain_member}


def members_of(
    parts: Sequence[Part], floors: Sequence[Floor], progress: Progress | None
) -> tuple[list[Member], list[LeftOut]]:
    for part in parts:
        part.floor = floor_at(part.solid.top, floors, part.record.element.storey)
    around, left_out = Surroundings(parts), []

    def of(*kinds: Kind) -> list[Part]:
        return [part for part in parts if part.kind in kinds]

    def leave_out(pieces: list[Part], error: Exception) -> None:
        several = isinstance(error, SeveralMembersError)
        reason = say("several-members") if several else say("not-measured", cause=str(error)[:120])
        left_out.extend(
            LeftOut(p.record.element, Omission.UNREADABLE, reason, p.kind, p.material.value) for p in pieces
        )

    def attempt(make: Callable[..., T], pieces: list[Part], *arguments: object) -> list[T]:
        try:
            return [make(*arguments)]
        except Exception as error:  # an odd solid can fail in any way, and must not stop the run
            leave_out(pieces, error)
            return []

    decks = group_slabs(of(Kind.SLAB) + may_be_ribs(of(Kind.BEAM), of(Kind.SLAB)))
    toppings = on_filler(of(Kind.SLAB))
    ribs = {part for group in decks for part in group}
    runs = [run for part in of(Kind.BEAM) if part not in ribs for run in attempt(run_of, [part], part)]
    jobs = [
        *((beam_of, [run.part for run in chain], chain, around) for chain in group_beams(runs, around)),
        *((slab_of, group, group, group[0] in toppings) for group in decks),
        *((footing_of, group, group) for group in group_footings(of(Kind.FOOTING, Kind.CAP))),
        *((_ALONE[part.kind], [part], part) for part in of(*_ALONE)),
    ]
    members: list[Member] = [member for job in track(jobs, say("measuring"), progress) for member in attempt(*job)]
    shafts = [shaft for part in of(Kind.COLUMN, Kind.PILE) for shaft in attempt(shaft_of, [part], part, around)]
    members += group_columns(shafts, around)
    slabs = {part.piece: part for part in of(Kind.SLAB)}
    flags_bearing = any(part.load_bearing for part in parts)
    while True:
        try:
            _link(members, floors, slabs, flags_bearing)
            return name_members(members, floors), left_out
        except LinkError as error:
            members.remove(error.member)
            leave_out([part for part in parts if part.piece in error.member.pieces], error)


def _link(members: list[Member], floors: Sequence[Floor], slabs: dict[Piece, Part], flags_bearing: bool) -> None:
    """Each step starts afresh, so that all can be done again without a member that made one fail."""
    neighbours = Neighbours(members)
    link_beams([member for member in members if isinstance(member, Beam)], neighbours)
    for member in members:
        if isinstance(member, Column):
            with linking(member):
                link_column(member, neighbours, floors)
    for member in members:
        with linking(member):
            if isinstance(member, Footing):
                link_footing(member, neighbours)
            elif isinstance(member, Slab) and member.is_concrete:
                part = slabs[member.pieces[0]]
                on_ground = part.record.predefined == "BASESLAB" or part.says("on_ground")
                link_slab(member, neighbours, on_ground, paving=flags_bearing and part.load_bearing is False)
