"""A member, a truss and a code give a calculation."""
