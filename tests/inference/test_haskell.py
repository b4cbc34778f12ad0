"""Haskell programs that the front end accepts, with their output, and that it rejects. GHC judges both lists."""

import re
import subprocess
from pathlib import Path

import pytest

import aspectfun


def cases(name):
    pieces = re.split(r"(?m)^==== (.*)\n", Path(__file__).with_name(name).read_text("utf-8"))
    return [pytest.param(title, text, id=title) for title, text in zip(pieces[1::2], pieces[2::2], strict=True)]


ACCEPTED, REJECTED = cases("haskell_accepted.txt"), cases("haskell_rejected.txt")


def written(text, folder):
    """The path of the main module of a case's files. One without `main` is given an empty one."""
    pieces = re.split(r"(?m)^-- file: (.*)\n", text if text.startswith("-- file") else "-- file: Main.hs\n" + text)
    for name, source in zip(pieces[1::2], pieces[2::2], strict=True):
        lacks_main = name == "Main.hs" and "main =" not in source
        (folder / name).write_text(source + "main = return ()\n" * lacks_main, "utf-8")
    return folder / "Main.hs"


@pytest.mark.parametrize(("title", "text"), ACCEPTED)
def test_accepted(title, text, tmp_path):
    source, expected = text.split("----\n")
    outcome = aspectfun.load(written(source, tmp_path)).run("ea")
    assert (outcome.error, outcome.text) == (None, expected)


@pytest.mark.parametrize(("title", "text"), REJECTED)
def test_rejected(title, text, tmp_path):
    code, words = title.split(": ", 1)
    with pytest.raises(aspectfun.AspectFunError) as raised:
        aspectfun.load(written(text, tmp_path))
    error = raised.value
    said = "\n".join([error.message, *[note.message for note in error.notes]])
    assert (error.code, error.span.source.name.endswith(".hs")) == (code, True), said
    assert words in said
    assert "%" not in said


@pytest.mark.ghc
def test_ghc_agrees(tmp_path):
    """One interpreter loads every case, and says whether it could and what the program printed."""
    script, expected = [], []
    for index, case in enumerate([*ACCEPTED, *REJECTED]):
        source, accepted, output = case.values[1].partition("----\n")
        (folder := tmp_path / str(index)).mkdir()
        script += [f":set -i -i{folder}", f":load {written(source, folder)}", ":main", 'Prelude.putStrLn "===="']
        expected.append((case.id, output if accepted else ""))
        if not accepted:
            script.insert(-1, 'Main.main `Prelude.seq` Prelude.putStrLn "accepted"')
    command = ["ghc", "--interactive", "-v0", "-w", "-ignore-dot-ghci"]
    run = subprocess.run(command, input="\n".join(script), capture_output=True, encoding="utf-8", timeout=600)
    assert list(zip([title for title, _ in expected], run.stdout.split("====\n"), strict=False)) == expected
