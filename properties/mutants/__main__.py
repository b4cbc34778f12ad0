"""Runs each seeded fault against the theorems, on generated programs only."""

from __future__ import annotations

import argparse
import json
import sys
from concurrent.futures import ThreadPoolExecutor
from difflib import get_close_matches
from pathlib import Path
from statistics import median
from textwrap import indent

from tqdm import tqdm

from aspectfun.properties.mutants.model import Mutant, areas
from aspectfun.properties.mutants.runner import SECONDS, Verdict, run


def describe(verdict: Verdict) -> str:
    """The report on one mutant."""
    head = f"{verdict.mutant.name}: {verdict.mutant.description}\n"
    match verdict.status:
        case "caught":
            return head + (
                f"  caught by {verdict.theorem} in {verdict.seconds:.1f} s, after {verdict.programs} programs; "
                f"shrunk in {verdict.shrinking:.1f} s to {verdict.lines} line{'s' * (verdict.lines != 1)}\n"
                f"{indent(verdict.counterexample or verdict.detail, '    ')}\n"
            )
        case "survived":
            return head + f"  SURVIVED {verdict.programs} programs in {verdict.seconds:.1f} s\n"
        case "error":
            return head + f"  ERROR\n{indent(verdict.detail, '    ')}\n"


def summarise(verdicts: list[Verdict]) -> str:
    """The closing table, a line a mutant, and the totals."""
    rows = [("mutant", "caught by", "seconds", "lines")] + [
        (v.mutant.name, v.theorem, f"{v.seconds:.1f}", str(v.lines))
        if v.status == "caught"
        else (v.mutant.name, v.status.upper(), "-", "-")
        for v in verdicts
    ]
    first, second = (max(len(row[column]) for row in rows) for column in (0, 1))
    lines = [f"{name:{first}}  {by:{second}}  {seconds:>7}  {count:>5}" for name, by, seconds, count in rows]
    caught = [verdict for verdict in verdicts if verdict.status == "caught"]
    total = f"{len(caught)} of {len(verdicts)} caught"
    if caught:
        times = [verdict.seconds for verdict in caught]
        total += f"; CPU time to catch: median {median(times):.1f} s, longest {max(times):.1f} s"
        total += f"; lines of the longest counterexample: {max(verdict.lines for verdict in caught)}"
    return "\n".join([*lines, total])


def _chosen(names: list[str], parser: argparse.ArgumentParser) -> list[Mutant]:
    by_area = areas()
    every = [mutant for mutants in by_area.values() for mutant in mutants]
    known = {mutant.name: [mutant] for mutant in every} | {area: list(mutants) for area, mutants in by_area.items()}
    for name in names:
        if name not in known:
            hint = "".join(f"; did you mean `{near}`?" for near in get_close_matches(name, known, n=1))
            parser.error(f"there is no mutant or area `{name}`{hint}")
    return list({mutant.name: mutant for name in names for mutant in known[name]}.values()) or every


def main(arguments: list[str] | None = None) -> int:
    """0 if every chosen mutant is caught, else 1."""
    parser = argparse.ArgumentParser(prog="python -m aspectfun.properties.mutants", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="a mutant or an area; all by default")
    parser.add_argument("--list", action="store_true", help="name the mutants and run none")
    parser.add_argument("--seconds", type=float, default=SECONDS, help="CPU time to catch each (default %(default)s)")
    parser.add_argument("--seed", type=int, default=0, help="the seed of the generated programs (default 0)")
    parser.add_argument("--jobs", type=int, default=1, help="mutants to run at once (default 1)")
    parser.add_argument("--json", type=Path, metavar="FILE", help="also write the verdicts to this file")
    options = parser.parse_args(arguments)
    if options.jobs < 1 or options.seed < 0 or not 0 < options.seconds < 1e5:
        parser.error("--jobs must be positive, --seconds between 0 and 100000, and --seed not negative")
    mutants = _chosen(options.names, parser)
    if options.list:
        print("\n".join(f"{mutant.name}: {mutant.description}" for mutant in mutants))
        return 0
    verdicts = []
    pool = ThreadPoolExecutor(options.jobs)
    try:
        results = pool.map(lambda mutant: run(mutant, seconds=options.seconds, seed=options.seed), mutants)
        for verdict in tqdm(results, total=len(mutants), unit="mutant", leave=False, disable=None):
            tqdm.write(describe(verdict))
            sys.stdout.flush()
            verdicts.append(verdict)
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
    finally:
        pool.shutdown(cancel_futures=True)
    print(summarise(verdicts))
    if options.json:
        records = [v._asdict() | {"mutant": v.mutant._asdict(), "lines": v.lines} for v in verdicts]
        try:
            options.json.parent.mkdir(parents=True, exist_ok=True)
            options.json.write_text(json.dumps(records, indent=2) + "\n", encoding="utf-8")
        except OSError as error:
            parser.error(f"cannot write {options.json}: {error.strerror}")
    return int([verdict.status for verdict in verdicts] != ["caught"] * len(mutants))


if __name__ == "__main__":
    sys.exit(main())
