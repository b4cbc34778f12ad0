"""The process in which one mutant is hunted: `python -m aspectfun.properties.mutants.hunt REQUEST REPORT`."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

import pytest

from aspectfun.properties.mutants.model import Mutant, install

_BATCHES = 200


class _Hunt:
    """Runs the mutant's theorems by turns, a batch of each, until one is refuted or the time is up. Proofs sit out."""

    def __init__(self, seconds: float) -> None:
        self.limit = seconds
        self.seconds = 0.0
        self.programs = 0
        self.result: dict[str, Any] = {}

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items: list[Any]) -> None:
        from aspectfun.properties.plugin import BATCH

        generated = [item for item in items if BATCH in item.fixturenames]
        items[:] = sorted(generated, key=lambda item: item.callspec.params[BATCH])

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        for item, following in zip(session.items, [*session.items[1:], None], strict=False):
            item.config.hook.pytest_runtest_protocol(item=item, nextitem=following)
            if self.result or self.seconds > self.limit:
                break
        return True

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        from aspectfun.properties.harness import COUNTEREXAMPLE
        from aspectfun.properties.plugin import BATCH

        if report.when == "teardown" or (report.when == "setup" and report.passed):
            return
        properties: dict[str, Any] = dict(report.user_properties)
        batch, found = properties[BATCH], properties.get(COUNTEREXAMPLE)
        self.programs += len(batch["programs"])
        if found:
            self.seconds += found["seconds"]
            self.result = {"status": "caught", "theorem": batch["theorem"], "counterexample": found["text"]}
            self.result |= {"detail": found["error"], "shrinking": max(0, batch["seconds"] - found["seconds"])}
        elif not report.passed and not batch["programs"]:  # a share under its floor refutes nothing, and is passed over
            self.result = {"status": "error", "detail": f"{batch['theorem']} did not run: {report.longreprtext}"}
        else:
            self.seconds += batch["seconds"]


def hunt(mutant: Mutant, seconds: float, seed: int, tests: list[str]) -> dict[str, Any]:
    """The fields of the mutant's `Verdict`."""
    try:
        install(mutant)
    except Exception as error:
        return {"status": "error", "detail": f"{type(error).__name__}: {error}"}
    plugin = _Hunt(seconds)
    options = [f"--theorem={name}" for name in mutant.theorems]
    options += ["--theorem-profile=quick", f"--theorem-seed={seed}", f"--theorem-batches={_BATCHES}"]
    options += ["--theorem-shard=1/1", "-p", "aspectfun.properties.plugin", "-p", "no:cacheprovider", "-q"]
    pytest.main([*tests, *options, "--import-mode=importlib", "--assert=plain"], plugins=[plugin])
    if not plugin.result and not plugin.seconds:
        return {"status": "error"}
    return {"status": "survived", "seconds": plugin.seconds, "programs": plugin.programs} | plugin.result


if __name__ == "__main__":
    request = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    verdict = hunt(Mutant(**request.pop("mutant")), **request)
    Path(sys.argv[2]).write_text(json.dumps(verdict), encoding="utf-8")
