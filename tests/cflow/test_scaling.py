"""Ten times the program takes at most twelve times the work, which is counted in calls of Python functions."""

import cProfile

import pytest

import aspectfun
from aspectfun.core.limits import deep
from aspectfun.weaving.pipeline import expand
from aspectfun.weaving.reports.guard_claims import guard_claims
from aspectfun.weaving.reports.validation import weaving_claims
from aspectfun.weaving.rules.weave import weave

ADVICE = "advice around {{{}}} (x) = proceed x + 1"


def chain(count, callee="leaf"):
    """Each function calls a leaf and then the next."""
    links = [f"f{n} x = {callee.format(n)} x + f{n + 1} x" for n in range(count)]
    return ["leaf :: Int -> Int", "leaf x = x", *links, f"f{count} x = x", "main = f0 1"]


def an_advice_for_each_caller(count):
    return chain(count) + [ADVICE.format(f"leaf + cflow(f{n})") for n in range(count)]


def one_advice_for_all_callers(count):
    return [*chain(count), ADVICE.format(", ".join(f"leaf + cflow(f{n})" for n in range(count)))]


def a_leaf_for_each_caller(count):
    leaves = [f"leaf{n} x = x + 0" for n in range(count)]
    return chain(count, "leaf{}") + leaves + [ADVICE.format(f"leaf{n} + cflow(f{n})") for n in range(count)]


@deep
def calls(work):
    with cProfile.Profile(builtins=False) as profile:
        work()
    return sum(entry.callcount for entry in profile.getstats())


def work(lines):
    """That of compiling the guards, and that of stating what `verify` proves."""
    source = aspectfun.loads("\n".join(lines))._ea
    woven = weave(source)
    compiling = calls(lambda: expand(weave(source)))
    return compiling, calls(lambda: weaving_claims(source, woven.program) + guard_claims(woven))


@pytest.mark.parametrize("shape", [an_advice_for_each_caller, one_advice_for_all_callers, a_leaf_for_each_caller])
def test_work_grows_with_the_program(shape):
    for small, large in zip(work(shape(20)), work(shape(200)), strict=True):
        assert 0 < large <= 12 * small


def test_guards_that_copying_has_no_room_for_are_tested():
    program = aspectfun.loads("\n".join(an_advice_for_each_caller(60)))
    assert "primOnStack" in program.emit("expanded")
    assert program.run().value == str(61 + sum(range(1, 61)))
