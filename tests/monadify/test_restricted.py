"""What the restricted scheme expresses, and what it refuses."""

import pytest

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.types import INT, Scheme, TVar, function, monadic, show_type, substitute
from aspectfun.monadify.lifting import FULL, RESTRICTED
from aspectfun.semantics.monadic.engine import run_monadic

A, ENDO = TVar("a"), function(INT, INT)


def test_the_operator_on_types_and_environments():
    assert show_type(RESTRICTED(function(ENDO, A))) == "(M Int -> M Int) -> M a"
    assert show_type(FULL(function(ENDO, A))) == "M (M (M Int -> M Int) -> M a)"
    identity = Scheme(("a",), function(A, A))
    assert RESTRICTED.environment({"id": identity}) == {"id": Scheme(("a",), function(monadic(A), monadic(A)))}


@pytest.mark.parametrize(("operator", "commutes"), [(RESTRICTED, False), (FULL, True)])
def test_only_the_full_operator_commutes_with_substitution(operator, commutes):
    type_, substitution = function(A, A), {"a": ENDO}
    instance = substitute(operator(type_), operator.substitution(substitution))
    assert (instance == operator(substitute(type_, substitution))) == commutes


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("same x = x\nsame same 1", "1\n"),
        ("(if True then (\\x -> x + 0) else negate) 1", "1\n"),
        ("twice f x = f (f x)\ntwice twice (+ 1) 0", "4\n"),
        ("foldr (.) id [(+ 1), (* 2)] 5", "11\n"),
        ("take 2 (map (* 10) [1 ..])", "[10,20]\n"),
        ("fst (1, 1 `div` 0)", "1\n"),
        ("let f = if 1 < 2 then (+ 1) else negate in (f 1, f 2)", "(2,3)\n"),
        ('let f = (println "once"; (+ 1)) in f 1', "once\n2\n"),
        (
            'add x y = x + y\ninc = add 1\nadvice around {inc} (x) = println "inc"; proceed x\ninc (inc 1)',
            "inc\ninc\n3\n",
        ),
        ("add x y = x + y\nadvice around {any} (x) = println tjp; proceed x\nadd 1 2", "add\n3\n"),
        ("return (+ 1) >>= \\f -> return (f 1)", "2\n"),
    ],
)
def test_it_expresses(stages, text, printed):
    assert run_monadic(stages(text).monadic("restricted")).text == printed


@pytest.mark.parametrize(
    ("text", "reason", "line"),
    [
        ('g x y = x + y\nh n =\n  let f = (println "f"; g n) in f 1 + f 2\nh 1', "computed function `f`", 3),
        (
            'both x = (x, x)\ng x = println "g"; (+ x)\nh k = both (k 1)\nuse (f, f2) = f 1 + f2 2\nuse (h g)',
            "used twice",
            5,
        ),
        ('g :: Int -> Int -> Int\ng x = error "g"\nh n =\n  g n; 0\nh 1', "without being called", 3),
        ("force x = x; 0\nrelay y = force y\nrelay (undefined :: Int -> Int)", "without being called", 3),
        ("g = 1\nseq (undefined :: Int -> Int) g", "without being called", 2),
        ("data Box = Box (Int -> Int)\nshow (Box undefined)", "without being called", 2),
        ("n = 1\n(n, \\x -> x + n)", "without being called", 2),
        ("ids :: [a -> a]\nids = [id]\nhead ids negate 1", "would have to be converted", 3),
    ],
)
def test_it_refuses_with_a_place(stages, text, reason, line):
    program = stages(text)
    with pytest.raises(AspectFunError, match=reason) as raised:
        program.monadic("restricted")
    error = raised.value
    assert (error.code, error.span.source.name, error.span.line) == ("usage", "test.af", line)
    assert run_monadic(program.monadic("full")) == program.expected
