"""Counts may change places with each other, and with nothing that could tell."""

import pytest

import aspectfun

COUNTER = "var calls :: Int = 0\ncount@advice around {any} (x) = setCalls (getCalls + 1); proceed x\n"
TAK = "tak x y z = if y < x then tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y) else z + 0\n"


def test_a_call_counter_makes_no_thunk():
    program = aspectfun.loads(COUNTER + TAK + "let! r = tak 9 6 3 in (r, getCalls)")
    function = program.emit("python").partition("def tak(")[2].partition("\n\n\n")[0]
    assert "thunk" not in function
    assert function.count("run.state.get(") == 1
    assert program.run() == program.run("ea")


@pytest.mark.parametrize(
    "rest",
    [
        "f x = x + 1\ng a b = f 1 + b + a\ng (f getCalls) getCalls",
        "f x = x + 1\ng a b = if a > 0 then getCalls + b else b\n(g (f 1) (f (f 2)), getCalls)",
        "f x = x + 1\ng n a = if n == 0 then println (show getCalls); a else g (n - 1) (f a)\ng 5 0",
        "f x = x + 1\ng a = setCalls 100; a\n(g (f 1), getCalls, f 2, getCalls)",
        "f x = x + 1\nlet unused = f 1 in (f 2, getCalls)",
        "var n :: Int = 7\nf x = set! old = getN; setN (old + 2); x + old\n(f (f 0), getN, getCalls)",
    ],
)
def test_a_count_keeps_its_place_among_reads_and_writes(rest):
    program = aspectfun.loads(COUNTER + rest)
    assert program.run() == program.run("ea")
