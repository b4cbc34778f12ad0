"""Deep recursion finishes, and a stream that is consumed is freed."""

import subprocess
import sys
import tracemalloc

import pytest

import aspectfun
from aspectfun.backends.python.engine import compile_python, execute
from aspectfun.weaving.pipeline import expand

LENGTH = 30_000

STREAMS = {
    "a lazy accumulator": ("foldl (+) 0 [1 .. N]", LENGTH * (LENGTH + 1) // 2),
    "a constant used twice": ("xs = iterate (+ 1) 1\nhead xs + xs !! N", LENGTH + 2),
    "a constant made from itself": ("xs = 0 : map (+ 1) xs\nxs !! N", LENGTH),
    "mutual recursion": ("a [] = 0\na (_ : xs) = b xs\nb [] = 1\nb (_ : xs) = a xs\na [1 .. N]", 0),
    "tail calls of unknown functions": (
        "data K = K (Int -> K -> Int)\nrun (K f) n = f n (K f)\n"
        "run (K (\\n k -> if n == 0 then 5 else run k (n - 1))) N",
        5,
    ),
    "comparison": ("[1 .. N] == [1 .. N]", True),
    "advice on the consumer": (
        "f xs = length xs\nadvice around {f} (xs) = 1 + proceed xs\nf (replicate N 1)",
        LENGTH + 1,
    ),
    "a branch taken once": ("f (1 : _ : more) = f more\nf (_ : rest) = f rest\nf [] = 0\nf (map (+ 0) [1 .. N])", 0),
    "text": ('length (words (concat (replicate N "a ")))', LENGTH),
    "actions": ("main = newIORef 0 >>= \\r -> mapM_ (writeIORef r) [1 .. N] >> readIORef r", LENGTH),
    "with showLazy": ('putMsg "log" (showLazy 1); length (map (+ 1) [1 .. N])', LENGTH),
}


@pytest.mark.parametrize("name", STREAMS)
def test_a_stream_takes_constant_space(name):
    """The list would take over 100 bytes an element. A run itself reserves a chunk of stack, which is not traced."""
    source, value = STREAMS[name]
    compiled = compile_python(expand(aspectfun.loads(source.replace("N", str(LENGTH)))._woven))
    tracemalloc.start()
    try:
        outcome = execute(compiled)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert outcome.value == str(value)
    assert peak < 10 * LENGTH


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak size from /proc")
@pytest.mark.parametrize(
    ("source", "value"),
    [
        ("iterate (+ 1) 0 !! 10000000", "10000000"),
        ("a n = if n == 0 then 0 else b (n - 1) n\nb n m = if n < 0 then b m 0 else a n\na 3000000", "0"),
        (STREAMS["tail calls of unknown functions"][0].replace("N", "1500000"), "5"),
    ],
    ids=["stream", "mutual tail calls", "unknown tail calls"],
)
def test_a_long_run_holds_under_100_megabytes(source, value):
    script = (
        "import aspectfun, re, sys; print(aspectfun.loads(sys.argv[1]).run().value);"
        "print(re.search(r'VmHWM:\\s*(\\d+)', open('/proc/self/status').read())[1])"
    )
    printed, kilobytes = subprocess.check_output([sys.executable, "-c", script, source], text=True).split()
    assert printed == value
    assert int(kilobytes) < 100_000


@pytest.mark.parametrize(
    "source",
    [
        "f n = if n == 0 then 0 else 1 + f (n - 1)\nf 1000000",
        "f n x = if n == 0 then fst x else f (n - 1) (let! y = fst x + 1 in (y, n))\nf 1000000 (0, 0)",
        "foldr (.) id (replicate 1000000 (+ 1)) 0",
    ],
    ids=["calls", "thunks", "closures"],
)
def test_a_million_deep(source):
    assert aspectfun.loads(source).run().value == "1000000"


def test_endless_recursion_is_a_limit_error_and_keeps_the_output():
    outcome = aspectfun.loads('f n = 1 + f (n + 1)\nprintln "started"; f 0').run()
    assert (outcome.error.code, outcome.output) == ("limit", "started\n")
