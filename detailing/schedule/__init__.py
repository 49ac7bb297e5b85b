"""Marks, cut lengths, steel totals and concrete quantities, and the files that list them."""
