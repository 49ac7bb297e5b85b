"""Tells which readings on a member are about which of its pieces."""

from collections.abc import Sequence

from ...model.members import Piece
from ..measure import Missing, Reading, Stretch

Taken = Reading | Missing

_TOUCH = 2e-3


def by_piece(pieces: Sequence[Piece], readings: Sequence[Taken], spots: bool) -> list[Sequence[Taken]]:
    """The readings of each piece. None is lost: one that lies between pieces goes to the nearest.

    A piece that gets none, such as a sliver over a support, takes the nearest readings unless they are `spots`.
    """
    if (
        len(pieces) == 1
        or not readings
        or all(reading.stretch is None and reading.piece is None for reading in readings)
    ):
        return [readings] * len(pieces)
    placed: dict[Piece, list[Taken]] = {piece: [] for piece in pieces}
    for reading in readings:
        for piece in _pieces_of(reading, pieces):
            placed[piece].append(reading)
    return [own if own or spots else _nearest(piece, readings) for piece, own in placed.items()]


def _pieces_of(reading: Taken, pieces: Sequence[Piece]) -> Sequence[Piece]:
    if reading.piece:
        return [reading.piece]
    if reading.stretch is None:
        return pieces
    gaps = [_gap(piece, reading.stretch) for piece in pieces]
    reach = max(-_TOUCH, min(gaps) + 1e-9)
    return [piece for piece, gap in zip(pieces, gaps, strict=True) if gap <= reach]


def _nearest(piece: Piece, readings: Sequence[Taken]) -> list[Taken]:
    gaps = [(_gap(piece, reading.stretch), reading) for reading in readings if reading.stretch]
    least = min((gap for gap, _ in gaps), default=0.0)
    return [reading for gap, reading in gaps if gap <= least + _TOUCH]


def _gap(piece: Piece, stretch: Stretch) -> float:
    """The distance between a piece and a stretch; negative by the length that they share."""
    return max(piece.start, min(stretch)) - min(piece.end, max(stretch))
