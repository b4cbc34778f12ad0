"""`aspectfun verify`: one program's obligations proved, its stages type-checked and its engines compared."""

from __future__ import annotations

import os
import re
import shutil
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice, zip_longest
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

from tqdm import tqdm

from aspectfun.backends.haskell.toolchain import unsupported
from aspectfun.core.checker import IllTyped, check
from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.outcome import Outcome
from aspectfun.core.terms import Program
from aspectfun.monadify.anf import normalise
from aspectfun.monadify.schemes import monadify
from aspectfun.weaving import pipeline
from aspectfun.weaving.reports.certificate import checker
from aspectfun.weaving.reports.certificate.export import certificate
from aspectfun.weaving.reports.certificate.language import Malformed, Outside
from aspectfun.weaving.reports.certificate.rounds import rounds
from aspectfun.weaving.reports.claims import Claim, as_smtlib, prove
from aspectfun.weaving.reports.guard_claims import guard_claims
from aspectfun.weaving.reports.validation import weaving_claims
from aspectfun.weaving.rules.weave import Woven

MAX_STEPS = 20_000_000
"""The bound on each run when none is given, so that verifying an endless program ends."""

Status: TypeAlias = Literal["proved", "refuted", "unknown", "passed", "failed", "cut off", "skipped"]
Run: TypeAlias = Callable[..., Outcome]
"""`Program.run`"""

_HEADINGS = {
    "selection": "The chain is what Choose selects, at every instance of the type and under every stack (Z3)",
    "typing": "The advice's type fits its target wherever its scope matches (Z3)",
    "guard": "The optimiser keeps the meaning of each guard (Z3)",
    "certificate": "The woven program ends just when the source does, and in the same way (Lean)",
    "bounds": "Each stack is within its may and must sets, and each guard is settled rightly (Lean)",
    "stage": "The stage passes the type checker",
    "engine": "The engine gives the outcome of engine ea, on empty input",
}
_WEAVING = "static weaving"
_FAILURES = ("refuted", "unknown", "failed")


class Check(NamedTuple):
    """One line of the report. The text has a heading for each `kind`."""

    kind: str
    statement: str
    status: Status
    detail: str = ""
    span: Span | None = None


class Report(NamedTuple):
    """What `aspectfun verify` found."""

    checks: tuple[Check, ...]

    @property
    def error(self) -> AspectFunError | None:
        """A `verify` error if a check failed or a prover gave up, and else a `limit` error if a run was cut off."""
        failures = [each for each in self.checks if each.status in _FAILURES]
        if failures:
            notes = [Note(f"{each.status}: {each.statement}: {each.detail}", each.span) for each in failures[:5]]
            message = f"{len(failures)} of {len(self.checks)} checks did not succeed"
            return AspectFunError("verify", message, failures[0].span, notes)
        if cut := [each for each in self.checks if each.status == "cut off"]:
            message = f"engine {cut[0].statement} was cut off, so the engines were not all compared: {cut[0].detail}"
            return AspectFunError("limit", message, cut[0].span, [Note("`--max-steps N` sets the bound on a run")])
        return None

    @property
    def counts(self) -> dict[str, int]:
        return dict(Counter(each.status for each in self.checks))

    @property
    def text(self) -> str:
        lines = []
        for kind, heading in _HEADINGS.items():
            own = [each for each in self.checks if each.kind == kind]
            lines += [heading] * bool(own)
            for each in own:
                place = f"{each.span}: " if each.span and kind != "engine" else ""
                lines.append(f"  {each.status:<8} {place}{each.statement}" + f": {each.detail}" * bool(each.detail))
        if not any(each.kind in ("selection", "typing") for each in self.checks):
            lines.insert(0, "Nothing is advised, so there is nothing to prove with Z3")
        return "\n".join([*lines, ", ".join(f"{count} {status}" for status, count in self.counts.items())]) + "\n"

    @property
    def json(self) -> dict[str, Any]:
        checks = [
            {"kind": kind, "statement": statement, "status": status, "detail": detail, "place": span and str(span)}
            for kind, statement, status, detail, span in self.checks
        ]
        return {"checks": checks, "counts": self.counts}


def verify(
    woven: Woven,
    run: Run,
    *,
    smtlib: str | os.PathLike[str] | None,
    certificate: str | os.PathLike[str] | None,
    max_steps: int | None,
    progress: bool,
) -> Report:
    try:
        by_lean = [_by_lean("certificate", _WEAVING, partial(_weaving_refusal, woven, certificate))]
    except Malformed as fault:  # the other checks would misread it too
        return Report((Check("certificate", _WEAVING, "failed", str(fault)), *islice(_stages(woven), 2)))
    if pipeline.has_guards(woven):
        by_lean.append(_by_lean("bounds", "the cflow analyses", partial(_bounds_refusal, woven)))
    claims = [*weaving_claims(woven.source, woven.program), *guard_claims(woven)]
    if smtlib is not None:
        _write(claims, Path(smtlib))
    bar = partial(tqdm, disable=not progress, leave=False, delay=0.5)
    checks = [Check(c.kind, c.statement, *prove(c), c.span) for c in bar(claims, "proving", unit="claim")]
    checks += by_lean
    checks += bar(_stages(woven), "type-checking", unit="stage")
    # An engine may do anything with ill-typed code.
    if not any(each.kind == "stage" and each.status == "failed" for each in checks):
        guarded = any(pointcut.cflows for advice in woven.source.advice for pointcut in advice.pointcuts)
        checks += bar(_engines(partial(run, max_steps=max_steps or MAX_STEPS), guarded), "running", unit="engine")
    else:
        checks.append(Check("engine", "every engine", "skipped", "a stage is ill-typed"))
    return Report(tuple(checks))


