"""Design codes: one module for each edition, behind `Edition`."""
