"""The pytest plugin: options, batches and the closing table.

It is an entry point as well as being named by conftest.py, because under `--pyargs` pytest reads the command line, and
xdist starts its controller, before any conftest is found. So it imports little and is inert without a theorem.
"""

from __future__ import annotations

import json
import os
import re
from collections.abc import Generator
from pathlib import Path
from typing import Any

import pytest

from aspectfun.properties.campaign import PROFILES, Campaign
from aspectfun.properties.table import Row, distinct, render

BATCH = "theorem_batch"
"""The name of the argument that holds a test's batch number, and of the property under which it reports."""


def pytest_addoption(parser: pytest.Parser) -> None:
    add = parser.getgroup("aspectfun", "AspectFun's theorems").addoption
    add("--theorem", action="append", metavar="NAME", help="check only this theorem and its variants; may be repeated")
    add("--theorem-profile", metavar="NAME", help="quick (the default) or thorough [ASPECTFUN_PROFILE]")
    add("--theorem-seed", metavar="N", help="the seed that all others come from, 0 by default [ASPECTFUN_SEED]")
    add("--theorem-batches", metavar="N", help="tests for each theorem, each from its own seed [ASPECTFUN_BATCHES]")
    add("--theorem-shard", metavar="I/N", help="run the batches of machine I of N [ASPECTFUN_SHARD]")
    add("--theorem-json", metavar="FILE", help="also write the closing table to this file [ASPECTFUN_JSON]")


def _option(config: pytest.Config, name: str) -> str | None:
    return config.getoption(f"--theorem-{name}") or os.environ.get(f"ASPECTFUN_{name.upper()}") or None


def campaign(config: pytest.Config) -> Campaign:
    """The settings that the command line, and then the environment, ask for."""
    asked = config.getoption("--hypothesis-profile", None)
    profile = config.getoption("--theorem-profile") or (asked if asked in PROFILES else _option(config, "profile"))
    profile = profile or "quick"
    if profile not in PROFILES:
        raise pytest.UsageError(f"there is no profile `{profile}`; choose {' or '.join(PROFILES)}")

    def numbers(name: str, pattern: str, default: str, wanted: str) -> list[int]:
        text = _option(config, name) or default
        if not re.fullmatch(pattern, text):
            raise pytest.UsageError(f"--theorem-{name} takes {wanted}, not `{text}`")
        return [int(part) for part in text.split("/")]

    (seed,) = numbers("seed", "[0-9]+", "0", "a whole number")
    shard, shards = numbers("shard", "[1-9][0-9]*/[1-9][0-9]*", "1/1", "two numbers such as 2/4")
    (batches,) = numbers("batches", "[1-9][0-9]*", str(max(shards, PROFILES[profile].batches)), "a positive number")
    if not shard <= shards <= batches:
        raise pytest.UsageError(f"shard {shard}/{shards} needs I <= N <= the number of batches, which is {batches}")
    return Campaign(profile, seed, batches, shard, shards)


@pytest.hookimpl(wrapper=True)
def pytest_cmdline_main(config: pytest.Config) -> Generator[None, object, object]:
    """A run of all the theorems, and nothing else, uses every core unless `-n` says otherwise."""
    option, here = config.option, Path(__file__).parent.resolve()
    whole = config.args == [__package__] or [Path(each).resolve() for each in config.args] == [here]
    narrowed = option.theorem or option.keyword or option.usepdb or hasattr(config, "workerinput")
    if whole and not narrowed and getattr(option, "numprocesses", 0) is None:
        option.numprocesses = "auto"
    return (yield)


@pytest.hookimpl(tryfirst=True)
def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "theorem(name): a test that is a row of AspectFun's table of theorems")
    config.addinivalue_line("markers", "ghc: needs GHC; skipped without it, unless ASPECTFUN_REQUIRE_GHC is set")
    if (asked := config.getoption("--hypothesis-profile", None)) in PROFILES:
        from hypothesis import errors, settings

        try:
            settings.get_profile(asked)
        except errors.InvalidArgument:
            settings.register_profile(asked, database=None, deadline=None, derandomize=True)
    config.pluginmanager.register(_Table(config))


def pytest_runtest_setup(item: pytest.Item) -> None:
    from shutil import which

    if item.get_closest_marker("ghc") and not which("ghc"):
        if os.environ.get("ASPECTFUN_REQUIRE_GHC"):
            pytest.fail("GHC is not installed, and ASPECTFUN_REQUIRE_GHC is set", pytrace=False)
        pytest.skip("GHC is not installed")


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    if BATCH in metafunc.fixturenames:
        metafunc.parametrize(BATCH, campaign(metafunc.config).own_batches(), ids=lambda batch: f"batch{batch}")


def selects(wanted: str, theorem: str) -> bool:
    """Whether `wanted` is the theorem's name, that name's first words, or the row of one of its variants."""
    wanted = wanted.partition(" [")[0]
    return theorem.startswith(wanted) and not theorem[len(wanted) :][:1].isalnum()


def theorem_of(item: pytest.Item) -> str | None:
    marker = item.get_closest_marker("theorem")
    return str(marker.args[0]) if marker else None


def pytest_collection_modifyitems(config: pytest.Config, items: list[pytest.Item]) -> None:
    if not (wanted := config.getoption("--theorem")):
        return
    names = sorted({name for item in items if (name := theorem_of(item))})
    for each in wanted:
        if not any(selects(each, name) for name in names):
            raise pytest.UsageError(f"there is no theorem `{each}`; there are: {'; '.join(names)}")
    kept = dict.fromkeys(item for each in wanted for item in items if selects(each, theorem_of(item) or ""))
    config.hook.pytest_deselected(items=[item for item in items if item not in kept])
    items[:] = kept


def pytest_itemcollected(item: pytest.Item) -> None:
    if name := theorem_of(item):  # so that a test which is skipped before it starts has a row too
        item.user_properties.append((BATCH, {"theorem": name, "programs": {}, "proved": 0, "seconds": 0.0}))


class _Table:
    def __init__(self, config: pytest.Config) -> None:
        self.config = config
        self.rows: dict[str, Row] = {}

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        batch: Any = dict(report.user_properties).get(BATCH)
        if batch and (report.when == "call" or (report.when == "setup" and not report.passed)):
            self.rows.setdefault(batch["theorem"], Row(batch["theorem"])).add(batch, report.outcome)

    def pytest_terminal_summary(self, terminalreporter: Any) -> None:
        if not self.rows or hasattr(self.config, "workerinput"):
            return
        from shutil import get_terminal_size

        run, rows = campaign(self.config), [self.rows[name] for name in sorted(self.rows, key=str.casefold)]
        shard = f", shard {run.shard}/{run.shards}" * (run.shards > 1)
        terminalreporter.section(f"theorems (profile {run.profile}, seed {run.seed}{shard})")
        for line in render(rows, get_terminal_size((120, 24)).columns):
            terminalreporter.line(line)
        if path := _option(self.config, "json"):
            report = {**run._asdict(), "programs": distinct(rows), "theorems": [row.summary() for row in rows]}
            try:
                Path(path).parent.mkdir(parents=True, exist_ok=True)
                Path(path).write_text(json.dumps(report, indent=2) + "\n", encoding="utf-8")
            except OSError as error:
                raise pytest.UsageError(f"cannot write {path}: {error.strerror}") from None
