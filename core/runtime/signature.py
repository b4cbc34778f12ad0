"""`signature`: a function's name with the type that it is used at."""

from __future__ import annotations

from typing import Any

from aspectfun.core.runtime.glimpse import unlifted
from aspectfun.core.types import written


def show_signature(name: str, type_: Any, stacked: bool) -> str:
    """A type is a pair of a name and its arguments. If it is `stacked`, each function has gained a parameter."""
    return f"{name} :: {type_text(type_, 0, stacked)}"


def type_text(type_: Any, precedence: int, stacked: bool) -> str:
    """`precedence` is 1 left of an arrow, and 2 as an argument."""
    name, arguments = unlifted(type_)
    if name == "->" and len(arguments) == 2:
        parameter, result = unlifted(arguments[1])[1] if stacked else arguments
        text = f"{type_text(parameter, 1, stacked)} -> {type_text(result, 0, stacked)}"
        return f"({text})" if precedence else text
    if name == "[]" and arguments:
        return f"[{type_text(arguments[0], 0, stacked)}]"
    if name[0] == "(" and len(arguments) == len(name) - 1:
        return f"({', '.join([type_text(each, 0, stacked) for each in arguments])})"
    text = " ".join(["(->)" if name == "->" else written(name), *[type_text(each, 2, stacked) for each in arguments]])
    return f"({text})" if arguments and precedence == 2 else text
