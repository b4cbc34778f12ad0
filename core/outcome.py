"""What a run does, as every engine reports it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError


class Message(NamedTuple):
    """One entry of the buffer that `putMsg` appends to."""

    aspect: str
    text: str


class Outcome(NamedTuple):
    """The shown main value or the error that ended the run, with what was written before.

    `value` is None after an error, and for a main of type `IO ()`.
    """

    value: str | None
    error: AspectFunError | None = None
    output: str = ""
    messages: tuple[Message, ...] = ()

    @property
    def exit_status(self) -> int:
        """What a module gave to `exitWith`."""
        return 0

    @property
    def error_output(self) -> str:
        """What a module wrote to `stderr`."""
        return ""

    @property
    def cut_off(self) -> bool:
        """Whether a limit ended the run, so that it says nothing about the program's meaning."""
        return self.error is not None and self.error.code == "limit"

    @property
    def ending(self) -> str:
        """What `aspectfun run` prints after the output: a missing newline, the messages and the value."""
        lines = [message.text for message in self.messages] + ([] if self.value is None else [self.value])
        return "\n" * (self.output[-1:] not in ("", "\n")) + "".join(line + "\n" for line in lines)

    @property
    def text(self) -> str:
        """All that `aspectfun run` prints on standard output."""
        return self.output + self.ending


class ProcessOutcome(Outcome):
    """The outcome of a program of modules. It is still a tuple of four, and two differ if their exit statuses do."""

    exit_status = 0
    error_output = ""

    @classmethod
    def of(cls, outcome: Outcome, exit_status: int = 0, error_output: str = "") -> ProcessOutcome:
        made = cls(*outcome)
        made.exit_status, made.error_output = exit_status, error_output
        return made

    @property
    def ending(self) -> str:
        """Only messages are added to the output."""
        return super().ending if self.messages else ""

    def __eq__(self, other: object) -> bool:
        return tuple(self) == other and self.exit_status == getattr(other, "exit_status", 0)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(tuple(self))


class Console(NamedTuple):
    """A run's link to the outside. Output is also kept in the `Outcome`.

    `read_line` returns a line with its newline, or "" at the end of the input. `on_interrupt` is given the outcome so
    far at Ctrl-C, before `KeyboardInterrupt` is raised. The rest is for modules: `arguments`
    starts with the program's name.
    """

    write: Callable[[str], object] = lambda text: None
    read_line: Callable[[], str] = lambda: ""
    on_interrupt: Callable[[Outcome], object] = lambda outcome: None
    write_error: Callable[[str], object] = lambda text: None
    flush: Callable[[], object] = lambda: None
    arguments: tuple[str, ...] = ("main",)


SILENT = Console()
