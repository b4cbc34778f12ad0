from aspectfun.backends.optimiser.operators import COSTS
from aspectfun.backends.python.operators import OPERATORS


def test_each_operator_has_its_python():
    assert OPERATORS.keys() == COSTS.keys() - {"count"}  # which is a statement
