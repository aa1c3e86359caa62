"""Wetting and dewetting of drops, films and crystals. Start with `Simulation("water-drop")`."""

from dewet._errors import Error, InputError, Note, StoppedError
from dewet._native import Simulation, __version__, import_table, l1_distance, presets

__all__ = [
    "Error",
    "InputError",
    "Note",
    "Simulation",
    "StoppedError",
    "__version__",
    "import_table",
    "l1_distance",
    "presets",
]
