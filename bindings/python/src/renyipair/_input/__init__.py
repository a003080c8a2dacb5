"""Arrays, frames, labels and arguments become checked doubles."""
