"""The prelude against GHC's libraries.

prelude_values.txt has paragraphs of an expression and its value, or `error` if it fails. The same text must give that
value in AspectFun and in Haskell. `undefined` and endless lists show that a function is as lazy as Haskell's, and the
failures that it is no lazier.
"""

import re
from pathlib import Path

import pytest

import aspectfun
from aspectfun.core.prelude.cache import prelude_sources
from aspectfun.core.prelude.library import is_hidden
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.parser import parse
from aspectfun.properties.backends.ghc import printed

TEXT = Path(__file__).with_name("prelude_values.txt").read_text("utf-8")
ROWS = [tuple(paragraph.split("\n")) for paragraph in TEXT.strip().split("\n\n")]
MANUAL = Path(__file__).parents[2] / "docs/prelude.md"
NAME = r"(?:Map\.)?(?:[A-Za-z_][\w']*|[-!#$%&*+./<=>?@\\^|~:]+)"

UNLIKE_HASKELL = {
    *("cons", "deepseq", "force", "cast", "print", "println", "putMsg", "showLazy"),  # not in these Haskell modules
    *("getLine", "readLn", "getContents", "interact"),  # they need an input: see below
}


def is_action(expression):
    return expression.startswith("do ")


@pytest.mark.parametrize(("expression", "value"), ROWS, ids=[row[0][:40] for row in ROWS])
def test_value(expression, value):
    outcome = aspectfun.loads(f"main = {expression}").run("ea", max_steps=1_000_000)
    assert ("error" if outcome.error and not outcome.cut_off else outcome.output + str(outcome.value)) == value


@pytest.mark.ghc
def test_ghc_gives_the_same_values():
    lines = [f"attempt ({f'({each})' if is_action(each) else f'return ({each})'})" for each, _ in ROWS]
    source = (
        "attempt action = (action >>= \\x -> putStrLn $! (\\s -> length s `seq` s) (show x)) `catch` failed\n"
        'failed e = const (putStrLn "error") (e :: SomeException)\n'
        f"shown = sequence_ [{', '.join(lines)}]"
    )
    ((text, failed),) = printed([source], "Integer")
    assert not failed
    assert list(zip([row[0] for row in ROWS], text.splitlines(), strict=True)) == ROWS


def public_names():
    defined = {item.name for item in parse(prelude_sources(), prelude=True).items if isinstance(item, tree.Function)}
    return {name for name in defined | set(PRIMITIVES) if not is_hidden(name)}


def test_every_function_is_compared():
    assert public_names() - set(re.findall(NAME, " ".join([row[0] for row in ROWS]))) == UNLIKE_HASKELL


def test_every_function_is_in_the_manual():
    quoted = " ".join(re.findall(r"`([^`\n]+)`", MANUAL.read_text("utf-8").replace("\\|", "|")))
    assert public_names() - set(re.findall(NAME, quoted)) == set()


@pytest.mark.parametrize(
    ("main", "text"),
    [
        ("(cons 1 [], deepseq [1] 2, force [1])", "([1],2,[1])\n"),
        ("do { a <- getLine; n <- readLn; rest <- getContents; return (a, n, rest) }", '("a",2,"c\\nd")\n'),
        ("interact (map toUpper)", "A\n2\nC\nD\n"),
    ],
)
def test_what_ghc_is_not_asked(main, text):
    lines = iter(["a\n", "2\n", "c\n", "d"])
    console = aspectfun.Console(read_line=lambda: next(lines, ""))
    assert aspectfun.loads(f"main = {main}").run("ea", console=console).text == text
