"""A small reinforced frame with five faults."""
