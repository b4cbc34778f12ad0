"""The monadic engine and the machine, on programs that each try one corner of laziness."""

import pytest

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.outcome import Console
from aspectfun.semantics.machine import run_machine
from aspectfun.semantics.monadic import lifted
from aspectfun.semantics.monadic.engine import run_monadic

SEE = 'see x = putMsg "see" (showLazy x); x\n'
PROGRAMS = {
    "constant": ('c = (println "c"; 2)\nd = c\nc + d + c', "c\n6\n"),
    "cyclic list": ('let xs = (println "x"; 1) : ys; ys = (println "y"; xs) in take 3 xs', "x\ny\n[1,1,1]\n"),
    "recursive alias": ('let a = b; b = (println "b"; 1 : a) in take 2 a ++ take 1 b', "b\n[1,1,1]\n"),
    "alias used twice": ('let x = (println "x"; 1) in let y = x in y + y', "x\n2\n"),
    "captured once, called twice": ('let x = (println "x"; 1); f y = x + y in f 1 + f 2', "x\n5\n"),
    "stored once, read twice": ('let p = ((println "x"; 1), 0) in fst p + fst p', "x\n2\n"),
    "partial application": ('add x y = x + y\nlet f = add (println "x"; 1) in f 1 + f 2', "x\n5\n"),
    "mutual recursion": (
        "f n x = if n == 0 then x else g (n - 1) x\ng n x = if n == 0 then x + x else f (n - 1) x\n"
        'f 3 (println "x"; 1)',
        "x\n2\n",
    ),
    "cast": ('case (cast (println "x"; 1) :: Maybe Int) of { Just n -> n + n; Nothing -> 0 }', "x\n2\n"),
    "action run twice": ('let a = putStrLn (println "text"; "hi") in a >> a', "text\nhi\nhi\n"),
    "lazy show": ('let s = show [1, (println "two"; 2)] in (take 2 s, s, s)', 'two\n("[1","[1,2]","[1,2]")\n'),
    "initial value": ('var n :: Int = (println "init"; 4)\ngetN + getN', "init\n8\n"),
    "read is delayed": ("var n :: Int\nlet early = getN in (setN 5; early)", "5\n"),
    "literal": (SEE + "let _ = 1 in (see (7, 'c', 1 + 1); 0)", "(7,'c',<thunk>)\n0\n"),
    "unneeded constructor": ('peek x = putMsg "p" (showLazy x)\npeek (Just 1); peek "s"; 0', "<thunk>\n<thunk>\n0\n"),
    "needed later": ('peek x = putMsg "p" (showLazy x)\nlet n = 1 + 1 in (peek n; n)', "2\n2\n"),
    "cycle": (SEE + "let xs = 1 : xs in take 2 (see xs)", "1 : ...\n[1,1]\n"),
    "rest of a shown string": (SEE + "take 2 (see (show (1, 1 + 1)))", "'(' : '1' : ',' : <thunk>\n\"(1\"\n"),
    "hidden type": (SEE + "data Any = forall a. Any a\nbox x = Any [x]\nsee (box 1); 0", "Any <thunk>\n0\n"),
    "function in data": ("data Op a = Op (a -> a)\nuse (Op f) = f (f negate) 1\nuse (Op (\\g -> g . g))", "1\n"),
    "shadowing": ("f x = let y = x + 1 in let x = y * 2 in \\y -> x + y\nf 1 10", "14\n"),
    "stack": (
        "inner x = x + 0\nouter x = inner x\nadvice around {inner + cflow(outer)} (x) = proceed (x + 1)\n"
        "(inner 1, outer 1)",
        "(1,2)\n",
    ),
}
FAILURES = {
    "loop": 'putMsg "m" "kept"; let x = x + 1 in x',
    "loop of aliases": "let { a :: Int; a = b; b :: Int; b = a } in a + 1",
    "loop of constants": "a = b\nb = a + 0\na",
    "within a message": 'putMsg "m" "kept"; println "out"; putMsg "m" (show (1 `div` 0))',
    "within an action": 'putStrLn "out" >> (putMsg "m" "kept"; error "stop")',
    "inspected placeholder": 'showLazy 1 == "1"',
}
RUNS = {
    "full": lambda program, **options: run_monadic(program.monadic(), **options),
    "every cache": lambda program, **options: run_monadic(program.monadic(caching="all"), **options),
    "restricted": lambda program, **options: run_monadic(program.monadic("restricted"), **options),
    "machine": lambda program, **options: run_machine(program.expanded, **options),
    "machine on anf": lambda program, **options: run_machine(program.anf, **options),
    "machine on full": lambda program, **options: run_machine(program.monadic(), **options),
    "machine on restricted": lambda program, **options: run_machine(program.monadic("restricted"), **options),
}
runs = pytest.mark.parametrize("run", RUNS.values(), ids=RUNS)


