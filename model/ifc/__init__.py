"""Everything that touches ifcopenshell."""
