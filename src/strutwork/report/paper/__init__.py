"""The calculation that is handed in: one description, printed as PDF or HTML."""