@pytest.mark.parametrize("name", PROGRAMS)
def test_every_run_prints_what_the_definition_does(stages, name):
    text, printed = PROGRAMS[name]
    program = stages(text)
    assert program.expected.text == printed
    assert {how: run(program) for how, run in RUNS.items()} == dict.fromkeys(RUNS, program.expected)


@pytest.mark.parametrize("name", FAILURES)
def test_a_failure_keeps_output_and_messages(stages, name):
    program = stages(FAILURES[name])
    assert program.expected.error.code == "runtime"
    assert {how: run(program) for how, run in RUNS.items()} == dict.fromkeys(RUNS, program.expected)


@runs
def test_a_failure_has_the_place_of_its_primitive(stages, run):
    assert run(stages("f x =\n  x `div` 0\nf 1")).error.span.line == 2


@runs
@pytest.mark.parametrize("endless", ["let f n = f n + 1 in f 0", "let xs = 1 : xs in xs", "length [1 ..]"])
def test_the_step_limit_keeps_the_messages(stages, run, endless):
    outcome = run(stages(f'putMsg "m" "kept"; {endless}'), max_steps=300)
    assert outcome.cut_off
    assert outcome.text == "kept\n"


def test_the_step_limit_stops_a_function_that_never_arrives(stages):
    assert RUNS["restricted"](stages("f :: Int -> Int -> Int\nf x = f x\nf 1 2"), max_steps=300).cut_off


def test_endless_recursion_ends_with_the_messages(stages, monkeypatch):
    monkeypatch.setattr(lifted, "_MAX_PENDING", 1000)
    outcome = RUNS["full"](stages('f n = 1 + f n\nputMsg "m" "kept"; f 0'))
    assert "ran out of stack" in outcome.error.message
    assert outcome.text == "kept\n"


@runs
def test_the_console_is_read_and_written_in_order(stages, run):
    events = []
    console = Console(events.append, lambda: events.append("read") or "Ada\n")
    run(stages('main = do\n  putStrLn "name?"\n  name <- getLine\n  putStrLn name'), console=console)
    assert events == ["name?\n", "read", "Ada\n"]


def test_the_state_monad_repeats_a_shared_effect(stages):
    program = stages('let x = (println "x"; 1) in x + x').monadic()
    assert run_monadic(program, monad="state").text == "x\nx\n2\n"


@pytest.mark.parametrize("scheme", ["full", "restricted"])
def test_the_identity_monad_runs_a_pure_program(stages, scheme):
    program = stages("let xs = 1 : map (* 2) xs in (show (take 3 xs), id negate 1)").monadic(scheme)
    assert run_monadic(program, monad="identity").value == '("[1,2,4]",-1)'


@pytest.mark.parametrize(
    ("text", "reason", "line"),
    [
        ('f x =\n  println "x"; x\nf 1', "uses `println`", 2),
        ("var n :: Int\ngetN", "uses the variable `n`", 2),
        ('putStrLn "x"', "is an `IO` action", 1),
    ],
)
def test_the_identity_monad_refuses_effects(stages, text, reason, line):
    with pytest.raises(AspectFunError, match=reason) as raised:
        run_monadic(stages(text).monadic(), monad="identity")
    assert (raised.value.code, raised.value.span.line) == ("usage", line)


def test_an_unknown_monad_or_scheme_is_bad_usage(stages):
    with pytest.raises(AspectFunError, match="identity, state, cache"):
        run_monadic(stages("1").monadic(), monad="list")
    with pytest.raises(AspectFunError, match="full, restricted"):
        stages("1").monadic("half")
