"""Records become results: their classes, text, frames and stored formats."""
