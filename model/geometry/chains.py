"""Joins pieces end to end, each end to at most one other."""

from collections.abc import Iterable

End = tuple[int, int]
"""A piece's position, and 0 for its start or 1 for its end."""


def chains_of(count: int, links: Iterable[tuple[float, End, End]]) -> list[list[tuple[int, bool]]]:
    """The pieces in chains, each with whether it runs backwards. Cheaper links come first; rings stay open."""
    partner: dict[End, End] = {}
    far_end = {(piece, side): (piece, 1 - side) for piece in range(count) for side in (0, 1)}
    for _, a, b in sorted(links):
        if a not in partner and b not in partner and far_end[a] != b:
            partner[a], partner[b] = b, a
            far_a, far_b = far_end[a], far_end[b]
            far_end[far_a], far_end[far_b] = far_b, far_a
    chains = []
    for start in far_end:
        if start not in partner and start < far_end[start]:
            chains.append([])
            end: End | None = start
            while end:
                chains[-1].append((end[0], end[1] == 1))
                end = partner.get((end[0], 1 - end[1]))
    return chains
