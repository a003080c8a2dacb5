"""Checked input goes to the library, and comes back as records."""
