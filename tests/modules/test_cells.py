"""Resolving methods leaves the cells that `showLazy` can see."""

import pytest

import aspectfun

MAIN = """
look :: Int -> Int
look _ = 1
helper :: Int -> Int
helper x = x `seq` look (let unused y = show y in x)
main = print (helper 2)
"""
ASPECT = 'module Aspect where\nimport Main\nadvice around {look} (x) = putMsg "m" (showLazy x); proceed x\n'


@pytest.mark.parametrize("engine", ["ea", "woven", "monadic", "python"])
def test_a_let_of_an_unused_overloaded_function_is_a_cell(engine, tmp_path):
    (tmp_path / "Main.hs").write_text(MAIN)
    (tmp_path / "Aspect.af").write_text(ASPECT)
    outcome = aspectfun.load(tmp_path / "Main.hs", tmp_path / "Aspect.af").run(engine)
    assert ([message.text for message in outcome.messages], outcome.output) == (["<thunk>"], "1\n")
