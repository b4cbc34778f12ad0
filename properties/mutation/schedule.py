"""Which programs a mutant is tried on, and in what order: those that reach it, and the likeliest to catch it first."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from aspectfun.properties.mutation.operators import Mutation
from aspectfun.properties.mutation.probes import Probe, innermost
from aspectfun.properties.mutation.trial import Step

_NEAREST = {
    "core/inference/haskell": ("modules", "classes"),
    "core/inference": ("core", "backends.test_haskell", "modules"),
    "semantics/ma": ("monadify",),
    "semantics/monadic": ("monadify",),
    "semantics": ("weaving", "core", "backends"),
    "weaving/cflow": ("cflow",),
    "weaving": ("weaving",),
    "monadify": ("monadify",),
    "backends": ("backends",),
}
"""The theorems that are about a part of the code. They get `_FAVOUR` times the time of the others."""
_FAVOUR = 8
_BUILD = 2.0
"""The seconds that GHC takes for a module, besides a fifth of that for each program in it."""


def steps(mutation: Mutation, probes: list[Probe], survey: dict[str, Any]) -> list[Step]:
    """The theorems take turns, by the time that each has had."""
    own = innermost(probes, mutation.path, mutation.needs)
    in_file = sum([1 << number for number, probe in enumerate(probes) if probe.path == mutation.path])
    ever = any(bits & in_file for theorem in survey["theorems"].values() for bits in theorem["reached"])
    for_all = own in survey["at start"] or probes[own].shared
    wanted = 1 << own if not for_all else in_file if ever else -1
    nearest = next(areas for start, areas in _NEAREST.items() if mutation.path.startswith(start))
    turns: list[tuple[float, Step]] = []
    for title, theorem in survey["theorems"].items():
        reached, spent = theorem["reached"], 0.0
        near = theorem["address"][0].removeprefix("aspectfun.properties.").startswith(nearest)
        numbers = [number for number, bits in enumerate(reached) if bits & wanted]
        numbers.sort(key=lambda number: (not reached[number] >> own & 1, -(reached[number] & in_file).bit_count()))
        for group in _groups(numbers, theorem["slow"]):
            spent += 0.02 + sum([theorem["seconds"][number] for number in group])
            spent += theorem["slow"] * _BUILD * (1 + len(group) / 5)
            turns.append((spent / (_FAVOUR if near else 1), (title, group)))
    return [step for _, step in sorted(turns)]


def _groups(numbers: list[int], slow: bool) -> Iterator[list[int]]:
    size = 2 if slow else 1
    while numbers:
        yield numbers[:size]
        numbers, size = numbers[size:], size * 3 if slow else 1
