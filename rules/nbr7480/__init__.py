"""ABNT NBR 7480, steel bars and wires for reinforced concrete."""
