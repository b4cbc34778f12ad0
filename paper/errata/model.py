"""What an erratum records."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from aspectfun.properties.mutants.model import Mutant


class Observer(NamedTuple):
    """A way to run a program's text. `look` imports the product only when called, after any rule is rewritten."""

    language: str
    shows: str
    look: Callable[[str], str]


class Trial(NamedTuple):
    """What is observed of a program with the `rules` as the paper prints them, and with the repair.

    The product has the repaired rules. Where the fault is in a listing or a claim, the repair is another program or
    another observer.
    """

    program: str
    observer: Observer
    printed: str
    repaired: str
    rules: tuple[Mutant, ...] = ()
    repaired_program: str | None = None
    repaired_observer: Observer | None = None

    def run_as_printed(self) -> str:
        """The result in this process, in which the rules must have been installed."""
        return self.observer.look(self.program)

    def run_repaired(self) -> str:
        return (self.repaired_observer or self.observer).look(self.repaired_program or self.program)


class Erratum(NamedTuple):
    """A suspected fault of a paper, with the runs that settle it."""

    id: int
    citation: str
    suspicion: str
    repair: str
    trials: tuple[Trial, ...]

    @property
    def standing(self) -> Literal["confirmed", "refuted"]:
        """Refuted if no trial tells what is printed from the repair."""
        return "confirmed" if any(trial.printed != trial.repaired for trial in self.trials) else "refuted"


def named(mutants: Iterable[Mutant], *names: str) -> tuple[Mutant, ...]:
    """The seeded faults of these names."""
    by_name = {mutant.name: mutant for mutant in mutants}
    return tuple([by_name[name] for name in names])
