import gc
import json
import signal
import subprocess
import sys

import pytest

import aspectfun
from aspectfun.api import Program
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.source import from_text

FAC = "fac n = if n == 0 then 1 else n * fac (n - 1)\n"
LEN = "len [] = 0\nlen (_ : xs) = 1 + len xs\n"


def traced(source, **options):
    return aspectfun.loads(source).trace(**options).text.splitlines()


def test_nothing_is_forced_and_data_may_be_infinite():
    source = 'from n = n : from (n + 1)\nfirst x y = x\nap f x = f x\nfirst (take 2 (ap from 1)) (error "no")'
    assert traced(source) == [
        "first [1,2] _ = [1,2]",
        "ap <function> 1 = 1 : 2 : _",
        "  from 1 = 1 : 2 : _",
        "    from 2 = 2 : _",
    ]


def test_a_call_stands_under_the_one_that_wrote_it():
    assert traced("f x = [g x]\ng x = x\nh xs = head xs + 0\nh (f 1)") == ["h (1 : _) = 1", "f 1 = 1 : _", "  g 1 = 1"]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"only": "fac"}, ["fac 1 = 1", "  fac 0 = 1"]),
        ({"only": "len + cflow(g)"}, ['len "" = 0']),
        ({"only": "any\\[len] - cflowbelow(fac)"}, ["g 1 = 1", "  fac 1 = 1"]),
        ({"only": "(*), (++)"}, ["(*) 1 1 = 1", '(++) "" "" = ""']),
        ({"at": "[Bool]"}, ["len [_] = 1", "  len [] = 0"]),
        ({"only": "len", "at": "[Int]"}, ["-- no call was traced"]),
    ],
)
def test_selection(options, expected):
    assert traced(FAC + LEN + 'g n = fac n + len ("" ++ "")\ng 1 + len [True]', **options) == expected


def test_what_is_left_out_is_said():
    assert traced(FAC + "fac 4 + fac 1 + fac 9", depth=2, limit=3) == [
        "fac 4 = 24",
        "  fac 3 = 6",
        "    ...",
        "fac 1 = 1",
        "-- left out: 3 calls deeper than 2 (--depth)",
        "-- left out: 11 calls after the limit of 3 (--limit)",
    ]


def test_an_error_marks_the_open_calls_and_shows_the_last():
    source = FAC + "top xs = head xs\nuse n = fac n + top (drop n [1, 2])\nuse 0 + use 2"
    assert traced(source)[3:5] + traced(source)[-1:] == ["use 2  [open]", "  fac 2 = 2", "  top []  [open]"]
    assert traced(source, limit=1)[-2:] == ["--   fac 0", "--   top []"]
    long = traced("down n = if n == 0 then head [] else 1 + down (n - 1)\ndown 40")
    assert long[41:43] + long[-2:] == [
        "-- the open calls, innermost last:",
        "--   down 40",
        "--   down 1",
        "--   down 0",
    ]


def test_when_an_action_fails_the_last_calls_are_shown():
    lines = traced(FAC + "report xs = putStr (head xs)\nmain = putStr (show (fac 30)) >> report []")
    assert lines[-6] == "-- no call was open; the last were:" and lines[-2:] == ["--   fac 0", "--   report []"]


def test_a_limit_keeps_the_trace():
    trace = aspectfun.loads("loop n = loop (n + 1)\nloop 0").trace(max_steps=20_000)
    assert trace.outcome.cut_off and str(trace.calls[0]) == "loop 0  [open]" and trace.too_deep


def test_other_aspects_and_namesakes_are_left_alone():
    source = """show x = "mine"
xs ++ ys = ys
concat = 1
limit = 2
f n = n + 1
aspect trace where
  var calls :: Int
  advice around {any, (+)} (x) = setCalls (getCalls - 1); proceed x
  advice around {f} (n) = set! r = proceed (n * 10); putMsg "trace" (showLazy (getCalls; r)); r
var kept :: Int
(f 1, getKept, [1] ++ [2])"""
    program = aspectfun.loads(source)
    trace = program.trace()
    assert trace.outcome == program.run() and trace.outcome.messages
    assert trace.text == "f 10 = 11\n(++) _ [2] = [2]\n"


def test_a_program_that_is_already_parsed():
    assert Program(parse([from_text("a", FAC + "fac 0")])).trace().text == "fac 0 = 1\n"


def live_blocks():
    gc.collect()
    return sys.getallocatedblocks()


STREAMS = """go [] n idle = print "."; n
go (x : xs) n idle = n `seq` go xs (n + x) idle
total xs = foldl' (+) 0 xs
print "."; total [1 .. SIZE] + go [1 .. SIZE] 0 (1 + 1)"""
ACTIONS = """check n = if n == SIZE then putStrLn "." else return ()
main = putStrLn "." >> mapM_ check [1 .. SIZE :: Int] >> return ()"""


