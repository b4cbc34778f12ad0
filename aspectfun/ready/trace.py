"""A trace: the tracer's messages as a tree of calls."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from aspectfun.core.outcome import Outcome
from aspectfun.core.runtime.ledger import TALLY
from aspectfun.ready.aspects import DEEPER, LAST, TRACED, counted, ending_of, parted
from aspectfun.ready.pages import page
from aspectfun.weaving.rules.advised import show_name

_LEVELS = 60
"""A deeper call is indented no further, and has its depth written before it."""

_SCREEN = 24


class Call(NamedTuple):
    """Calls are numbered from 1 as they begin. `parent` is the one that this was written in, or 0.

    An open call has no `result`. The calls within one that has `deeper` calls were left out.
    """

    number: int
    parent: int
    name: str
    arguments: tuple[str, ...]
    result: str | None = None
    depth: int = 0
    deeper: bool = False

    @property
    def head(self) -> str:
        return " ".join([show_name(self.name), *self.arguments])

    def __str__(self) -> str:
        return f"{self.head}  [open]" if self.result is None else f"{self.head} = {self.result}"


class Trace(NamedTuple):
    """`calls` has each call before those within it. `ending` is what ended the run, unless it ended well.

    `too_deep` and `over_limit` count the calls that were left out. `last` has those among the run's last five.
    """

    outcome: Outcome
    calls: Sequence[Call]
    too_deep: int
    over_limit: int
    last: Sequence[Call]
    ending: str | None

    @classmethod
    def of(cls, traced: Outcome, interrupted: bool = False) -> Trace:
        outcome, messages = parted(traced)
        texts = {each: [text for aspect, text in messages if aspect == each] for each in (TRACED, DEEPER, LAST, TALLY)}
        kept, passed = [_call(text) for text in texts[TRACED]], sorted([_passed(text) for text in texts[LAST]])
        total = max([call.number for call in (*kept, *passed)], default=0)
        too_deep = sum([int(text.rpartition(" ")[2]) for text in texts[TALLY]])
        calls = list(_in_order(kept, {int(text.split()[0]) for text in texts[DEEPER]}))
        last = [call for call in passed if call.number > total - 5]
        return cls(
            outcome, calls, too_deep, max(total - len(kept) - too_deep, 0), last, ending_of(outcome, interrupted)
        )

    @property
    def text(self) -> str:
        """What `aspectfun trace` writes."""
        lines = []
        for call in self.calls:
            indent = "  " * min(call.depth, _LEVELS) + f"[{call.depth + 1}] " * (call.depth > _LEVELS)
            lines += [f"{indent}{call}", *[f"{'  ' * min(call.depth + 1, _LEVELS)}..."] * call.deeper]
        return "".join([f"{line}\n" for line in (*lines, *self.remarks())])

    def remarks(self) -> Iterator[str]:
        """What was left out, and where a run that ended early was."""
        if not self.calls:
            yield "-- no call was traced"
        if self.too_deep:
            depth = max([call.depth for call in self.calls]) + 1
            yield f"-- left out: {counted(self.too_deep, 'call')} deeper than {depth:,} (--depth)"
        if self.over_limit:
            yield f"-- left out: {counted(self.over_limit, 'call')} after the limit of {len(self.calls):,} (--limit)"
        opened = sorted([call for call in self.calls if call.result is None])
        if opened and not self.ending:
            yield "-- an exception cut short the calls that are marked open"
        elif opened and len(self.calls) > _SCREEN:
            yield "-- the open calls, innermost last:"
            shown = [call.head for call in opened]
            hidden = [f"... {len(shown) - 12:,} more"]
            yield from [f"--   {each}" for each in (shown if len(shown) < 14 else shown[:4] + hidden + shown[-8:])]
        if self.last and self.ending:
            yield "-- the run's last calls, which were left out:"
            yield from [f"--   {call.head}" for call in self.last]
        elif self.ending and not opened and len(self.calls) > _SCREEN:  # as when an action fails
            yield "-- no call was open; the last were:"
            yield from [f"--   {call.head}" for call in sorted(self.calls)[-5:]]

    @property
    def json(self) -> Mapping[str, Any]:
        return {
            "calls": [call._asdict() | {"open": call.result is None} for call in self.calls],
            "left_out": {"too_deep": self.too_deep, "over_limit": self.over_limit},
            "last_calls": [{"number": c.number, "name": c.name, "arguments": c.arguments} for c in self.last],
            "ending": self.ending,
        }

    def html(self, title: str = "") -> str:
        """One page, with a tree that folds and can be searched."""
        rows = [[c.depth, show_name(c.name), " ".join(c.arguments), c.result, int(c.deeper)] for c in self.calls]
        remarks = [*[f"The run ended with: {self.ending}"] * bool(self.ending), *[each[3:] for each in self.remarks()]]
        opened = [(call.number, at) for at, call in enumerate(self.calls) if call.result is None]
        return page("trace", title, {"calls": rows, "remarks": remarks, "innermost": max(opened, default=(0, -1))[1]})


def _call(message: str) -> Call:
    """A value's text has no tab."""
    name, *fields = message.lstrip(" ").split("\t")
    result = fields.pop()[2:] if fields[-1].startswith("= ") else None
    number, parent = fields.pop()[1:].split(" in #")
    return Call(int(number), int(parent), name, tuple(fields), result)


def _passed(message: str) -> Call:
    number, *arguments, name = message.split("\t")
    return Call(int(number), 0, name, tuple(arguments))


def _in_order(calls: Sequence[Call], deeper: set[int]) -> Iterator[Call]:
    within: dict[int, list[Call]] = {}
    for call in sorted(calls, reverse=True):
        within.setdefault(call.parent, []).append(call)
    pending = [(call, 0) for call in within.get(0, ())]
    while pending:
        call, depth = pending.pop()
        yield call._replace(depth=depth, deeper=call.number in deeper)
        pending += [(inner, depth + 1) for inner in within.get(call.number, ())]
