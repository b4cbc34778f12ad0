"""Running programs of modules: the primitives on every engine, the process around them, and the API."""

import json
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

import aspectfun
from aspectfun import Console, Data, api
from aspectfun.weaving import pipeline

PROGRAMS = Path(__file__).with_name("programs")
STATUSES = {"scalars": 0, "exceptions": 5, "streams": 0}
INPUT, ARGUMENTS = "ab\ncd\n", ("x", "y z")
WAYS = {
    **{engine: {"engine": engine} for engine in ("ea", "woven", "monadic", "python")},
    "machine": {"on_step": lambda rule, state: None},
}


@cache
def program(name):
    return aspectfun.loads((PROGRAMS / f"{name}.hs").read_text(), "Main.hs")


def expected(name):
    return (PROGRAMS / f"{name}.out").read_text(), STATUSES[name], "aside\n" * (name == "streams")


def process(*command):
    run = subprocess.run([*command, *ARGUMENTS], input=INPUT, capture_output=True, text=True, timeout=120)
    return run.stdout, run.returncode, run.stderr


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("name", "way"),
    [(name, way) for name in STATUSES for way in WAYS if name == "exceptions" or way in ("ea", "python")],
)
def test_the_primitives(name, way):
    lines = iter(INPUT.splitlines(keepends=True))
    outcome = program(name).run(**WAYS[way], console=Console(len, lambda: next(lines, ""), arguments=("a", *ARGUMENTS)))
    assert (outcome.text, outcome.exit_status, outcome.error_output, outcome.error) == (*expected(name), None)


@pytest.mark.ghc
@pytest.mark.parametrize("name", STATUSES)
def test_an_executable_is_such_a_process(name):
    program(name).write_executable("main")
    assert process("./main") == expected(name)


@pytest.mark.ghc
@pytest.mark.parametrize("name", STATUSES)
def test_the_expected_outputs_are_ghc_s(name):
    assert process("runghc", PROGRAMS / f"{name}.hs") == expected(name)


@pytest.mark.parametrize("name", STATUSES)
def test_emitted_python_is_such_a_process(name):
    Path("main.py").write_text(program(name).emit("python"), encoding="utf-8")
    assert process(sys.executable, "-I", "-S", "main.py") == expected(name)


@pytest.mark.parametrize("engine", ["ea", "python"])
def test_a_prompt_is_written_before_the_input_is_read(engine):
    events = []
    console = Console(events.append, lambda: events.append("read") or "")
    aspectfun.loads('main = interact (\\text -> "name? " ++ text)', "Main.hs").run(engine, console=console)
    assert events == ["name? ", "read"]


@pytest.mark.parametrize("engine", ["ea", "monadic", "python"])
def test_structural_show_knows_the_modules_types(engine):
    text = """module Main where
newtype N = N Int
newtype W f = W (f Float)
main = let n = N (-1) in putMsg "m" (showLazy (Just n)); putStrLn (showAny (n, W [0.1], 2 ^ 64, cast n :: Maybe Int))"""
    assert aspectfun.loads(text, "Main.af").run(engine).text == (
        "(N (-1),W [0.1],18446744073709551616,Nothing)\n<thunk>\n"
    )


def test_an_uncaught_error_exits_with_1_and_adds_nothing_to_the_output(cli):
    Path("Main.hs").write_text('import System.IO\nmain = putStr "so far" >> hPutStr stderr "e" >> error "stop"')
    run = cli("run", "Main.hs")
    assert (run.stdout, run.returncode, "stop" in run.stderr) == ("so far", 1, True)
    report = json.loads(cli("run", "Main.hs", "--json").stdout)
    assert (report["output"], report["error_output"], report["exit_status"]) == ("so far", "e", 1)


def test_bytes_pass_unchanged():
    Path("Cat.hs").write_text("main = interact id")
    data = b"a\r\n\xff\xc3\xa9"
    assert subprocess.run([sys.executable, "-m", "aspectfun", "run", "Cat.hs"], input=data, stdout=-1).stdout == data


def test_arguments_and_folders_to_search(cli):
    Path("lib").mkdir()
    Path("lib/Greet.hs").write_text('module Greet where\ngreet = ("hi " ++)')
    Path("Main.hs").write_text("import Greet\nimport System.Environment\nmain = getArgs >>= mapM_ (putStrLn . greet)")
    assert cli("run", "-i", "lib", "Main.hs", "--", "--json", "--").stdout == "hi --json\nhi --\n"
    assert "`Greet` is missing" in cli("run", "Main.hs").stderr


def test_files_may_still_follow_two_dashes(cli):
    Path("-a.af").write_text("f 1")
    Path("b.af").write_text("f x = x + 1")
    assert (
        cli("run", "--engine", "ea", "--", "-a.af", "b.af").stdout == cli("run", "b.af", "--", "-a.af").stdout == "2\n"
    )


