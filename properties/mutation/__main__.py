"""Tries a random sample of mechanical mutations against the theorems. Stop it at any time: it resumes."""

from __future__ import annotations

import argparse
import compileall
import json
import os
import pickle
import shutil
import signal
import sys
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

from aspectfun.properties.mutation import copies, report, schedule
from aspectfun.properties.mutation.operators import Mutation, drawn, mutations
from aspectfun.properties.mutation.probes import Probe, probed
from aspectfun.properties.mutation.scope import files


class Measure:
    """The work on one state of the code, in a folder named by its checksum."""

    def __init__(self, home: Path) -> None:
        self.folder = home / copies.snapshot(draft := home / "draft")
        self.package = self.folder / "source" / "aspectfun"
        if self.package.exists():
            shutil.copytree(draft / "properties/mutation", self.package / "properties/mutation", dirs_exist_ok=True)
            shutil.rmtree(draft)
        else:
            self.package.parent.mkdir(parents=True, exist_ok=True)
            draft.rename(self.package)
        compileall.compile_dir(self.package, quiet=1)
        self.files = {file.path: file for file in files(self.package)}
        self.probes: list[Probe] = []
        self._probed = [(path, probed(file, self.probes).encode()) for path, file in self.files.items()]
        self._log = self.folder / "results.jsonl"
        self._running: dict[int, Any] = {}

    def survey(self) -> dict[str, Any]:
        if not (self.folder / "survey.pickle").exists():
            shutil.rmtree(self.folder / "probed", ignore_errors=True)
            copies.altered(self.package, self.folder / "probed", self._probed)
            self._running[copies.start(self.folder / "probed", "survey.take", self.folder, 0)] = None
            if self._wait()[1]:
                sys.exit("the theorems could not be run")
            self._running[copies.start(self.package.parent, "trial.warm")] = None
            self._wait()
        survey: dict[str, Any] = pickle.loads((self.folder / "survey.pickle").read_bytes())
        if survey["failed"]:
            sys.exit("\n".join([*survey["failed"], "the theorems must hold first; run `pytest properties`"]))
        return survey

    def results(self) -> dict[str, report.Result]:
        lines = self._log.read_text("utf-8").splitlines() if self._log.exists() else []
        return {result["name"]: result for result in map(json.loads, lines)}

    def try_all(self, pending: list[Mutation], survey: dict[str, Any], seconds: float, jobs: int) -> None:
        while pending or self._running:
            if not pending or len(self._running) == jobs:
                self._record(seconds, len(pending))
                continue
            mutation, folder = pending.pop(0), Path(mkdtemp(prefix="mutant-", dir=self.folder))
            copies.altered(self.package, folder, [(mutation.path, mutation.applied(self.files[mutation.path].source))])
            asked = survey["theorems"], schedule.steps(mutation, self.probes, survey), seconds, folder / "verdict"
            self._running[copies.start(folder, "trial.run", self.folder, *asked)] = mutation, folder

    def _wait(self) -> tuple[Any, int, float]:
        process, status, usage = os.wait4(-1, 0)
        if os.waitstatus_to_exitcode(status) in (130, -signal.SIGINT, -signal.SIGTERM):
            del self._running[process]
            raise KeyboardInterrupt
        return self._running.pop(process), status, usage.ru_utime + usage.ru_stime

    def _record(self, limit: float, left: int) -> None:
        (mutation, folder), _, seconds = self._wait()
        result = {key: getattr(mutation, key) for key in ("name", "path", "line", "within", "operator")}
        result |= json.loads((folder / "verdict").read_text("utf-8"))
        result |= {
            "seconds": round(seconds, 1),
            "limit": limit,
            "diff": mutation.diff(self.files[mutation.path].source),
        }
        with self._log.open("a", encoding="utf-8") as log:
            log.write(json.dumps(result, ensure_ascii=False) + "\n")
        shutil.rmtree(folder)
        print(
            f"{left:4} left  {mutation.name} {result['verdict']:8} {seconds:5.1f} s  {mutation.path}", file=sys.stderr
        )

    def stop(self) -> None:
        for process in self._running:
            os.kill(process, signal.SIGKILL)
            os.waitpid(process, 0)
        for folder in self.folder.glob("mutant-*"):
            shutil.rmtree(folder)


def _is_settled(result: report.Result | None, seconds: float, excused: bool) -> bool:
    return result is not None and (excused or result["detail"] != "the time ran out" or result["limit"] >= seconds)


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m aspectfun.properties.mutation", description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help="try these mutants in place of a sample")
    add("--count", type=int, default=150, help="the size of the sample (default %(default)s)")
    add("--seed", type=int, default=0, help="the seed of the sample (default %(default)s)")
    add("--seconds", type=float, default=30, help="CPU time to catch each; more retries those that ran out of it")
    add("--jobs", type=int, default=1, help="mutants to try at once (default 1)")
    add("--missed", action="store_true", help="list the branches that no program reaches")
    add("--folder", type=Path, default=Path("build/mutation"), help="where the work is kept (default %(default)s)")
    add("--json", type=Path, metavar="FILE", help="also write the verdicts to this file")
    options = parser.parse_args(arguments)
    if options.jobs < 1 or options.count < 0 or not options.seconds > 0:
        parser.error("--jobs and --seconds must be positive, and --count not negative")
    if not shutil.which("ghc"):
        parser.error("some theorems need GHC, and there is no `ghc` on the PATH")
    try:
        measure = Measure(options.folder.resolve())
    except OSError as error:
        parser.error(f"cannot work in {options.folder}: {error.strerror}")
    every = {each.name: each for file in measure.files.values() for each in mutations(file)}
    if unknown := [name for name in options.names if name not in every]:
        parser.error(f"there is no mutant `{unknown[0]}`")
    sample = [every[name] for name in options.names] or drawn(every.values(), options.count, options.seed)
    equivalent, known, lines = report.reasons(), measure.results(), list[str]()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        lines += report.branches(measure.probes, survey := measure.survey(), options.missed)
        pending = [m for m in sample if not _is_settled(known.get(m.name), options.seconds, m.name in equivalent)]
        measure.try_all(pending, survey, options.seconds, options.jobs)
    except KeyboardInterrupt:
        print("interrupted; the same command resumes", file=sys.stderr)
    finally:
        measure.stop()
    known = measure.results()
    results = [known[each.name] for each in sample if each.name in known]
    lines += [f"{len(results)} of {len(every):,} mutants tried", *report.summary(results, equivalent)]
    print(*report.survivors(results, equivalent), *lines, sep="\n")
    if options.json:
        try:
            options.json.write_text("[\n" + ",\n".join([json.dumps(each) for each in results]) + "\n]\n", "utf-8")
        except OSError as error:
            parser.error(f"cannot write {options.json}: {error.strerror}")
    return int(len(results) < len(sample))


if __name__ == "__main__":
    sys.exit(main())
