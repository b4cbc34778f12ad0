"""One advice that only proceeds, around every call of a recursive function, in three tools."""

import aspectlib
import wrapt

from benchmarks.suite import WORKLOADS, precompiled
from benchmarks.targets import OURS

SIZE, CALLS = 25, 242_785


def with_aspectfun():
    (calls,) = [each for each in WORKLOADS if each.name == "calls"]
    return precompiled(calls.plain(SIZE) + "idle@advice around {nodes} (n) = proceed n\n")


def decorated(advice):
    @advice
    def nodes(n):
        return 1 if n < 2 else nodes(n - 1) + nodes(n - 2) + 1

    return lambda: f"{nodes(SIZE)}\n"


def with_wrapt():
    @wrapt.decorator
    def idle(wrapped, instance, args, kwargs):
        return wrapped(*args, **kwargs)

    return decorated(idle)


def with_aspectlib():
    @aspectlib.Aspect
    def idle(*args, **kwargs):
        yield aspectlib.Proceed

    return decorated(idle)


def test_advice_that_only_proceeds(race, compare):
    tools = {OURS: with_aspectfun(), "wrapt": with_wrapt(), "aspectlib": with_aspectlib()}
    compare("advice", "calls", race({name: (run, f"{CALLS}\n") for name, run in tools.items()}, rounds=5))
