"""The engine `ghc` against the engine `ea`. The programs of a test share a few builds."""

from contextlib import ExitStack
from pathlib import Path

import pytest

import aspectfun
from aspectfun.backends.haskell.emit import has_effects, lowered
from aspectfun.backends.haskell.engine import built
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.limits import too_deep
from aspectfun.core.outcome import Console
from aspectfun.core.runtime.errors import HUGE_POWER
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.source import from_text, read
from aspectfun.semantics.ea import run_ea
from aspectfun.weaving import pipeline
from aspectfun.weaving.rules.weave import weave

pytestmark = pytest.mark.ghc

ROOT = Path(__file__).parents[2]
FOLDERS = [path.with_suffix("") for path in sorted((ROOT / "examples").glob("*.out")) if path.with_suffix("").is_dir()]
FOLDERS = [folder for folder in FOLDERS if not any(folder.glob("*.hs"))]  # `test_build.py` has the modules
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
    "let { u :: Int; u = v; v = u } in u",
    "a :: Int\na = b\nb = a\nmain = a",
    "f n = let u = if n > 0 then u else 1 in u\nmain = (f 0, f 1)",
    "main = let { a = b + 1; b = a } in (1, [a + 1] == [1])",
    'f (Just x) = x\nmain = putStr ("whole line\\nlost" ++ f Nothing)',
    'putStr "kept" >> error "\\"é\\"\\n-} \\55296"',
    'putStr "a" >> return (error "result" :: ())',
    "mapM_ (const (getLine >>= putStrLn)) [1 .. 4]",
]
WITH_EFFECTS = [
    'f g = println "unused"; undefined\nmain = f (\\p@(x, y) -> y, \\b x y -> if b then x else y, \\(x, (y, _)) -> y)',
    "showLazy 1",
    'let { u :: Int; u = (print "once"; u) } in u',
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
LOOP = "loop :: (Int -> Int) -> Int -> Int\nloop f n = if n == 0 then 0 else f n + loop f (n - 1)\n"
TEMPTING = [
    "add a b = a + b + 0\nkeep n f = if n == 0 then [f] else keep (n - 1) f ++ [add n]\n"
    'main = map (\\f -> f 1 + f 2) (take 1 (keep 1 succ) ++ [add (print "once"; 1)])',
    'add a b = a + b + 0\nmain = let f = add (print "once"; 1) in println (showLazy 1); f 1 + f 2',
    'tick n = print "."; n + 0\nmain = (tick 1 + tick 1, let x = tick 1 in x + x)',
    LOOP + 'main = loop (\\n -> (print "."; 1) + n) 3',
    LOOP + 'main = let shared = (print "once"; 1) in loop (\\n -> shared + n) 3',
    'f n a = if n == 0 then print "end"; a else f (n - 1) (print (show n); a + 1)\nmain = f 3 0',
    'f n x = if n == 0 then print "before"; x + 1 else f (n - 1) x\nmain = f 3 (print "argument"; 1)',
    "f n = let! unused = (print (show n); n) in if n == 0 then 0 else f (n - 1)\nmain = f 3",
    "var v :: Int\nf n = if n == 0 then [] else set! x = getV; setV (x * 2 + 1); x : f (n - 1)\nmain = (f 4, getV)",
    "var v :: Int = 5\nup n = setV (getV + 2); n + 0\nmain = (getV, up 1, getV, setV 9223372036854775807, up 2, getV)",
    "main = let xs = [1 + 1, 2 + 2, 3 + 3] in seq (xs !! 1) (println (showLazy xs); xs)",
    "f n = if n == 0 then 1 else 3 * f (n - 1) - 1\nmain = (f 39, f 41, f 41 - f 41, f 41 `div` f 40, 0 - f 40)",
]
"""What an optimising compiler would share, move, drop or overflow."""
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


COMPARED = [*AWKWARD, *FAILING, *WITH_EFFECTS, *ORDINARY, *TEMPTING]
STYLES = {"direct": {}, "typed": {"typed": True}, "monadic": {"scheme": "full"}}
"""As `build` compiles, under `-O2`; as `emit` writes a script without effects; and under `--scheme`."""


def is_built(program, style):
    return style == "direct" or (not has_effects(expanded(program)) if style == "typed" else program not in PUBLISHED)


@pytest.fixture(scope="module")
def executables():
    found = {}
    with ExitStack() as stack:
        for style, options in STYLES.items():
            programs = [each for each in [*PUBLISHED, *COMPARED, *ENDLESS] if is_built(each, style)]
            all_built = stack.enter_context(built([*map(expanded, programs)], **options))
            found |= {(program, style): each for program, each in zip(programs, all_built, strict=True)}
        yield found


def variants(programs):
    return [(program, style) for program in programs for style in STYLES if is_built(program, style)]


@pytest.mark.parametrize(("path", "style"), variants(PUBLISHED), ids=label)
def test_case_or_example(path, style, executables):
    assert executables[path, style].run().text == path.with_suffix(".out").read_text("utf-8")


@pytest.mark.parametrize(("program", "style"), variants([each for each in COMPARED if each != DEEP]), ids=label)
def test_outcome_is_that_of_ea(program, style, executables):
    actual_writes, expected_writes = [], []
    actual = executables[program, style].run(console(actual_writes))
    expected = run_ea(elaborate(parse(sources(program))), console=console(expected_writes))
    assert (actual, actual_writes) == (expected, expected_writes)
    assert bool(expected.error) == (program in FAILING + WITH_EFFECTS)
    assert not expected.error or actual.error.span == expected.error.span


@pytest.mark.parametrize("style", STYLES)
def test_recursion_a_million_deep(style, executables):
    assert executables[DEEP, style].run().value == "(500000500000,500000500000,1288896)"


@pytest.mark.parametrize(("program", "style"), variants(ENDLESS), ids=label)
def test_endless_work_meets_a_limit(program, style, executables):
    error = executables[program, style].run().error
    assert error.code == "limit"
    assert error.message == HUGE_POWER if "^" in program else error.message == too_deep().message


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


@pytest.mark.parametrize("scheme", [None, "full"])
def test_steps_are_bounded(scheme):
    endless = [
        'f x = f x\nmain = putMsg "log" "kept"; print "so far"; f 1',
        "ones = 1 : ones\nmain = ones == ones",
        "f n = let! m = n * n in f m\nmain = f 3",
        "forever (return ())",
    ]
    with built([*map(expanded, [*endless, "sum [1 .. 100]"])], scheme=scheme, max_steps=10_000) as all_built:
        *cut_off, short = [each.run(seconds=20) for each in all_built]
    assert {(each.error.code, each.error.message) for each in cut_off} == {
        ("limit", "the run did not end within 10000 steps")
    }
    assert cut_off[0].text == "so far\nkept\n"
    assert short.value == "5050"