@pytest.mark.parametrize(
    ("tool", "source", "name"),
    [(tool, *row) for tool in ("trace", "profile") for row in [(STREAMS, "a.af"), (ACTIONS, "A.hs")]],
    ids=["trace streams", "trace actions", "profile streams", "profile actions"],
)
def test_memory_does_not_grow_with_the_calls(tool, source, name):
    """The first calls have a whole stream as an argument, and each has one that is never evaluated."""

    def held(size):
        program, blocks = aspectfun.loads(source.replace("SIZE", str(size)), name), []
        options = {"limit": 20} if tool == "trace" else {}
        getattr(program, tool)(console=aspectfun.Console(lambda _: blocks.append(live_blocks())), **options)
        return blocks[1] - blocks[0]

    assert held(4_000) - held(200) < 500


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"only": "fca"}, "`fca` is not defined"),
        ({"only": "fac} (x) = 1\nadvice around {fac"}, "cannot read the pointcut"),
        ({"only": "fac} (..) = proceed --"}, "cannot read the pointcut"),
        ({"only": ""}, "cannot read the pointcut"),
        ({"at": "Int ->"}, "cannot read the type"),
        ({"at": "Itn"}, "`Itn` is not defined"),
        ({"only": "fac", "at": "Bool"}, "can never apply"),
        ({"limit": 0}, "positive"),
    ],
)
def test_bad_options(options, words):
    with pytest.raises(aspectfun.AspectFunError) as raised:
        traced(FAC + "fac 1", **options)
    assert raised.value.code == "usage" and words in raised.value.message


@pytest.fixture
def shop(tmp_path):
    (tmp_path / "Shop.hs").write_text("""module Shop (Item (..), total) where
data Item = Item { label :: String, price :: Int }
total :: [Item] -> Int
total items = discount (sum (map price items))
discount n = n - 1
""")
    (tmp_path / "Main.hs").write_text("""import Prelude hiding (concat)
import System.Environment
import System.Exit
import Shop
concat = ()
main = do
  [n] <- getArgs
  line <- getLine
  putStr (show (total [Item line (read n)]))
  exitWith (ExitFailure 7)
""")
    return tmp_path


def test_the_command_on_modules(cli, shop):
    arguments = ["Main.hs", "--only", "total, discount", "--json", "t.json", "--", "5"]
    result = cli("trace", *arguments, input="tea\n", cwd=shop)
    assert (result.stdout, result.returncode) == ("4", 7)
    assert result.stderr == "Shop.total [Item _ 5] = 4\n  Shop.discount 5 = 4\n"
    written = json.loads((shop / "t.json").read_text())
    assert [(each["name"], each["parent"], each["arguments"]) for each in written["calls"]][1] == (
        "Shop.discount", 1, ["5"],
    )  # fmt: skip
    assert written["ending"] == "exit code 7"
    (shop / "Mine.af").write_text(cli("trace", "Main.hs", "--at", "[Item]", "--show-aspect", cwd=shop).stdout)
    ran = cli("run", "Main.hs", "Mine.af", "--", "5", input="tea\n", cwd=shop)
    assert ran.stdout == "4\nShop.total\t[Item _ 5]\t#1 in #0\t= 4\n"


@pytest.mark.parametrize(
    ("path", "reason"), [("a.af", "program's file"), ("no/t.json", "no such folder"), (".", "folder"), ("-", "output")]
)
def test_a_file_that_cannot_be_a_report_is_found_before_the_run(cli, tmp_path, path, reason):
    (tmp_path / "a.af").write_text('println "ran"')
    result = cli("trace", "a.af", "--json", path, cwd=tmp_path)
    assert (result.stdout, result.returncode) == ("", 2) and reason in result.stderr
    assert (tmp_path / "a.af").read_text() == 'println "ran"'


@pytest.mark.parametrize("engine", ["python", pytest.param("ghc", marks=pytest.mark.ghc)])
def test_ctrl_c_keeps_the_trace(tmp_path, engine):
    (tmp_path / "a.af").write_text('spin n = n `seq` spin (n + 1)\nstart x = println "go"; spin x\nstart 0')
    command = [sys.executable, "-m", "aspectfun", "trace", "a.af", "--json", "t.json", "--engine", engine]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline() == "go\n"
        process.send_signal(signal.SIGINT)
        try:
            rest, errors = process.communicate(timeout=120)
        finally:
            process.kill()
    assert (rest, process.returncode) == ("", 130) and errors.startswith("start 0  [open]\n")
    assert json.loads((tmp_path / "t.json").read_text())["ending"] == "Ctrl-C"


@pytest.mark.parametrize("engine", ["ea", "python", pytest.param("ghc", marks=pytest.mark.ghc)])
def test_the_values_of_modules(engine):
    source = """import qualified Data.Map as Map
import Control.Exception
newtype Age = Age Int
data Person = Person { name :: String, age :: Age }
oldest :: Map.Map Int Person -> Maybe Age
oldest people = age . snd <$> Map.lookupMax people
count n people = n + Map.size people
boom :: Float -> Int
boom x = if x > 0 then error "no" else 0
main = do
  let people = Map.fromList [(1, Person "a" (Age 3)), (2, Person "b" (Age (-4)))]
  case oldest people of Just (Age n) -> print n
  print (count 0 Map.empty + count 1 (Map.fromList (zip [1 .. 99 :: Integer] ['a' ..])))
  print (boom 0.5) `catch` \\(ErrorCall text) -> putStrLn text"""
    trace = aspectfun.loads(source, "A.hs").trace(engine, width=36)
    assert trace.outcome.output == "-4\n100\nno\n"
    assert trace.text.splitlines() == [
        "oldest (fromList [(1,_),(2,Person _ (Age (-4)))]) = Just (Age (-4))",
        "count 0 (fromList []) = 0",
        "count 1 (fromList [(1,_),(2,_),(3,_),(4,_),...]) = 100",
        "boom 0.5  [open]",
        "-- an exception cut short the calls that are marked open",
    ]
