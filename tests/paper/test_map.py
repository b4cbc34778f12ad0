"""docs/map.md names only what exists, and has every numbered statement. `::name` is in the file named before it."""

import ast
import re
from pathlib import Path

import pytest

from aspectfun.paper.theorems.catalogue import STATEMENTS

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs/map.md").read_text("utf-8")


def references(text):
    path = None
    for file, name in re.findall(r"`([\w/]+\.\w+)?(?:::([\w.]+))?`", text):
        yield (path := file or path), name


def defines(body, name):
    first, _, rest = name.partition(".")
    for node in body:
        places = [node, *getattr(node, "targets", ()), getattr(node, "target", None)]
        if any(first in (getattr(each, "name", None), getattr(each, "id", None)) for each in places):
            return not rest or defines(node.body, rest)
    return False


def missing(text):
    return [
        f"{path}::{name}"
        for path, name in references(text)
        if not (ROOT / path).is_file() or (name and not defines(ast.parse((ROOT / path).read_text("utf-8")).body, name))
    ]


def test_every_name_on_the_map_exists():
    assert len(list(references(PAGE))) == PAGE.partition("\n## ")[2].count("`") // 2
    assert missing(PAGE) == []


def test_a_name_that_is_gone_is_found():
    assert len(missing("`core/terms.py::Program.constructors`, `::Program.gone`, `::gone`, `core/gone.py`")) == 3


@pytest.mark.parametrize("paper", STATEMENTS)
def test_every_statement_is_on_the_map(paper):
    section = PAGE.partition(f"\n## {paper}\n")[2].partition("\n## ")[0]
    places = " | ".join(re.findall(r"^\| (.*?) \|", section, re.MULTILINE))
    assert [each.name for each in STATEMENTS[paper] if each.name.removeprefix(f"{paper} ") not in places] == []
