"""Everything that `check` writes, made from one `CheckResult`."""

from .checked_ifc import annotate_in_place
from .write import write_reports

__all__ = ["annotate_in_place", "write_reports"]
