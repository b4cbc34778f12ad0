"""Compiled matches against Haskell's rule, clause by clause and left to right, with each evaluation printed."""

import random
from collections import Counter
from itertools import count

DATA = "data T = A | B Int | C T T\n"


def value(rng, depth, labels):
    """(label, constructor or number, fields)"""
    name = rng.choice("ABCC" if depth else "AB")
    fields = {"A": [], "B": [(next(labels), rng.randrange(2), [])]}.get(name)
    return next(labels), name, [value(rng, depth - 1, labels) for _ in "lr"] if fields is None else fields


def value_text(node):
    label, name, fields = node
    return f'(print "{label} "; {" ".join([str(name), *map(value_text, fields)])})'


def pattern(rng, depth):
    """None for a wildcard, else (lazy, constructor or number, fields)."""
    name = rng.choice("__ABCC" if depth else "__AB")
    if name == "_":
        return None
    fields = {"A": [], "B": [rng.choice([None, (False, 0, []), (False, 1, [])])]}.get(name)
    return rng.random() < 0.1, name, [pattern(rng, depth - 1) for _ in "lr"] if fields is None else fields


def pattern_text(node):
    if node is None:
        return "_"
    lazy, name, fields = node
    return f"({'~' * lazy}({' '.join([str(name), *map(pattern_text, fields)])}))"


def matches(patterns, values, trace):
    for node, (label, name, fields) in zip(patterns, values, strict=True):
        if node is not None and not node[0]:
            trace.setdefault(label)
            if node[1] != name or not matches(node[2], fields, trace):
                return False
    return True


def test_a_compiled_match_picks_the_same_clause_and_evaluates_the_same_parts(outcome):
    rng, seen = random.Random(1), Counter()
    for _ in range(300):
        labels = count()
        values = [value(rng, 2, labels) for _ in range(2)]
        rows = [([pattern(rng, 2) for _ in values], rng.choice([None, None, True, False])) for _ in range(5)]
        trace, chosen, source = {}, None, DATA
        for index, (patterns, guard) in enumerate(rows):
            test = "" if guard is None else f'| (print "g{index} "; {guard})'
            source += f"f {' '.join(map(pattern_text, patterns))} {test} = {index}\n"
            if chosen is None and matches(patterns, values, trace):
                trace |= {} if guard is None else {f"g{index}": None}
                chosen = None if guard is False else str(index)
                seen["guard failed"] += guard is False
        source += f"f {' '.join(map(value_text, values))}"
        result = outcome(source)
        assert (result.value, result.output.split()) == (chosen, list(map(str, trace))), source
        assert (result.error is not None and "`f` has no case" in result.error.message) == (chosen is None)
        seen["no clause" if chosen is None else "first" if chosen == "0" else "later"] += 1
    assert min(seen[kind] for kind in ("no clause", "first", "later", "guard failed")) >= 25, seen
