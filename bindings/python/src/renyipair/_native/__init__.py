"""The C library: its declarations, loading it, and calling it safely."""

from . import abi
from .abi import Cause, NoteKind, Status, Subject
from .job import Estimator, Job
from .library import Array, check, doubles, flags, integers, lib, limits, message, within_limit
from .notes import filled, notes_of, read_notes
from .records import Records

__all__ = [
    "Array", "Cause", "Estimator", "Job", "NoteKind", "Records", "Status", "Subject", "abi", "check", "doubles",
    "filled", "flags", "integers", "lib", "limits", "message", "notes_of", "read_notes", "within_limit",
]
