"""Advice with the pattern `(..)`, and the names that it has, on every interpreter and on the Python engine."""

import subprocess
import sys

import pytest

import aspectfun
from aspectfun.backends.haskell.engine import built
from aspectfun.core.checker import check
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.printer import show_module
from aspectfun.core.syntax.source import from_text

ENGINES = ["ea", "woven", "monadic", "python"]
PROFILE = """
advice around {any} (..) =
  set! here = tally caller signature;
  foldArguments (\\position x rest -> tallyUnneeded here position x; rest) ();
  within here proceed
"""
PROGRAMS = {
    "all the arguments": (
        """f x y z = x
g () = f 1 'c' "s"
advice around {any} (..) = println (tjp ++ foldArguments (\\n x rest -> show (n, x) ++ rest) "."); proceed
g ()""",
        "g(1,()).\nf(1,1)(2,'c')(3,\"s\").\n1\n",
    ),
    "a partial application is no call": (
        "f x y = x + y\nadvice around {f} (..) = tally 0 tjp; proceed\nlet g = f 1 in f 0; g 2 + g 3",
        "f 2\n7\n",
    ),
    "the work that gives a polymorphic function is not done at each call": (
        'f = (println "made"; \\x -> x)\nadvice around {f} (..) = proceed\nmap f [1, 2]',
        "made\n[1,2]\n",
    ),
    "scope and leading arguments": (
        "f x y = y\nadvice around {f x} (.. :: Bool) = println (show x); proceed\n(f 1 True, f 2 3)",
        "1\n(True,3)\n",
    ),
    "any skips what the scope cannot match": (
        "f x = x + 1\ng b = not b\nadvice around {any} (.. :: Bool) = tally 0 tjp; proceed\n(f 1, g True)",
        "g 1\n(2,False)\n",
    ),
    "a delayed call has the caller that wrote it": (
        "f x = [g x]\ng x = x\nh xs = head xs + 0" + PROFILE.replace("signature", "tjp") + "h (f 1)",
        "f 1\nf;g 1\nh 1\n1\n",
    ),
    "recursion makes no new counter": (
        "a n = if n == 0 then 0 else b n\nb n = a (n - 1)" + PROFILE.replace("signature", "tjp") + "a 5",
        "a 1\na;b 5\na;b;a 5\n0\n",
    ),
    "types of use, and arguments that were not needed": (
        "k x y = x\nap f x = f x" + PROFILE + "(k 'a' (1 + 1), ap not True, let t = 2 * 2 in k 1 t + t)",
        "ap :: (Bool -> Bool) -> Bool -> Bool 1\nk :: Char -> Int -> Char 1\nk :: Char -> Int -> Char;#2 1\n"
        "k :: Int -> Int -> Int 1\n('a',False,5)\n",
    ),
    "a number and a cflow share the stack": (
        "f x = g x\ng x = x\nadvice around {f} (..) = within (-7) proceed\n"
        "advice around {g + cflow(f)} (..) = println (show caller); proceed\ng 1 + f 2",
        "-7\n3\n",
    ),
    "a numbered message is replaced": (
        """f n = n
advice around {f} (..) = setMsg "a" 1 "old"; putMsg "b" "plain"; setMsg "a" 2 "two"; setMsg "a" 1 "new"; proceed
f 1""",
        "plain\nnew\ntwo\n1\n",
    ),
    "the prelude's names are its own, and no join points": (
        'length xs = 0\nadvice around {length, (++)} (..) = println (tjp ++ show (length "ab")); proceed\n'
        'length ("a" ++ "b") + (if null ("c" ++ "") then 1 else 2)',
        "length2\n++2\n2\n",
    ),
}
GLIMPSES = [
    ("[1, 2 + 0, 3]", "length x", "[1,_,3]"),
    ("[1 ..]", "x !! 1", "(1 : 2 : _)"),
    ('"ab" ++ undefined', "x !! 1", '("ab" ++ _)'),
    ("let ones = 1 : ones in ones", "x !! 20", "[1,1,1,1,1,...]"),
    ("replicate 99 'a'", "length x", '"aaaaaaaaaaaaaaaaaaaa"...'),
    ("Just (0 - 1, not)", "case x of Just (n, _) -> n", "(Just (-1,<function>))"),
    ("(0 - 1) : undefined", "head x", "((-1) : _)"),
    ("10 ^ 99", "x", "100000000000000000000000000000...0000000000"),
    ("iterate N Z !! 50", "depth x", "(N (N (N (N (N ...)))))"),
    ("H [1] 'c'", "case x of H xs _ -> length xs", "(H [1] 'c')"),
    ('"<thunk>_"', "length x", '"<thunk>_"'),
]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", PROGRAMS)
def test_program(name, engine):
    source, expected = PROGRAMS[name]
    assert aspectfun.loads(source).run(engine).text == expected


