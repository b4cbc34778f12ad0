"""Finding `aspectfun-check`, and asking it."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal, NamedTuple

from aspectfun.core.limits import deep
from aspectfun.weaving.reports.certificate.language import Json

VARIABLE, COMMAND = "ASPECTFUN_CHECKER", "aspectfun-check"
_SECONDS = 300


class Request(NamedTuple):
    """`check` and `bounds` ask for a verdict. The others run a program, for so many steps."""

    request: Literal["check", "bounds", "ea", "target", "settled"]
    certificate: Json
    fuel: int = 0


class Missing(Exception):
    """There is no checker."""


class NoAnswer(Exception):
    """The checker failed, or is not one. That says nothing about a certificate."""


def find() -> str:
    """The checker's path."""
    named = os.environ.get(VARIABLE)
    if path := shutil.which(named or COMMAND):
        return path
    if named:
        raise Missing(f"there is no checker: {VARIABLE} names {named}, which is no program")
    raise Missing(f"there is no checker: `make proofs` builds {COMMAND}, for the PATH or {VARIABLE}")


@deep
def as_text(certificate: Json) -> str:
    return json.dumps(certificate, separators=(",", ":")) + "\n"


def judge(checker: str, certificate: Json) -> str | None:
    """Why `aspectfun-check FILE` refuses the certificate, or None if it accepts."""
    with TemporaryDirectory(prefix="aspectfun-") as folder:
        path = Path(folder, "certificate.json")
        path.write_text(as_text(certificate), encoding="ascii")
        status, output, complaint = _run(checker, str(path))
    if status == 1:
        return complaint.removeprefix("refused: ") or "the checker gives no reason"
    if output.strip() != "accepted":
        raise _foreign(checker)
    return None


def ask(checker: str, requests: Sequence[Request]) -> list[dict[str, Json]]:
    """The answers of one process of the checker, in order."""
    _, output, _ = _run(checker, "--lines", "".join([as_text(request._asdict()) for request in requests]))
    try:
        answers = [json.loads(line) for line in output.split("\n")[:-1]]
    except ValueError:
        raise _foreign(checker) from None
    if len(answers) != len(requests) or not all(isinstance(answer, dict) for answer in answers):
        raise _foreign(checker)
    if failures := [answer["error"] for answer in answers if "error" in answer]:
        raise NoAnswer(f"{checker} cannot answer: {failures[0]}")
    return answers


def refusal(verdict: dict[str, Json]) -> str | None:
    """The reason in an answer to `check` or `bounds`, or None if it accepts."""
    if not isinstance(verdict.get("accepted"), bool):
        raise NoAnswer("the checker gave no verdict")
    return None if verdict["accepted"] else str(verdict.get("reason"))


def _run(checker: str, argument: str, text: str = "") -> tuple[int, str, str]:
    """The status, which is 0 or 1, the output, and the first line of any complaint."""
    try:
        process = subprocess.run(
            [checker, argument], input=text, capture_output=True, encoding="utf-8", errors="replace", timeout=_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise NoAnswer(f"{checker} did not end within {_SECONDS} seconds") from None
    except OSError as problem:
        raise NoAnswer(f"cannot run {checker}: {problem.strerror}") from None
    complaint = process.stderr.strip().partition("\n")[0]
    if process.returncode not in (0, 1):
        raise NoAnswer(f"{checker} ended with the status {process.returncode}" + f": {complaint}" * bool(complaint))
    return process.returncode, process.stdout, complaint


def _foreign(checker: str) -> NoAnswer:
    return NoAnswer(f"{checker} does not answer as {COMMAND} does")
