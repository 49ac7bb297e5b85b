"""The measures that are taken on reinforcing bars; docs/bar-rules.md says how."""
