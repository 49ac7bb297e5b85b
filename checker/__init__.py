"""Applies rule files to a building, and reports what it finds."""

from .api import check, list_rules
from .findings import CheckResult, Finding, RuleInfo, Status

__all__ = ["CheckResult", "Finding", "RuleInfo", "Status", "check", "list_rules"]
