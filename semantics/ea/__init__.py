"""The meaning of a program: the big-step semantics of EA (SCP §3), which weaves at run time.

`domains`, `rules` and `advice` are the paper's Figs. 4, 5 and 6. `run` drives the rules, within limits and with hooks.
With the other engines this package shares only the values and primitives of `core.runtime`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from aspectfun.semantics.ea.run import run_ea

__all__ = ["run_ea"]


def __getattr__(name: str) -> object:
    """Importing the package imports none of its modules, so that a seeded fault can take the place of one."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.run"), name)
