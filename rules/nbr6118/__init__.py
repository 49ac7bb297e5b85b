"""ABNT NBR 6118, concrete structures: the editions of 2014, 2023 and 2026."""
