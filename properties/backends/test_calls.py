"""Calling a program's functions from Python."""

from aspectfun.backends.python.interop.data import Data
from aspectfun.backends.python.interop.functions import Library
from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.outcome import SILENT
from aspectfun.properties.backends.crossings import DECLARATIONS, crossings
from aspectfun.properties.checks import elaborated, meaning
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.strategies import Written

PROGRAM = """\
var held :: [{type}]
var hook :: [Shape (Int -> Int)]
constant = {text} :: {type}
same :: {type} -> Bool
same x = x == constant
describe x = show x
typed x = False
advice around {{typed}} (x :: {type}) = putMsg "typed" tjp; True
through f x y = f x y
shownResult f = show (f 1)
typedResult f = typed (f 1)
later x = \\f -> (f x, const x)
keep x = setHeld (x : getHeld); length getHeld
hooks x = length getHook + x
run action f = action >>= \\x -> f x >> return [x]
inner x = x + 0
outer f = f inner
advice around {{inner + cflowbelow(outer)}} (x) = proceed x + 10
hide x = Hidden (x + 0)
reveal (Hidden x) = 0
ordered f xs = sortOn f xs
show constant
"""


def library(case, tally):
    ea = elaborated(Written(DECLARATIONS + PROGRAM.format(type=case.type, text=case.text)), tally)
    shared = Library(ea)
    return ea, lambda name: shared.function(name, SILENT)


def assert_identical(actual, expected):
    assert (actual, repr(actual)) == (expected, repr(expected))


def error_of(function, *arguments):
    try:
        function(*arguments)
    except AspectFunError as error:
        return error.code
    return None


@theorem("Values cross to Python and back", crossings(), examples=70, floors={NONTRIVIAL: 0.25})
def test_a_python_value_stands_for_its_literal(case, tally):
    """It is what the literal gives, and equals it. If it shows its type, `show` and advice see that type."""
    ea, function = library(case, tally)
    assert_identical(function("constant")(), case.value)
    assert function("same")(case.value) is True
    assert error_of(function("same"), object()) == error_of(function("same"), case.value, 1) == "type"
    misfits = [each for each in (1.5, True, "xy", None) if type(each) is not type(case.value) or case.type == "Char"]
    for wrong in (*misfits, [[[[1]]]], (1, "ab", None), Data("Line"), Data("Other")):
        assert error_of(function("same"), wrong) == "type", wrong
    assert [function("keep")(case.value) for _ in range(2)] == [1, 2]
    if case.telling:
        shown = function("describe")(case.value).replace("\\", "\\\\").replace('"', '\\"')
        assert f'"{shown}"' == meaning(ea, tally).value
        typed = function("typed")
        assert [typed(each) for each in (case.value, [[[[1]]]], case.value)] == [True, False, True]
        assert typed.messages == (("typed", "typed"),) * 2
    tally.mark(NONTRIVIAL, case.telling)


@theorem("Functions cross to Python and back", crossings(), examples=30, floors={NONTRIVIAL: 0.15})
def test_a_python_callable_stands_for_a_function(case, tally):
    """A callable may be curried or not, and an action. Where its type matters, its annotations give it."""
    _, function = library(case, tally)

    def constant(_):
        return case.value

    assert_identical(function("through")(lambda x, y: (y, x), 1)(2), (2, 1))
    assert_identical(function("through")(lambda x: lambda y: case.value, 1, 2), case.value)
    assert function("outer")(lambda inner: inner(1)) == function("inner")(11)
    assert function("ordered")(lambda n: [-n, None], range(3)) == [2, 1, 0]
    assert error_of(function("shownResult"), constant) == error_of(function("typedResult"), constant) == "type"
    assert error_of(function("hooks"), 1) == "usage"
    assert error_of(function("hide"), 1) == error_of(function("reveal"), Data("Hidden", 1)) == "type"
    assert function("shownResult")(float) == "1.0"
    assert [function("describe")(each) for each in ("c", ["c", "de"], [1, 2.5])] == ['"c"', '["c","de"]', "[1.0,2.5]"]
    if case.telling:
        seen = []
        assert_identical(function("run")(lambda: case.value, seen.append), [case.value])
        result, remembering = function("later")(case.value, lambda x: x)
        assert_identical([result, remembering(None), *seen], [case.value] * 3)
    if case.annotation is not ...:
        constant.__annotations__ = {"_": int, "return": case.annotation}
        assert function("typedResult")(constant) is True
    tally.mark(NONTRIVIAL, case.annotation is not ...)
