"""An executable reference for typed, functional aspect-oriented programming. docs/api.md describes these names."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from aspectfun.api import ENGINES, STAGES, Program, load, loads
    from aspectfun.backends.python.interop.data import Data
    from aspectfun.calculus import Calculus, load_calculus
    from aspectfun.core.diagnostics import AspectFunError
    from aspectfun.core.outcome import Console, Message, Outcome

__version__ = "0.1.0"
__all__ = [
    "ENGINES", "STAGES", "AspectFunError", "Calculus", "Console", "Data", "Message", "Outcome", "Program", "load",
    "load_calculus", "loads",
]  # fmt: skip

_HOMES = {
    "api": ("ENGINES", "STAGES", "Program", "load", "loads"),
    "backends.python.interop.data": ("Data",),
    "calculus": ("Calculus", "load_calculus"),
    "core.diagnostics": ("AspectFunError",),
    "core.outcome": ("Console", "Message", "Outcome"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Import on first use, so that importing one part of the package does not load the compiler."""
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"aspectfun.{home}"), name)
        raise AttributeError(f"module 'aspectfun' has no attribute {name!r}")
