from aspectfun.backends.optimiser.operators import COSTS, MODULE_PRIMITIVES
from aspectfun.backends.python.module_operators import ALL_OPERATORS


def test_each_operator_has_its_python():
    operators = {name for name in ALL_OPERATORS if not name.startswith("do ")}  # an action has no cost of its own
    assert operators <= COSTS.keys()
    # A pass rewrites some primitives of modules into other operators, and `count` is a statement.
    assert COSTS.keys() - operators - {*MODULE_PRIMITIVES} == {"count"}
