"""The local web editor. It holds no engineering: every answer comes from the public functions."""
