"""Layout optimisation: a truss for any shape."""
