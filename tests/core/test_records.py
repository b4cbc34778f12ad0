import pickle
from dataclasses import FrozenInstanceError, field, replace

import pytest

from aspectfun.core.records import frozen


@frozen
class Placed:
    place: int = field(default=0, compare=False, repr=False, kw_only=True)


@frozen
class Pair(Placed):
    first: int
    second: int = 2


@frozen
class Twin(Placed):
    first: int
    second: int = 2


def test_equality_is_by_class_and_compared_fields():
    assert {Pair(1), Pair(1, 2, place=9), Pair(1, 3), Twin(1)} == {Pair(1), Pair(1, 3), Twin(1)}
    assert Pair(1) != Twin(1)
    assert Pair(1) != Pair(1, 3)


def test_it_is_a_frozen_dataclass():
    pair = pickle.loads(pickle.dumps(replace(Pair(1, place=9), second=3)))
    assert (repr(pair), pair.place, Pair.__match_args__) == ("Pair(first=1, second=3)", 9, ("first", "second"))
    with pytest.raises(FrozenInstanceError):
        pair.first = 0
