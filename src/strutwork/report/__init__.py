"""Drawings and calculations, for people to read."""
