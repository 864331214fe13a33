"""Trusses: finding them, balancing them and sizing their nodal zones."""
