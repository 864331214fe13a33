"""Chooses the steel, by calling the checks."""
