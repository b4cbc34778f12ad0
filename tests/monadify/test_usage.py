"""Which bindings keep their cache."""

import pytest

from aspectfun.core.monadic import ADD_TO_CACHE
from aspectfun.core.terms import Bind, Prim
from aspectfun.core.traverse import bodies, subterms
from aspectfun.core.types import written

HELPERS = """
once y = y + 1
twice y = y + y
never y = 0
second y z = z + 0
down n y = if n == 0 then y else down (n - 1) y
again n y = if n == 0 then 0 else y + again (n - 1) y
"""


@pytest.mark.parametrize(
    ("use", "cached"),
    [
        ("0", False),
        ("x + 1", False),
        ("x + x", True),
        ("if once 1 > 0 then x else negate x", False),
        ("if x > 0 then x else 0", True),
        ("once x", False),
        ("twice x", True),
        ("never x + x", False),
        ("down 3 x", False),
        ("again 3 x", True),
        ("let y = x + 1 in y + y", False),
        ("let y = x in y + y", True),
        ("let f = second 1 in f x", True),
        ("map (\\y -> x + y) [1, 2]", True),
        ("Just x", True),
        ("show x", False),
        ('putMsg "m" (showLazy x)', True),
        ("return x", True),
    ],
)
def test_a_binding_is_cached_if_it_may_be_used_twice(stages, use, cached):
    program = stages(f"{HELPERS}let x = once 1 in {use}").monadic()
    binds = [term for body in bodies(program) for term in subterms(body) if isinstance(term, Bind)]
    names = [written(b.name) for b in binds if isinstance(b.action, Prim) and b.action.name == ADD_TO_CACHE]
    assert ("x" in names) == cached
