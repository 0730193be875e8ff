"""Exact invariants of rational lattice cones: runs `sweep`, and loads its datasets.

Each keyword argument of a command is the flag of that name.
"""

from ._commands import discover, inspect, prove, run, verify
from ._dataset import load
from ._errors import SweepError, SweepWarning
from ._saving import save
from ._values import fraction

__all__ = ["SweepError", "SweepWarning", "discover", "fraction", "inspect", "load", "prove", "run", "save", "verify"]