def test_a_second_run_imports_no_compiler_and_still_warns():
    Path("Main.hs").write_text("f :: Int -> Int\nf x = x\nmain = print (f 1) >> print (g 0)\ng 1 = 1")
    Path("A.af").write_text("module A where\nimport Main\nnever@advice around {f - cflow(f)} (x) = proceed x")
    script = "import sys; from aspectfun.cli.main import main; main(['run', 'Main.hs', 'A.af']); print(*sys.modules)"
    cold, warm = (subprocess.run([sys.executable, "-c", script], capture_output=True, text=True) for _ in range(2))
    assert warm.stdout.startswith("1\n") and warm.stderr == cold.stderr
    assert "warning" in warm.stderr and "Main.hs:4" in warm.stderr
    assert not [name for name in warm.stdout.split() if "inference" in name or "weaving" in name or "optimiser" in name]
    Path("Main.hs").write_text("f :: Int -> Int\nf x = x\nmain = print 2")
    assert aspectfun.load("Main.hs", "A.af").run().text == "2\n"


@pytest.mark.parametrize(
    ("text", "name", "language", "haskell"),
    [
        ("main = print 1", "a.hs", None, True),
        ("> main = print 1", "a.lhs", None, True),
        ("-- a\n{- b {- c -} -}\nmodule Main where\nmain = print 1", "a.af", None, True),
        ("main = print 1", "a.af", "haskell", True),
        ("{- module A where -} 1", "a.af", None, False),
        ("main = 1", "a.hs", "aspectfun", False),
    ],
)
def test_which_files_are_modules(text, name, language, haskell):
    loaded = aspectfun.loads(text, name, language=language)
    assert (loaded.haskell, loaded.run().text, loaded.warnings) == (haskell, "1\n", [])


@pytest.mark.parametrize(
    "text",
    ["1 + 1", "f x = x\nadvice around {f} (x :: Int) = proceed x + 1\nmain = f 1", "var n :: Int = 2\nmain = getN"],
)
def test_a_hs_file_that_cannot_be_haskell_is_a_script(text):
    loaded = aspectfun.loads(text, "a.hs")
    assert (loaded.run().value, "read as a script" in loaded.warnings[0].message) == ("2", True)


def test_an_aspect_without_a_header_is_told_to_have_one():
    Path("Main.hs").write_text("import Data.List\nf x = x\nmain = print (f 1)")
    Path("A.af").write_text("advice around {f} (x) = proceed x")
    with pytest.raises(aspectfun.AspectFunError, match="all scripts or all modules") as raised:
        aspectfun.load("Main.hs", "A.af")
    assert "module Name where" in raised.value.notes[0].message


def test_a_module_s_functions_are_callable():
    text = """module Shop where
newtype Price = Price Int
raise :: Int -> Price -> Price
raise n (Price p) = Price (p + n)
describe x = show x ++ "!"
twice f x = fmap f (fmap f x)
hello :: IO Float
hello = putStrLn "hi" >> return 0.5
"""
    shop, written = aspectfun.loads(text, "Shop.hs"), []
    assert shop.function("raise")(1, Data("Price", 2**63 - 1)) == Data("Price", -(2**63))
    assert shop.function("Shop.describe")([(2**70, "ab")]) == '[(1180591620717411303424,"ab")]!'
    assert shop.function("twice")(lambda n: n * 3, Data("Just", 1)) == Data("Just", 9)
    hello = shop.function("hello", console=Console(written.append))
    assert (hello(), hello(), "".join(written)) == (0.5, 0.5, "hi\nhi\n")
    with pytest.raises(aspectfun.AspectFunError, match="64 bits"):
        shop.function("raise")(2**63, Data("Price", 0))


def test_the_repl_has_the_first_module_s_scope(cli):
    Path("Shop.hs").write_text(
        "module Main (main) where\nimport Data.List (sort)\ntotal = sum :: [Int] -> Int\nmain = print 0"
    )
    entries = [
        "total (sort [2, 1])",
        "let lookup 0 = 1",
        "lookup n = total [n, n]",
        "(lookup 0, lookup 4)",
        ":t (+ 1)",
        "nope",
    ]
    run = cli("repl", "Shop.hs", input="\n".join(entries))
    assert run.stdout == "3\n(1,8)\n(+ 1) :: forall a. Num a => a -> a\n"
    assert run.stderr.startswith("<repl>:1:1: error[scope]: `nope`")


def test_the_api_lists_the_weaver_s_analyses():
    assert api.ANALYSES == pipeline.ANALYSES


ARROWS = """\
import Control.Arrow
data Nest f a = Flat (f a) | Deep (Nest f [a])
grow :: Functor f => Int -> f a -> Nest f a
grow 0 x = Flat x
grow n x = Deep (grow (n - 1) (fmap (: []) x))
size :: Show a => Nest ((->) Int) a -> String
size (Flat f) = show (f 1)
size (Deep n) = size n
main = putStrLn (size (grow 2 (+ 1))) >> print (((+) <*> (* 2)) 3, (first negate >>> fst) (1, 2))
"""


def test_an_arrow_with_too_few_arguments_is_monadified():
    assert aspectfun.loads(ARROWS, "Main.hs").run("monadic").text == "[[2]]\n(9,-1)\n"