def _by_lean(kind: str, statement: str, refusal: Callable[[], str | None]) -> Check:
    try:
        reason = refusal()
    except Outside as outside:
        return Check(kind, statement, "skipped", f"the program is outside the proved language: {outside}")
    except checker.Missing as missing:
        return Check(kind, statement, "skipped", str(missing))
    except checker.NoAnswer as failure:
        return Check(kind, statement, "unknown", str(failure))
    return Check(kind, statement, "proved" if reason is None else "failed", reason or "")


def _weaving_refusal(woven: Woven, path: str | os.PathLike[str] | None) -> str | None:
    try:
        made = certificate(woven)
    except Outside as outside:
        raise Outside(f"{outside}" if path is None else f"{outside}, so {os.fspath(path)} is not written") from None
    if path is not None:
        try:
            Path(path).write_text(checker.as_text(made), encoding="ascii")
        except OSError as problem:
            raise AspectFunError("usage", f"cannot write to {os.fspath(path)}: {problem.strerror}") from None
    return checker.judge(checker.find(), made)


def _bounds_refusal(woven: Woven) -> str | None:
    verdicts = checker.ask(checker.find(), [checker.Request("bounds", each) for each in rounds(woven)])
    return next(filter(None, map(checker.refusal, verdicts)), None)


def _write(claims: Sequence[Claim], folder: Path) -> None:
    """One file a claim, numbered in the report's order, in place of those of an earlier run."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for old in folder.iterdir():
            if re.fullmatch(r"\d{4,}-(selection|typing|guard)\.smt2", old.name):
                old.unlink()
        for number, claim in enumerate(claims, 1):
            (folder / f"{number:04}-{claim.kind}.smt2").write_text(as_smtlib(claim), encoding="ascii")
    except OSError as problem:
        raise AspectFunError("usage", f"cannot write to {folder}: {problem.strerror}") from None


def _stages(woven: Woven) -> Iterator[Check]:
    passes: dict[str, Callable[[Program], Program]] = {
        "ea": lambda source: source,
        "woven": lambda _: woven.program,
        "expanded": lambda _: pipeline.expand(woven),
        "anf": normalise,
        "monadic": monadify,
    }
    program, sound = woven.source, True
    for stage, compile_ in passes.items():
        if not sound:
            yield Check("stage", stage, "skipped", "an earlier stage is ill-typed")
            continue
        program = compile_(program)
        try:
            check(program)
            yield Check("stage", stage, "passed")
        except IllTyped as fault:
            sound = False
            yield Check("stage", stage, "failed", str(fault))


def _engines(run: Run, guarded: bool) -> Iterator[Check]:
    engines = {"woven": partial(run, "woven")}
    if guarded:
        engines["woven --no-optimize"] = partial(run, "woven", optimize=False)
    engines |= {name: partial(run, name) for name in ("monadic", "python", "ghc")}
    expected = run("ea")
    if expected.cut_off:
        yield _cut_off("ea", expected)
    for name, engine in engines.items():
        if expected.cut_off:
            yield Check("engine", name, "skipped", "there is no outcome to compare with")
        elif name == "ghc" and (unsupported() or not shutil.which("ghc")):
            yield Check("engine", name, "skipped", unsupported() or "GHC is not installed")
        else:
            yield _compare(name, engine, expected)


def _compare(name: str, engine: Callable[[], Outcome], expected: Outcome) -> Check:
    try:
        outcome = engine()
    except AspectFunError as refusal:
        detail = "\n".join([refusal.message, *[note.message for note in refusal.notes]])
        return Check("engine", name, "cut off" if refusal.code == "limit" else "failed", detail, refusal.span)
    if outcome.cut_off:
        return _cut_off(name, outcome)
    for part, found, wanted in zip(Outcome._fields, _parts(outcome), _parts(expected), strict=True):
        if found != wanted:
            alike = next(at for at, (one, other) in enumerate(zip_longest(found, wanted)) if one != other)
            start = max(0, alike - 30)
            found, wanted = ("..." * bool(start) + text[start : start + 80] for text in (found, wanted))
            return Check("engine", name, "failed", f"its {part} is {found!r}, not {wanted!r}")
    return Check("engine", name, "passed", "both end in the same run-time error" if expected.error else "")


def _cut_off(name: str, outcome: Outcome) -> Check:
    assert outcome.error is not None
    return Check("engine", name, "cut off", outcome.error.message, outcome.error.span)


def _parts(outcome: Outcome) -> list[str]:
    value, error, output, messages = outcome
    return [value or "", f"{error.code}: {error.message}" if error else "", output, str([tuple(m) for m in messages])]
