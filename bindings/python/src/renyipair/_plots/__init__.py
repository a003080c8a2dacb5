"""The drawing, and nothing else. matplotlib is imported only here, and only when needed."""
