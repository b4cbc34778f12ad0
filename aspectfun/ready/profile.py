"""A profile: the profiler's counts, by function and by stack."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from aspectfun.core.inference.calls import parameters_of
from aspectfun.core.outcome import Outcome
from aspectfun.core.terms import Program
from aspectfun.core.types import written
from aspectfun.ready.aspects import counted, ending_of, parted
from aspectfun.ready.pages import page
from aspectfun.weaving.rules.advised import show_name

TOP = "(top)"
"""The caller of what `main` or a top-level constant calls."""

_WIDEST = 60
_CALLERS = 4


class Unneeded(NamedTuple):
    """The calls whose argument at this position was never evaluated. The parameter may have a `name`."""

    position: int
    name: str | None
    calls: int


class Function(NamedTuple):
    """The calls of a function, or those at one `type`. Its most frequent caller is first."""

    name: str
    type: str | None
    calls: int
    callers: Sequence[tuple[str, int]]
    never_evaluated: Sequence[Unneeded]


class Profile(NamedTuple):
    """`functions` has the most called first. `stacks` counts the calls of each path's last function, under the rest."""

    outcome: Outcome
    functions: Sequence[Function]
    stacks: Mapping[tuple[str, ...], int]
    ending: str | None

    @classmethod
    def of(cls, profiled: Outcome, program: Program, measure: str, interrupted: bool = False) -> Profile:
        outcome, messages = parted(profiled)
        stacks: dict[tuple[str, ...], int] = {}
        callers: dict[str, Counter[str]] = {}
        unneeded: dict[str, Counter[int]] = {}
        for message in messages:
            path, _, count = message.text.rpartition(" ")
            *above, last = labels = tuple(path.split(";"))
            if last[1:].isdigit() and last[0] == "#":
                unneeded.setdefault(above[-1], Counter())[int(last[1:])] += int(count)
            else:
                stacks[labels] = int(count)
                callers.setdefault(last, Counter())[above[-1] if above else TOP] += int(count)
        parameters = {written(d.name): parameters_of(d) for d in program.definitions if d.origin == "program"}
        functions = []
        for label, own in callers.items():
            name, _, type_ = label.partition(" :: ")
            named = {at: each for at, each in enumerate(parameters.get(name, ()), 1) if "%" not in each}
            never = [Unneeded(at, named.get(at), calls) for at, calls in sorted(unneeded.get(label, {}).items())]
            listed = [] if measure == "counts" else own.most_common()
            functions.append(Function(name, type_ or None, own.total(), listed, never))
        functions.sort(key=lambda each: (-each.calls, each.name, each.type or ""))
        return cls(outcome, functions, stacks, ending_of(outcome, interrupted))

    @property
    def calls(self) -> int:
        return sum(self.stacks.values())

    @property
    def text(self) -> str:
        """What `aspectfun profile` writes."""
        rows = [("calls", "%", "function", "callers", "never evaluated"), *self._rows(_CALLERS)]
        used = [column for column in zip(*rows, strict=True) if any(column[1:])]
        widths = [max([len(cell) for cell in column if len(cell) <= _WIDEST]) for column in used]
        lines = [
            "  ".join([(cell.rjust if at < 2 else cell.ljust)(widths[at]) for at, cell in enumerate(row)]).rstrip()
            for row in zip(*used, strict=True)
        ]
        return "".join([f"{line}\n" for line in (*lines, f"-- {self._summary}")])

    @property
    def _summary(self) -> str:
        names = {each.name for each in self.functions}
        early = ", until the run ended early" * bool(self.ending)
        return f"{counted(self.calls, 'call')} of {counted(len(names), 'function')}{early}"

    def _rows(self, most: int | None) -> Iterator[tuple[str, ...]]:
        total = self.calls
        for name, type_, calls, callers, never in self.functions:
            by_name: Counter[str] = Counter()
            for caller, count in callers:
                by_name[caller if caller == TOP else show_name(caller.partition(" :: ")[0])] += count
            shown = [f"{caller} {count:,}" for caller, count in by_name.most_common(most)]
            shown += [f"{len(by_name) - len(shown)} more"] * (len(by_name) > len(shown))
            arguments = [f"{each.name or f'#{each.position}'} {each.calls:,}" for each in never]
            label = show_name(name) + f" :: {type_}" * bool(type_)
            yield f"{calls:,}", f"{100 * calls / total:.1f}", label, ", ".join(shown), ", ".join(arguments)

    @property
    def folded(self) -> str:
        """The stacks as flame-graph viewers read them."""
        return "".join([f"{';'.join(path)} {count}\n" for path, count in self.stacks.items()])

    @property
    def json(self) -> Mapping[str, Any]:
        functions = [
            each._asdict()
            | {"callers": [_caller(*caller) for caller in each.callers]}
            | {"never_evaluated": [argument._asdict() for argument in each.never_evaluated]}
            for each in self.functions
        ]
        return {"calls": self.calls, "functions": functions, "ending": self.ending}

    def html(self, title: str = "") -> str:
        """One page, with a flame graph and the table."""
        remarks = [self._summary, *[f"The run ended with: {self.ending}"] * bool(self.ending)]
        names = {name: at for at, name in enumerate(dict.fromkeys([path[-1] for path in self.stacks]))}
        stacks = [[len(path) - 1, names[path[-1]], count] for path, count in sorted(self.stacks.items())]
        content = {"names": list(names), "stacks": stacks, "rows": list(self._rows(None)), "remarks": remarks}
        return page("profile", title, content)


def _caller(label: str, calls: int) -> dict[str, object]:
    name, _, type_ = label.partition(" :: ")
    return {"name": name, "type": type_ or None, "calls": calls}
