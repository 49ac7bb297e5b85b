"""Applies rules to a building: readings to verdicts, and verdicts to findings."""
