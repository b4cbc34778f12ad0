"""Deep and endless runs on the three interpreters."""

import gc
import sys
import threading

import pytest

from aspectfun import Console, loads
from aspectfun.core.runtime import room
from aspectfun.semantics import plain
from aspectfun.semantics.ea import run
from aspectfun.semantics.machine import rules as machine
from aspectfun.semantics.monadic import lifted

engines = pytest.mark.parametrize("engine", ["ea", "woven", "monadic"])
ENDLESS = {
    "calls": "let f n = 1 + f (n + 1) in f 0",
    "scrutinees": "let f n = if f n then True else False in f 0",
    "thunks": "foldr (+) 0 [1 ..]",
    "advice": "g 0",
    "comparison": "let f n = [f n == [True]] in f 0",
    "shown text": "let f n = show (length (f (n + 1))) in f 0",
    "setter": "let f n = (setTotal (f n); 1) in f 0",
    "computed function": "let f n = (f n :: Int -> Int) 1 `seq` negate in f 0 1",
}
STEPPING = {"on_step": lambda rule, state: None}
PRELUDE = 'var total :: Int\ng n = n + 0\nadvice around {g} (n) = 1 + g n\nprint "out"; putMsg "m" "kept"; '


@pytest.fixture
def shallow(monkeypatch):
    monkeypatch.setattr(run, "FRAMES", 2000)
    monkeypatch.setattr(plain, "FRAMES", 2000)
    monkeypatch.setattr(room, "_STRETCH", 1000)
    monkeypatch.setattr(machine, "FRAMES", 2000)
    monkeypatch.setattr(lifted, "_MAX_PENDING", 1000)


@engines
@pytest.mark.parametrize("name", ENDLESS)
def test_endless_recursion_is_a_limit_error_that_keeps_the_output(shallow, engine, name):
    outcome = loads(PRELUDE + ENDLESS[name]).run(engine, max_steps=1_000_000)
    assert (outcome.error.code, outcome.text) == ("limit", "out\nkept\n")
    assert "is a recursion endless?" in outcome.error.message


def test_the_machine_has_the_same_limit(shallow):
    assert "endless" in loads(PRELUDE + ENDLESS["calls"]).run(**STEPPING).error.message


@engines
def test_a_tail_call_takes_no_room(shallow, engine):
    assert loads("down n = if n == 0 then 0 else down (n - 1)\ndown 3000").run(engine).value == "0"


@engines
def test_a_recursion_may_go_far_deeper_than_python_s(engine):
    assert loads("foldr (+) 0 [1 .. 5000]").run(engine).value == "12502500"


@pytest.mark.parametrize("options", [{"engine": "ea"}, {"engine": "woven"}, {"monad": "cache"}, STEPPING])
@pytest.mark.parametrize("endless", ["let f n = f n in f 0 + 1", "[1 ..]", "let f n = (n; f (n * n)) in f 2 + 1"])
def test_the_step_limit_ends_a_loop(options, endless):
    outcome = loads(PRELUDE + endless).run(**options, max_steps=2000)
    assert (outcome.error.message, outcome.text) == ("the run did not end within 2000 steps", "out\nkept\n")


@pytest.mark.parametrize("engine", ["ea", "woven"])
def test_the_step_limit_does_not_depend_on_how_often_it_is_looked_at(monkeypatch, engine):
    program = loads("let f n = (print (show n); f (n + 1)) in f 0 + 1")
    whole = program.run(engine, max_steps=500)
    monkeypatch.setattr(room, "_STRETCH", 7)
    assert program.run(engine, max_steps=500) == whole


@engines
def test_a_run_leaves_python_as_it_was(engine):
    before = gc.get_threshold(), sys.getrecursionlimit()
    assert loads('error "stop" + 1').run(engine).error
    assert (gc.get_threshold(), sys.getrecursionlimit()) == before


@pytest.mark.parametrize("engine", ["ea", "python"])
def test_a_limit_names_the_advice_that_reaches_what_it_advises(engine):
    text = 'say s = shout s\nshout s = println s\nlog@advice around {shout} (x) = say tjp; proceed x\nshout "a"'
    notes = loads(text).run(engine, max_steps=1000).error.notes
    assert notes[0].message.startswith("the advice `log` calls `say`, and so reaches `shout`, which it advises")
    assert notes[0].span.line == 3


def test_advice_that_only_proceeds_is_not_blamed():
    text = "f n = 1 + f n\nlog@advice around {f} (x) = proceed x\nf 1"
    assert loads(text).run(max_steps=1000).error.notes == ()


@pytest.mark.parametrize("engine", ["ea", "woven", "monadic", "python"])
def test_a_run_needs_no_thread(monkeypatch, engine):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    def press_ctrl_c():
        raise KeyboardInterrupt

    monkeypatch.setattr(threading.Thread, "start", refuse)
    before, kept = sys.getrecursionlimit(), []
    assert loads("foldr (+) 0 [1 .. 5000]").run(engine).value == "12502500"
    with pytest.raises(KeyboardInterrupt):
        loads('putMsg "m" "kept"; getLine').run(engine, console=Console(len, press_ctrl_c, kept.append))
    assert ([outcome.text for outcome in kept], sys.getrecursionlimit()) == (["kept\n"], before)
