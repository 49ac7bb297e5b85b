"""Bond, anchorage and laps of reinforcing bars (NBR 6118, section 9).

`need` is As,calc / As,ef: 1 for a bar that works at its design strength, 0 for the least length that is ever allowed.
"""

from ..formulas import clause
from ..nbr7480.sizes import yield_strength
from ..units import CM, DEGREE, MM
from .materials import GAMMA_S, fctd

DESIGN_GRADES = ("CA-25", "CA-50", "CA-60")
"""The steels that the standard designs with (8.3.1)."""
FREE_LAP_GAP = 4
"""In diameters, the clear gap up to which two lapped bars need no extra length (9.5.2.2)."""

_LAP_FACTORS = ((0.20, 1.2), (0.25, 1.4), (1 / 3, 1.6), (0.50, 1.8))


@clause("8.3.1", gives="stress")
def fyk(steel: str) -> float:
    """The characteristic yield strength of one of `DESIGN_GRADES`."""
    strength = yield_strength(steel)
    if strength is None or steel not in DESIGN_GRADES:
        raise ValueError(f"NBR 6118 does not design with {steel}")
    return strength


@clause("9.3.1")
def has_good_bond(above_bottom: float, depth: float, inclination: float = 0.0) -> bool:
    """Whether a bar that far above the bottom of a member of that depth lies where the concrete bonds well."""
    return inclination > 45 * DEGREE or above_bottom <= max(30 * CM, depth - 30 * CM) + 1e-9


@clause("9.3.2.1", gives="stress")
def fbd(fck: float, diameter: float, steel: str = "CA-50", good_bond: bool = True, edition: int = 2026) -> float:
    """The design bond strength. In 2014, when the surface set η1, CA-60 is taken to be indented."""
    eta1 = {"CA-25": 1.0, "CA-50": 2.25, "CA-60": 1.4 if edition < 2023 else 1.0}[steel]
    eta3 = min(1.0, (132 - diameter / MM) / 100)
    return eta1 * (1.0 if good_bond else 0.7) * eta3 * fctd(fck, edition)


@clause("9.4.2.4", gives="length")
def basic_anchorage(
    fck: float, diameter: float, steel: str = "CA-50", good_bond: bool = True, edition: int = 2026
) -> float:
    """ℓb, the straight length that anchors a bar's whole design strength."""
    return diameter * max(25.0, fyk(steel) / GAMMA_S / (4 * fbd(fck, diameter, steel, good_bond, edition)))


@clause("9.4.2.5", gives="length")
def anchorage_length(
    fck: float,
    diameter: float,
    steel: str = "CA-50",
    good_bond: bool = True,
    edition: int = 2026,
    need: float = 1.0,
    hooked: bool = False,
) -> float:
    """ℓb,nec."""
    basic = basic_anchorage(fck, diameter, steel, good_bond, edition)
    return max((0.7 if hooked else 1.0) * basic * need, 0.3 * basic, 10 * diameter, 10 * CM)


@clause("9.5.2.2", gives="ratio")
def lap_factor(lapped_share: float) -> float:
    """α0t, by the share of the tension bars that are lapped in one section."""
    return next((factor for share, factor in _LAP_FACTORS if lapped_share <= share + 1e-6), 2.0)


@clause("9.5.2", gives="length")
def lap_length(
    fck: float,
    diameter: float,
    steel: str = "CA-50",
    good_bond: bool = True,
    edition: int = 2026,
    need: float = 1.0,
    compressed: bool = False,
    lapped_share: float = 1.0,
) -> float:
    """ℓ0t of bars in tension (9.5.2.2), or ℓ0c of bars in compression (9.5.2.3)."""
    bar = fck, diameter, steel, good_bond, edition
    if compressed:
        length = max(anchorage_length(*bar, need), 0.6 * basic_anchorage(*bar))
    else:
        length = lap_factor(lapped_share) * anchorage_length(*bar, need)
    return max(length, 15 * diameter, 20 * CM)


@clause("9.5.2.1", gives="ratio")
def most_lapped_share(diameter: float, steel: str = "CA-50", layers: int = 1) -> float:
    """The share of the tension bars that may be lapped in one section, under static load."""
    if steel == "CA-25":
        return 0.5 if diameter < 16 * MM - 1e-6 else 0.25
    return 1.0 if layers == 1 else 0.5


@clause("18.3.2.4", gives="ratio")
def least_share_into_support(hogging_share: float = 1.0) -> float:
    """Of a span's bottom steel, at a support whose hogging moment is that share of the span's sagging one."""
    return 1 / 4 if hogging_share > 0.5 else 1 / 3


@clause("18.3.2.4.1", gives="length")
def length_into_support(diameter: float, hook_radius: float | None = None) -> float:
    """The least that a beam's bottom bar ever goes past the face of a support: 10 diameters, or room for its hook."""
    if hook_radius is None:
        return 10 * diameter
    return min(10 * diameter, max(hook_radius + 5.5 * diameter, 60 * MM))


@clause("20.1", gives="length")
def slab_bar_into_support(support_width: float, thickness: float) -> float:
    """From the face of a support to 4 cm past the end of the slab's effective span (14.7.2.2)."""
    return min(support_width / 2, 0.3 * thickness) + 4 * CM
