"""The decorators that make a claim a test and a row of the closing table."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from inspect import Parameter, Signature, signature
from pathlib import Path
from traceback import extract_tb, format_exception_only, format_list
from typing import Any, NamedTuple

import pytest
from hypothesis.strategies import SearchStrategy

from aspectfun.core.limits import deep
from aspectfun.properties.batches import Answers, BatchSearch
from aspectfun.properties.campaign import PROFILES
from aspectfun.properties.plugin import BATCH, campaign
from aspectfun.properties.search import Counterexample, Search, Tally, cpu_time
from aspectfun.properties.table import NONTRIVIAL, Batch, Row

__all__ = ["COUNTEREXAMPLE", "NONTRIVIAL", "Tally", "proof", "theorem"]

COUNTEREXAMPLE = "counterexample"
"""The property under which a refuted test reports its `text`, `error`, and the CPU `seconds` taken to find it."""

DRAWS = 4
"""A small batch can miss a floor by chance. Then as many programs again are added to it, up to this many draws."""

Test = Callable[..., None]


class Stated(NamedTuple):
    """What a theorem's test keeps as its attribute `stated`, for running it without pytest."""

    name: str
    check: Callable[..., Any]
    strategy: SearchStrategy[Any]
    examples: int
    answers: Answers | None


def key(title: str, seed: int, batch: int) -> str:
    """All that the programs of a batch depend on."""
    return f"{title}/{seed}/{batch}"


def theorem(
    name: str,
    strategy: SearchStrategy[Any],
    *,
    examples: int = 100,
    scaled: int | None = None,
    floors: Mapping[str, float] | None = None,
    max_cut_off: float = 0.05,
    min_size: int = 0,
    shrinks: int = 5000,
    answers: Answers | None = None,
) -> Callable[[Callable[..., object]], Test]:
    """Makes `claim(case, tally, *fixtures)` a test on generated cases; `str(case)` must be the case's source.

    The test also fails if a mark's share of the distinct programs is under its floor, if `max_cut_off` or more are cut
    off, or if their median size is under `min_size`. `shrinks` bounds the cases tried on a counterexample.
    The thorough profile multiplies `scaled`, if there is one, in place of `examples`.
    With `answers`, the claim yields a question for it, and those of many cases are answered together: see `batches`.
    """

    def decorate(claim: Callable[..., object]) -> Test:
        parameters = list(signature(claim).parameters)[1:]

        def check(case: object, tally: Tally, **fixtures: Any) -> Any:
            return claim(case, **fixtures, **({"tally": tally} if "tally" in parameters else {}))

        def shortfalls(row: Row) -> list[str]:
            return row.shortfalls(floors or {}, max_cut_off, min_size)

        def test(request: pytest.FixtureRequest, **fixtures: Any) -> None:
            batch, run, started = fixtures.pop(BATCH), campaign(request.config), cpu_time()
            title, checked = _title(name, request), partial(check, **fixtures)
            search = BatchSearch(checked, answers) if answers else Search(checked, shrinks)
            scale = PROFILES[run.profile].scale
            count = examples if scale == 1 else (scaled or examples) * scale
            for draw in range(DRAWS):
                search.run(strategy, count, key(title, run.seed, batch) + "+" * draw)
                if search.smallest or not shortfalls(Row(title, search.programs)):
                    break
            _report(request, Batch(theorem=title, programs=search.programs, proved=0, seconds=cpu_time() - started))
            replay = f"Replay with:\n    {run.replay(name, batch)}"
            if found := search.smallest:
                _report_refutation(request, found.text, found.error, search.seconds_to_find)
                pytest.fail(f"{title} fails on:\n\n{found.text}\n\n{_explain(found)}\n{replay}", pytrace=False)
            if lacking := shortfalls(Row(title, search.programs)):
                pytest.fail("\n".join([f"{title} was tested too weakly:", *lacking, replay]), pytrace=False)

        test.__dict__["stated"] = Stated(name, check, strategy, examples, answers)
        return _as_test(test, claim, name, [BATCH, *(each for each in parameters if each != "tally")])

    return decorate


def proof(name: str, *, bound: str = "") -> Callable[[Callable[..., int | None]], Test]:
    """Makes a test a row marked as proved. It asserts that its obligations always hold, and returns their number.

    `bound` says what the proof covers, where that is less than its name suggests.
    """

    def decorate(claim: Callable[..., int | None]) -> Test:
        def test(request: pytest.FixtureRequest, **fixtures: Any) -> None:
            started = cpu_time()
            try:
                count = deep(claim)(**fixtures)
            except Exception as error:
                _report_refutation(request, "", error, cpu_time() - started)
                raise
            assert count != 0, "there was nothing to prove"
            _report(
                request, Batch(theorem=name, programs={}, proved=count or 1, bound=bound, seconds=cpu_time() - started)
            )

        return _as_test(test, claim, name, list(signature(claim).parameters))

    return decorate


def _as_test(test: Any, claim: Callable[..., object], name: str, fixtures: list[str]) -> Test:
    for attribute in ("__module__", "__name__", "__qualname__", "__doc__"):
        setattr(test, attribute, getattr(claim, attribute))
    test.__dict__.update(claim.__dict__)
    test.__signature__ = Signature([Parameter(each, Parameter.KEYWORD_ONLY) for each in ["request", *fixtures]])
    marked: Test = pytest.mark.theorem(name)(test)
    return marked


def _title(name: str, request: pytest.FixtureRequest) -> str:
    """The theorem's name, with the identifiers that `pytest.mark.parametrize` gave this test."""
    own = f"batch{request.node.callspec.params[BATCH]}"
    variant = "-".join(part for part in request.node.callspec.id.split("-") if part != own)
    return f"{name} [{variant}]" if variant else name


def _report(request: pytest.FixtureRequest, batch: Batch) -> None:
    request.node.user_properties.append((BATCH, batch))


def _report_refutation(request: pytest.FixtureRequest, text: str, error: Exception, seconds: float) -> None:
    summary = "".join(format_exception_only(error)).strip()
    request.node.user_properties.append((COUNTEREXAMPLE, {"text": text, "error": summary, "seconds": seconds}))


def _explain(found: Counterexample) -> str:
    """The last frames of the failure, without the harness's own, and its message."""
    own = {str(Path(__file__).with_name(name)) for name in ("harness.py", "search.py")}
    frames = [frame for frame in extract_tb(found.error.__traceback__, -12) if frame.filename not in own]
    frames = [frame for frame in frames if frame.name not in ("on_deep_stack", "work")]
    return "".join(format_list(frames[-6:]) + format_exception_only(found.error))
