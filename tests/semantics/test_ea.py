"""The definition's own options: evaluation by name, and watching join points and thunks."""

import pytest

from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.source import from_text
from aspectfun.core.terms import Prim
from aspectfun.core.types import show_type
from aspectfun.semantics.ea import run_ea


def ea(text):
    return elaborate(parse([from_text("test.af", text)]))


@pytest.mark.parametrize(
    ("text", "by_need", "by_name"),
    [
        ('let x = (print "x"; 1) in x + x', "x\n2\n", "xx\n2\n"),
        ('twice x = x + x\ntwice (twice (print "x"; 1))', "x\n4\n", "xxxx\n4\n"),
        ('let p = ((print "x"; 1), 0) in fst p + fst p', "x\n2\n", "xx\n2\n"),
        ('set! x = (print "x"; 1); x + x', "x\n2\n", "x\n2\n"),
        ('const 1 (print "x"; 2)', "1\n", "1\n"),
        ("var n :: Int\nlet x = getN in (x; setN 1; x)", "0\n", "1\n"),
    ],
)
def test_by_name_evaluates_at_each_use(text, by_need, by_name):
    assert (run_ea(ea(text)).text, run_ea(ea(text), by_name=True).text) == (by_need, by_name)


def test_by_name_a_value_that_needs_itself_does_not_end():
    program = ea("let x = x + 1 in x")
    assert run_ea(program).error.code == "runtime"
    assert run_ea(program, by_name=True, max_steps=1000).cut_off


def test_each_join_point_is_reported_with_its_type_stack_and_advice():
    seen = []

    def watch(join_point, stack, chosen):
        seen.append((join_point.name, show_type(join_point.type), [f.function for f in stack], len(chosen)))

    text = "f x = x\ng x = f x\nn@advice around {f + cflow(g)} (x :: Int) = proceed x\n(g 1, g 'a', f 2)"
    run_ea(ea(text), on_join_point=watch)
    assert [each for each in seen if each[0] == "f"] == [
        ("f", "Int -> Int", ["g"], 1),
        ("f", "Char -> Char", ["g"], 0),
        ("f", "Int -> Int", [], 0),
    ]


def test_only_the_thunks_that_are_needed_are_entered():
    entered = []
    run_ea(ea("let a = 1 + 2; b = 3 * 4 in a - a"), on_force=entered.append)
    assert [term.name for term in entered if isinstance(term, Prim)] == ["+"]
