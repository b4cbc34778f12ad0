"""What a sample came to: its survivors, the share that was caught, and the branches that the programs reach."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from math import sqrt
from pathlib import Path
from typing import Any

from aspectfun.properties.mutation.probes import Probe
from aspectfun.properties.mutation.scope import FOLDERS

EQUIVALENT = Path(__file__).with_name("equivalent.txt")
"""The mutants that can change no outcome: a name and the reason on each line."""

Result = Mapping[str, Any]
_CAUGHT = {"wrong": "by a wrong outcome", "crash": "by a crash or a hang"}


def reasons() -> dict[str, str]:
    lines = [line.partition(" ") for line in EQUIVALENT.read_text("utf-8").splitlines() if not line.startswith("#")]
    return {name: reason for name, _, reason in lines}


def share(part: int, whole: int) -> str:
    """A share with its 95% Wilson interval."""
    if not whole:
        return "none of none"
    z = 1.96
    middle, half = part + z * z / 2, z * sqrt(part * (whole - part) / whole + z * z / 4)
    low, high = ((middle + sign * half) / (whole + z * z) for sign in (-1, 1))
    return f"{part} of {whole}, {part / whole:.1%} (95% interval {max(low, 0):.1%} to {high:.1%})"


def survivors(results: Sequence[Result], equivalent: Mapping[str, str]) -> Iterator[str]:
    for each in sorted(results, key=lambda each: (each["name"] in equivalent, each["path"], each["line"])):
        if each["verdict"] == "survived":
            standing = f"equivalent: {equivalent[each['name']]}" if each["name"] in equivalent else "SURVIVED"
            tried = ", ".join(filter(None, [f"{each['programs']} programs", each["detail"]]))
            yield f"{each['name']} {each['path']}:{each['line']} {each['within']} ({tried})\n  {standing}"
            yield from (f"  {line}" for line in each["diff"])


def summary(results: Sequence[Result], equivalent: Mapping[str, str]) -> Iterator[str]:
    verdicts = Counter([each["verdict"] for each in results])
    caught = len(results) - verdicts["survived"]
    excused = sum([each["verdict"] == "survived" and each["name"] in equivalent for each in results])
    yield f"caught, of all: {share(caught, len(results))}"
    yield from (f"  {how}: {verdicts[verdict]}" for verdict, how in _CAUGHT.items())
    yield f"equivalent: {excused}"
    yield f"caught, of those that can change an outcome: {share(caught, len(results) - excused)}"
    yield f"  without the crashes: {share(caught - verdicts['crash'], len(results) - excused - verdicts['crash'])}"


def branches(probes: Sequence[Probe], survey: Mapping[str, Any], missed: bool) -> Iterator[str]:
    """The branches that some program reaches, by folder, after the places of the others if those are asked for."""
    reached = 0
    for theorem in survey["theorems"].values():
        for bits in theorem["reached"]:
            reached |= bits
    found = [(probe, reached >> number & 1) for number, probe in enumerate(probes) if probe.branch and not probe.shared]
    for probe, hit in found if missed else ():
        if not hit:
            yield f"{probe.path}:{probe.line}" + " (where the test is false)" * (probe.extent == (0, 0))
    for folder in (*FOLDERS, ""):
        hits = [hit for probe, hit in found if probe.path.startswith(folder)]
        yield f"branches reached in {folder or 'all'}: {sum(hits)} of {len(hits)}, {sum(hits) / max(1, len(hits)):.1%}"
