"""A four-level shop and office building, after Fujii et al. (2013)."""
