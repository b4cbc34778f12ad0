"""The engine `ghc` against the engine `ea`. The programs of a test share one or two builds."""

from pathlib import Path

import pytest

import aspectfun
from aspectfun.backends.haskell.emit import has_effects, lowered
from aspectfun.backends.haskell.engine import built
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.outcome import Console
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.source import from_text, read
from aspectfun.semantics.ea import run_ea
from aspectfun.weaving import pipeline
from aspectfun.weaving.rules.weave import weave

pytestmark = pytest.mark.ghc

ROOT = Path(__file__).parents[2]
FOLDERS = [path.with_suffix("") for path in sorted((ROOT / "examples").glob("*.out")) if path.with_suffix("").is_dir()]
FILES = sorted([*(ROOT / "tests/cases").glob("*/*.af"), *(ROOT / "examples").rglob("*.af")])
PUBLISHED = [path for path in FILES + FOLDERS if path.with_suffix(".out").exists()]
AWKWARD = sorted(Path(__file__).with_name("programs").glob("*.af"))
INPUT = ["é\ud800 😀\n", "\n", "last"]

FAILING = [
    'error "left" + error "right"',
    'f x y = y - x\nmain = f (error "x") (error "y")',
    'f b y = if b then y + 1 else y + 2\nmain = f (error "test") (error "branch")',
    'div (error "dividend") 0',
    '[1, 1 `mod` 0, error "later"]',
    '((1, error "deep"), error "shallow")',
    'error ("outer " ++ error "inner")',
    'let! x = error "first" in error "second"',
    'loop n = loop (n + 1)\nmain = error "first" + loop 0',
    'f b = if b then \\x -> x else \\x -> x\nmain = seq (f (error "function")) 1',
    'Map.insert (error "key") (error "value") (error "map")',
    'Map.insert 1 [error "value"] (error "map")',
    '[error "left"] == [error "right"]',
    "(1, succ) == (1, pred)",
    "return 1 < return 2",
    "data Box = forall b. Box b\nmain = Box 1 == Box 1",
    "Map.size (Map.fromList [(succ, 1), (pred, 2)])",
    "Map.lookup succ (Map.singleton pred 1)",
    "(2 ^ (-1), 1)",
    "1 + ord (chr (-1))",
    "(1, [maximum (map (div 1) [0])] < [foldr1 (+) []], 2)",
    "(1, [sum (map fromJust [Nothing])] < [gcd 1 undefined])",
    "(1, length (show (intToDigit 16)))",
    "x = x + 1\nmain = x",
    "main = let { a = b + 1; b = a } in (1, [a + 1] == [1])",
    'f (Just x) = x\nmain = putStr ("whole line\\nlost" ++ f Nothing)',
    'putStr "kept" >> error "\\"é\\"\\n-} \\55296"',
    'putStr "a" >> return (error "result" :: ())',
    "mapM_ (const (getLine >>= putStrLn)) [1 .. 4]",
]
WITH_EFFECTS = [
    'f g = println "unused"; undefined\nmain = f (\\p@(x, y) -> y, \\b x y -> if b then x else y, \\(x, (y, _)) -> y)',
    "showLazy 1",
    "(1, map ord (showLazy 1))",
    '(1, showLazy 1 == "1")',
    'error ("seen: " ++ showLazy (1, undefined))',
    'putMsg "log" "kept"; print "so is this"; undefined',
    'var n :: [Int] = [print "initial"; 1]\nmain = (getN, setN [2], getN, setN [error "deep"])',
]
ENDLESS = [
    "f n = 1 + f (n + 1)\nmain = f 0",
    "ones = 1 : ones\nmain = ones",
    "2 ^ (2 ^ 40)",
]
DEEP = "main = (foldr (+) 0 [1 .. 1000000], foldl (+) 0 [1 .. 1000000], length (show (force [1 .. 200000])))"
ORDINARY = ["getContents", "interact reverse", DEEP]


def sources(program):
    if isinstance(program, str):
        return [from_text('a "b" é.af', program)]
    return [read(path) for path in (sorted(program.glob("*.af")) if program.is_dir() else [program])]


def expanded(program):
    return pipeline.expand(weave(elaborate(parse(sources(program)))))


def console(written):
    lines = iter(INPUT)
    return Console(written.append, lambda: next(lines, ""))


def label(value):
    return str(value.relative_to(ROOT)) if isinstance(value, Path) else str(value)[-40:]


COMPARED = [*AWKWARD, *FAILING, *WITH_EFFECTS, *ORDINARY]
PLAIN = [program for program in [*COMPARED, *ENDLESS] if not has_effects(expanded(program))]


@pytest.fixture(scope="module")
def executables():
    """Each program as the engine builds it, and the plain ones as monadic too."""
    programs = [*PUBLISHED, *COMPARED, *ENDLESS]
    with built([*map(expanded, programs)]) as usual, built([*map(expanded, PLAIN)], scheme="full") as monadic:
        yield dict(zip([(p, None) for p in programs] + [(p, "full") for p in PLAIN], usual + monadic, strict=True))


def variants(programs):
    return [(program, scheme) for program in programs for scheme in [None, "full"][: 1 + (program in PLAIN)]]


@pytest.mark.parametrize("path", PUBLISHED, ids=label)
def test_case_or_example(path, executables):
    assert executables[path, None].run().text == path.with_suffix(".out").read_text("utf-8")


@pytest.mark.parametrize(("program", "scheme"), variants([each for each in COMPARED if each != DEEP]), ids=label)
def test_outcome_is_that_of_ea(program, scheme, executables):
    actual_writes, expected_writes = [], []
    actual = executables[program, scheme].run(console(actual_writes))
    expected = run_ea(elaborate(parse(sources(program))), console=console(expected_writes))
    assert (actual, actual_writes) == (expected, expected_writes)
    assert bool(expected.error) == (program in FAILING + WITH_EFFECTS)
    assert not expected.error or actual.error.span == expected.error.span


@pytest.mark.parametrize("scheme", [None, "full"])
def test_recursion_a_million_deep(scheme, executables):
    assert executables[DEEP, scheme].run().value == "(500000500000,500000500000,1288896)"


@pytest.mark.parametrize(("program", "scheme"), variants(ENDLESS), ids=label)
def test_endless_work_meets_a_limit(program, scheme, executables):
    error = executables[program, scheme].run().error
    assert (error.code, error.message) == ("limit", "evaluation ran out of stack or memory; is a recursion endless?")


def test_the_restricted_scheme_runs():
    paths = []
    for path in PUBLISHED:
        try:
            paths += [path] * bool(has_effects(program := expanded(path)) and lowered(program, "restricted"))
        except aspectfun.AspectFunError as refusal:
            assert refusal.code == "usage"
    assert len(paths) >= 10
    with built([*map(expanded, paths)], scheme="restricted") as all_built:
        assert [each.run().text for each in all_built] == [p.with_suffix(".out").read_text("utf-8") for p in paths]


def test_steps_are_bounded():
    endless = [
        'f x = f x\nmain = putMsg "log" "kept"; print "so far"; f 1',
        "ones = 1 : ones\nmain = ones == ones",
        "f n = let! m = n * n in f m\nmain = f 3",
        "forever (return ())",
    ]
    with built([*map(expanded, [*endless, "sum [1 .. 100]"])], max_steps=10_000) as all_built:
        *cut_off, short = [each.run(seconds=20) for each in all_built]
    assert {(each.error.code, each.error.message) for each in cut_off} == {
        ("limit", "the run did not end within 10000 steps")
    }
    assert cut_off[0].text == "so far\nkept\n"
    assert short.value == "5050"
