"""The small-step heap machine of HOSC Figs. 5–7."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from aspectfun.semantics.machine.rules import run_machine

__all__ = ["run_machine"]


def __getattr__(name: str) -> object:
    """Importing the package imports none of its modules, so that a seeded fault can take the place of one."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.rules"), name)
