"""Laboratory tests, research equations, and how the two compare."""
