"""Persistent ordered maps: weight-balanced trees, whose operations take O(log n) comparisons."""

from __future__ import annotations

from typing import Any

from aspectfun.core.runtime.values import Data

_DELTA, _RATIO = 3, 2


class Map:
    """A tree. `entry` is the pair of a key and its value, and `rank` is the key in a form that Python can compare."""

    __slots__ = ("entry", "left", "rank", "right", "size")

    def __init__(self, rank: Any, entry: Data, left: Map, right: Map) -> None:
        self.rank, self.entry, self.left, self.right = rank, entry, left, right
        self.size: int = left.size + right.size + 1


EMPTY = Map.__new__(Map)
EMPTY.size = 0


def lookup(rank: Any, tree: Map) -> Data | None:
    """The entry with this rank."""
    while tree.size:
        if rank == tree.rank:
            return tree.entry
        tree = tree.left if rank < tree.rank else tree.right
    return None


def insert(rank: Any, entry: Data, tree: Map) -> Map:
    """The tree with this entry in place of any of the same rank."""
    if not tree.size:
        return Map(rank, entry, EMPTY, EMPTY)
    if rank == tree.rank:
        return Map(rank, entry, tree.left, tree.right)
    if rank < tree.rank:
        return _balanced(tree, insert(rank, entry, tree.left), tree.right)
    return _balanced(tree, tree.left, insert(rank, entry, tree.right))


def delete(rank: Any, tree: Map) -> Map:
    """The tree without an entry of this rank."""
    if not tree.size:
        return tree
    if rank == tree.rank:
        return _balanced(least(tree.right), tree.left, _without_least(tree.right)) if tree.right.size else tree.left
    if rank < tree.rank:
        return _balanced(tree, delete(rank, tree.left), tree.right)
    return _balanced(tree, tree.left, delete(rank, tree.right))


def least(tree: Map) -> Map:
    """The leftmost node of a tree that is not empty."""
    return least(tree.left) if tree.left.size else tree


def greatest(tree: Map) -> Map:
    """The rightmost node of a tree that is not empty."""
    return greatest(tree.right) if tree.right.size else tree


def entries(tree: Map) -> list[Data]:
    """All entries, ascending."""
    return [*entries(tree.left), tree.entry, *entries(tree.right)] if tree.size else []


def _without_least(tree: Map) -> Map:
    return _balanced(tree, _without_least(tree.left), tree.right) if tree.left.size else tree.right


def _node(root: Map, left: Map, right: Map) -> Map:
    return Map(root.rank, root.entry, left, right)


def _balanced(root: Map, left: Map, right: Map) -> Map:
    """`root`'s entry between two trees that were in balance before one gained or lost an entry."""
    if left.size + right.size > 1:
        if right.size > _DELTA * left.size:
            inner, outer = right.left, right.right
            if inner.size < _RATIO * outer.size:
                return _node(right, _node(root, left, inner), outer)
            return _node(inner, _node(root, left, inner.left), _node(right, inner.right, outer))
        if left.size > _DELTA * right.size:
            inner, outer = left.right, left.left
            if inner.size < _RATIO * outer.size:
                return _node(left, outer, _node(root, inner, right))
            return _node(inner, _node(left, outer, inner.left), _node(root, inner.right, right))
    return _node(root, left, right)
