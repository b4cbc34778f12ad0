"""One run of the theorems on probed code, which keeps each program with what it reached.

This module and `trial` are imported before the product is, so they import it only when they use it.
"""

from __future__ import annotations

import builtins
import pickle
import pkgutil
import re
import sys
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from pathlib import Path
from time import process_time
from typing import Any

from aspectfun.properties.mutation.probes import HITS

Address = tuple[str, str, dict[str, str]]
"""A theorem's module, the name of its test there, and its parameters."""

_MODULES = re.compile(r"(?<!\.lean)\.test_")


def _is_skipped(test: Any) -> bool:
    return any(mark.name == "skipif" and mark.args[0] for mark in test.pytestmark)


def stated(address: Address) -> Any:
    found = getattr(import_module(address[0]), address[1]).stated
    return found._replace(check=partial(found.check, **address[2]))


def _theorems() -> Iterator[tuple[str, Address]]:
    """Those that need Lean's checker sit out, and those that pytest would skip."""
    package = import_module("aspectfun.properties")
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        for name, test in vars(import_module(module.name)).items() if _MODULES.search(module.name) else ():
            if name.startswith("test_") and hasattr(test, "stated") and not _is_skipped(test):
                varied = [mark.args for mark in test.pytestmark if mark.name == "parametrize"]
                for given in [{parameter: each} for parameter, values in varied for each in values] or [{}]:
                    yield (
                        test.stated.name + "".join([f" [{each}]" for each in given.values()]),
                        (module.name, name, given),
                    )


def take(folder: Path, seed: int) -> None:
    """Writes `survey.pickle`, and a file of programs for each theorem that holds."""
    hits: set[int] = set()
    setattr(builtins, HITS, hits)
    from aspectfun.core.inference.prelude import compile_prelude, load_prelude
    from aspectfun.core.limits import deep

    found = dict(_theorems())
    deep(compile_prelude)()
    deep(load_prelude)()
    at_start, theorems, failed = set(hits), {}, []
    for number, (title, address) in enumerate(found.items()):
        print(f"surveying {number + 1} of {len(found)}: {title}", file=sys.stderr)
        try:
            theorems[title] = deep(_survey)(title, address, seed, hits, folder / f"{number}.pickle")
        except Exception as error:
            failed.append(f"{title}: {type(error).__name__} {error}")
    (folder / "survey.pickle").write_bytes(pickle.dumps({"at start": at_start, "theorems": theorems, "failed": failed}))


def _survey(title: str, address: Address, seed: int, hits: set[int], path: Path) -> dict[str, Any]:
    """For each program: the probes that it reached, as the bits of a number, and its CPU time."""
    from aspectfun.properties.batches import Started
    from aspectfun.properties.harness import key
    from aspectfun.properties.sampling import sample
    from aspectfun.properties.search import Tally, digest

    def taken() -> int:
        bits = sum([1 << number for number in hits])
        hits.clear()
        return bits

    theorem = stated(address)
    cases = list({digest(c): c for c in sample(theorem.strategy, theorem.examples, key(title, seed, 1))}.values())
    stored, reached, seconds, asking = [pickle.dumps(case) for case in cases], [], [], []
    for case in cases:
        hits.clear()
        began = process_time()
        if theorem.answers:
            asking.append(Started(theorem.check, case))
        else:
            Tally(case).run(theorem.check)
        reached.append(taken())
        seconds.append(process_time() - began)
    answered = {}
    if waiting := [each for each in asking if not each.ended]:
        for each, answer in zip(waiting, theorem.answers([each.question for each in waiting]), strict=True):
            each.answer = answer
        answered = {each.question: each.answer for each in waiting if isinstance(each.question, str)}
        together = taken()
        for bits in reached:
            together &= ~bits
        reached = [bits | together for bits in reached]
    for number, each in enumerate(asking):
        began = process_time()
        each.tally.run(each.conclude)
        reached[number] |= taken()
        seconds[number] += process_time() - began
    path.write_bytes(pickle.dumps((stored, answered)))
    slow = bool(waiting) and not answered
    return {"address": address, "file": path.name, "reached": reached, "seconds": seconds, "slow": slow}
