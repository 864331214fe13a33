"""Members from CAD drawings."""
