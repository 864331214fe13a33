"""What the engineer describes, in N, mm and MPa."""
