"""Haskell programs that the front end accepts, with their output, and that it rejects. GHC judges both lists."""

import re
from pathlib import Path

import pytest

import aspectfun
from aspectfun.properties.modules.files import Files, verdicts


def cases(name):
    pieces = re.split(r"(?m)^==== (.*)\n", Path(__file__).with_name(name).read_text("utf-8"))
    return [pytest.param(title, text, id=title) for title, text in zip(pieces[1::2], pieces[2::2], strict=True)]


ACCEPTED, REJECTED = cases("haskell_accepted.txt"), cases("haskell_rejected.txt")


def program(text):
    """A case's files, with an empty `main` if it has none."""
    sources = dict(Files(text).sources)
    sources["Main.hs"] += "main = return ()\n" * ("main =" not in sources["Main.hs"])
    return Files(sources.pop("Main.hs") + "".join(f"-- file: {name}\n{source}" for name, source in sources.items()))


def written(text, folder):
    for name, source in program(text).sources:
        (folder / name).write_text(source, "utf-8")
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
def test_ghc_agrees():
    """The pragma makes the Haskell 2010 of `verdicts` the language of `runghc`."""
    pragma = "{-# LANGUAGE NondecreasingIndentation #-}\n"
    split = [(case.id, *case.values[1].partition("----\n")) for case in (*ACCEPTED, *REJECTED)]
    said = verdicts([pragma + program(source).text for _, source, _, _ in split])
    expected = [(title, output if accepted else None) for title, _, accepted, output in split]
    assert [(title, verdict) for (title, *_), verdict in zip(split, said, strict=True)] == expected
