"""The results that HOSC and PEPM report, on this project's own programs."""

import pytest

from aspectfun.core.monadic import ADD_TO_CACHE
from aspectfun.core.outcome import Message, Outcome
from aspectfun.core.terms import Prim
from aspectfun.core.traverse import subterms
from aspectfun.semantics.machine import run_machine
from aspectfun.semantics.monadic.engine import run_monadic

schemes = pytest.mark.parametrize("scheme", ["full", "restricted"])


def trace(outcome):
    assert outcome.value == "6"
    return [(message.text.count("|"), message.text.lstrip("| ")) for message in outcome.messages]


def call(name, depth, arguments, result, *inner):
    within = [line for lines in inner for line in lines]
    return [(depth, f"{name} receives {arguments}"), *within, (depth, f"{name} returns {result}")]


def product(count, depth):
    """The trace of the product of the first `count` factors when each use of a factor computes it again."""
    if count == 0:
        return []
    arguments, result = [([3, 1], 3), ([2, 3], 6), ([1, 6], 6)][count - 1]
    earlier = product(count - 1, depth + 1)
    return earlier + call("times", depth, arguments, result, earlier)


@schemes
def test_the_state_monad_gives_the_duplicated_trace(stages, example, scheme):
    lines = trace(run_monadic(stages(example("trace_eager.af")).monadic(scheme), monad="state"))
    innermost = product(3, 4) + call("fac", 3, [0, 6], 6, product(3, 4))
    inner = product(2, 3) + call("fac", 2, [1, 6], 6, innermost)
    assert lines == call("fac", 0, [3, 1], 6, product(1, 2), call("fac", 1, [2, 3], 6, inner))
    # HOSC §4.2 prints the first 11 lines and the last 12.
    assert [depth for depth, _ in lines[:11]] == [0, 2, 2, 1, 4, 4, 3, 4, 4, 3, 2]
    assert [depth for depth, _ in lines[-11:]] == [6, 6, 5, 6, 6, 5, 4, 3, 2, 1, 0]


@schemes
def test_the_cache_gives_the_eager_trace(stages, example, scheme):
    lines = trace(run_monadic(stages(example("trace_eager.af")).monadic(scheme), monad="cache"))
    third = call("fac", 2, [1, 6], 6, call("times", 4, [1, 6], 6), call("fac", 3, [0, 6], 6))
    second = call("fac", 1, [2, 3], 6, call("times", 3, [2, 3], 6), third)
    assert lines == call("fac", 0, [3, 1], 6, call("times", 2, [3, 1], 3), second)


@schemes
def test_the_cache_and_show_lazy_give_the_lazy_trace(stages, example, scheme):
    text = example("trace_eager.af").replace("show ", "showLazy ")
    assert text.partition("\nfac n")[2] == example("trace_lazy.af").partition("\nfac n")[2]
    lines = trace(run_monadic(stages(text).monadic(scheme), monad="cache"))
    products = call("times", 4, [1, 6], 6, call("times", 5, [2, 3], 6, call("times", 6, [3, 1], 3)))
    inner = call("fac", 2, [1, 6], 6, call("fac", 3, [0, 6], 6, products))
    assert lines == call("fac", 0, [3, 1], 6, call("fac", 1, [2, 3], 6, inner))


@pytest.mark.parametrize("scheme", [None, "restricted", "full"])
@pytest.mark.parametrize("caching", ["none", "all"])
def test_the_worked_example_on_the_machine(stages, example, scheme, caching):
    program = stages(example("counted_doubling.af"))
    outcome = run_machine(program.monadic(scheme, caching) if scheme else program.anf)
    assert outcome == Outcome("24", messages=(Message("main", "2"),))


@schemes
def test_the_display_is_redrawn_once_for_each_outermost_update(stages, example, scheme):
    text = example("display_update.af")
    redraws = run_monadic(stages(text).monadic(scheme)).output.splitlines()
    assert [line.partition(":")[0] for line in redraws] == ["placeAcross", "shiftDot", "shiftSegment"]
    unguarded = stages(text.replace(" - cflow(thenRedraw)", ""))
    assert len(run_monadic(unguarded.monadic(scheme)).output.splitlines()) == 1 + 3 + 7


@schemes
def test_the_profiler_and_the_memo_table(stages, example, scheme):
    outcome = run_monadic(stages(example("profile_and_memoise.af")).monadic(scheme))
    assert outcome.text == example("profile_and_memoise.out")


def caches(program, name):
    (body,) = [definition.body for definition in program.definitions if definition.name == name]
    return [term.args[0] for term in subterms(body) if isinstance(term, Prim) and term.name == ADD_TO_CACHE]


@schemes
@pytest.mark.parametrize("name", ["trace_eager.af", "trace_lazy.af"])
def test_the_usage_analysis_removes_every_cache_in_the_tracer(stages, example, scheme, name):
    program = stages(example(name))
    assert len(caches(program.monadic(scheme, "all"), "trace")) >= 10
    assert caches(program.monadic(scheme), "trace") == []


@schemes
def test_the_two_caches_in_the_factorial_stay(stages, example, scheme):
    """HOSC §7: the tracer uses its arguments twice, so `n - 1` and `n * acc` keep theirs."""
    assert len(caches(stages(example("trace_eager.af")).monadic(scheme), "fac")) == 2
