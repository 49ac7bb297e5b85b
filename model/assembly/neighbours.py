"""Which members touch which."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ..geometry.index import BoxIndex
from ..members import Member
from ..values import Kind, Material
from .parts import TOUCH


class Neighbours:
    def __init__(self, members: Sequence[Member]) -> None:
        self._members = members
        self._found: dict[tuple[Member, float], list[Member]] = {}
        self._index = BoxIndex([member.solid.bounds for member in members])

    def touching(self, member: Member, margin: float = TOUCH) -> list[Member]:
        """The others whose bounding boxes touch a member's."""
        if (member, margin) not in self._found:
            near = (self._members[i] for i in self._index.near(member.solid.bounds, margin))
            self._found[member, margin] = [other for other in near if other is not member]
        return self._found[member, margin]


class LinkError(Exception):
    """A member whose shape cannot be laid against its neighbours'."""

    def __init__(self, member: Member, cause: Exception) -> None:
        super().__init__(cause)
        self.member = member


@contextmanager
def linking(member: Member) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        raise LinkError(member, error) from error


def bears(member: Member) -> bool:
    """Whether others may rest on it: an infill wall carries nothing."""
    if member.kind is Kind.WALL and not member.is_concrete:
        return member.spec.load_bearing is True
    return member.material.value is not Material.OTHER
