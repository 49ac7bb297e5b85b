"""Draws the bars that a building has: beams, columns, slabs, walls, foundations, stairs and whatever else."""
