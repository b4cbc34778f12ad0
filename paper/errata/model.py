"""What an entry of the errata records."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from enum import Enum
from typing import NamedTuple

from aspectfun.properties.mutants.model import Mutant


class Kind(Enum):
    """Each has a name for its entries, a meaning, and labels for what the paper has and what we do."""

    FAULT = (
        "faults of a rule",
        "A printed rule gives a wrong result. The fault is confirmed if a numbered statement of the paper then fails, "
        "with the printed rules on both of its sides and a program of the paper's own language.",
        "as printed",
        "our repair",
    )
    SLIP = (
        "slips",
        "The meaning is plain, and the paper's argument stands. A run here is our illustration.",
        "taken literally",
        "as we take it",
    )
    CHOICE = (
        "choices of ours",
        "The paper is not at fault. AspectFun differs from it on purpose.",
        "the paper",
        "our choice",
    )
    UNDECIDED = (
        "points that the text does not decide",
        "It can be read in two ways. One reading goes wrong, and we take the other.",
        "one reading",
        "our reading",
    )

    def __init__(self, plural: str, meaning: str, theirs: str, ours: str) -> None:
        self.plural, self.meaning, self.theirs, self.ours = plural, meaning, theirs, ours


class Observer(NamedTuple):
    """A way to run a program's text. `look` gives a result for each side, under its label.

    It imports the product only when called, after any rule is rewritten.
    """

    language: str
    shows: str
    look: Callable[[str], Mapping[str, str]]


class Claim(NamedTuple):
    """Numbered statements, as a test of the sides' results. `repaired` is the test if the repair weakens them."""

    statements: tuple[str, ...]
    holds: Callable[..., bool]
    repaired: Callable[..., bool] | None = None


class Seen(NamedTuple):
    """What a run gave, and whether the trial's claim, if it has one, holds of that."""

    text: str
    holds: bool | None = None

    def __str__(self) -> str:
        return self.text + {None: "", True: "\n(the claim holds)", False: "\n(the claim fails)"}[self.holds]


class Trial(NamedTuple):
    """What is observed of a program with the `rules` rewritten to the paper's, and with the product's own.

    Where the entry is about a listing or a table, the repair is another program or another observer.
    """

    program: str
    observer: Observer
    printed: str
    repaired: str
    rules: tuple[Mutant, ...] = ()
    claim: Claim | None = None
    repaired_program: str | None = None
    repaired_observer: Observer | None = None

    def run_as_printed(self) -> Seen:
        """The result in this process, in which the rules must have been installed."""
        return _seen(self.observer.look(self.program), self.claim.holds if self.claim else None)

    def run_repaired(self) -> Seen:
        sides = (self.repaired_observer or self.observer).look(self.repaired_program or self.program)
        return _seen(sides, (self.claim.repaired or self.claim.holds) if self.claim else None)


def _seen(sides: Mapping[str, str], holds: Callable[..., bool] | None) -> Seen:
    text = "; ".join([f"{label}: {result}" if label else result for label, result in sides.items()])
    return Seen(text, holds(*sides.values()) if holds else None)


class Erratum(NamedTuple):
    """A place where the product departs from a paper's text: what is `found` there, and what is `ours`."""

    id: int
    kind: Kind
    citation: str
    found: str
    ours: str
    trials: tuple[Trial, ...] = ()

    @property
    def refutes(self) -> list[str]:
        """The statements that its trials set out to refute."""
        return list(dict.fromkeys([name for trial in self.trials if trial.claim for name in trial.claim.statements]))

    @property
    def standing(self) -> str:
        if self.kind is Kind.FAULT:
            return "confirmed" if self.refutes else "no theorem shown false"
        return {Kind.SLIP: "slip", Kind.CHOICE: "our choice", Kind.UNDECIDED: "undecided"}[self.kind]


def counts(errata: Iterable[Erratum]) -> list[str]:
    """How many there are of each kind."""
    listed = list(errata)
    confirmed = f" ({sum(each.standing == 'confirmed' for each in listed)} confirmed to refute a theorem)"
    return [
        f"{sum(each.kind is kind for each in listed)} {kind.plural}" + confirmed * (kind is Kind.FAULT) for kind in Kind
    ]


def named(mutants: Iterable[Mutant], *names: str) -> tuple[Mutant, ...]:
    """The seeded faults of these names."""
    by_name = {mutant.name: mutant for mutant in mutants}
    return tuple([by_name[name] for name in names])