@pytest.mark.parametrize("name", PROGRAMS)
def test_each_stage_is_well_typed_and_the_source_prints(name):
    program = aspectfun.loads(source := PROGRAMS[name][0])
    for stage in (program._ea, program._woven.program, program._expanded(True)):
        check(stage)
    module = parse([from_text("a.af", source)])
    assert parse([from_text("a.af", show_module(module))]) == module


def glimpsing(value, use):
    return f"""data N = Z | N N
data H = forall a. H [a] Char
depth n = case n of {{ Z -> 0; N m -> 1 + depth m }}
f x = {use}
advice around {{f}} (..) = setMsg "" 0 (foldArguments (\\_ x _ -> glimpse 11 20 x) ""); proceed
f ({value})"""


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("value", "use", "expected"), GLIMPSES)
def test_glimpse(value, use, expected, engine):
    assert aspectfun.loads(glimpsing(value, use)).run(engine).messages[0].text == expected


def test_emitted_python_runs_alone():
    source = 'f x y = x\nadvice around {f} (..) = setMsg "" 0 (glimpse 0 9 "s"); proceed' + PROFILE + "f 1 (f 2 3)"
    program = aspectfun.loads(source)
    ran = subprocess.run([sys.executable, "-"], input=program.emit("python"), capture_output=True, text=True)
    assert ran.stdout == program.run().text == "_\nf :: Int -> Int -> Int 1\nf :: Int -> Int -> Int;#2 1\n1\n"


@pytest.mark.parametrize(
    ("advice", "code", "words"),
    [
        ("advice around {f} (..) = proceed 1", "type", ""),
        ("advice around {any} (..) = proceed + 1", "advice-type", "at least as general"),
        ("advice around {f} (.. :: Int) = proceed", "advice-type", "can never apply"),
        ("advice around {c} (..) = proceed", "advice-type", "not a function"),
        ("advice around {f} (..) = foldArguments (\\_ x r -> x : r) []; proceed", "type", "cannot give one"),
        ("advice around {f} (..) = foldArguments (\\_ x r -> x + r) 0; proceed", "type", "Argument"),
        ("advice around {f} (..) = foldArguments (\\_ _ r -> foldArguments (\\_ _ s -> s) r) proceed", "type", "own"),
        ("a@advice around {f} (..) = proceed\nadvice around {a} (x) = proceed x", "advice-type", "nor is advised"),
        ("a@advice around {f} (x) = proceed x\nadvice around {a} (..) = proceed", "advice-type", "nor is advised"),
        ("advice around {f} (x) = tally 0 tjp; proceed x", "scope", "`tally` is not defined"),
    ],
)
def test_rejection(advice, code, words):
    with pytest.raises(aspectfun.AspectFunError) as raised:
        aspectfun.loads(f"f b = not b\nc = 1\n{advice}\nf True")
    assert raised.value.code == code and words in raised.value.message and raised.value.span


def test_it_is_warned_of_only_if_it_fires_nowhere():
    source = "f x = x\nunused x = x\nadvice around {%s} (..) = proceed\nf 1"
    assert not aspectfun.loads(source % "any").warnings
    assert len(aspectfun.loads(source % "any\\[f]").warnings) == 1


@pytest.mark.parametrize("engine", ["ea", "python"])
def test_a_handler_of_a_module_runs_under_the_call_that_wrote_it(engine):
    source = f"""module Main where
import Control.Exception
safely n = (evaluate (div 1 n) >>= print) `catch` \\e -> putStrLn (excuse (e :: ArithException))
excuse e = "no"
{PROFILE}
main = safely (0 :: Int)"""
    called = "safely :: Int -> IO ()"
    assert aspectfun.loads(source, "Main.af").run(engine).text.splitlines() == [
        "no",
        f"{called} 1",
        f"{called};excuse :: ArithException -> [Char] 1",
        f"{called};excuse :: ArithException -> [Char];#1 1",
    ]


@pytest.mark.ghc
def test_native_code():
    sources = [source for source, _ in PROGRAMS.values()] + [glimpsing(*row[:2]) for row in GLIMPSES]
    programs = [aspectfun.loads(source) for source in sources]
    with built([program._expanded(True) for program in programs], optimize=False) as executables:
        assert [each.run() for each in executables] == [program.run("ea") for program in programs]


def test_it_has_one_line_for_each_type_and_no_scheme():
    program = aspectfun.loads("f x = x\ng x = x\nn@advice around {any} (..) = tally 0 tjp; proceed\nf (g 1)")
    assert program.types()[2:] == [("n", "forall a b. a -> b")]
    with pytest.raises(aspectfun.AspectFunError, match="direct code"):
        program.emit("haskell", scheme="full")
