"""Programs that are hard on a compiler to Python. The engine and the emitted module must give what EA gives."""

import ast
import keyword
import subprocess
import sys

import pytest

import aspectfun

NAMES = [name for name in keyword.kwlist if name.islower() and name not in ("if", "else", "in")]
NAMES += ["x'", "x''", "x_prime", "_x", "__x__", "thunk", "value", "run", "answer", "list", "int", "running", "force"]
NAMES += ["listed", "normal", "math", "sys", "closure", "t", "t2", "é", "ﬁ", "fi", "µ", "μ", "ξ"]
LONG = range(300)

PROGRAMS = {
    "global names": "".join(
        f"{name} n = if n == 0 then [{i}] else n : {name} (n - 1)\n" for i, name in enumerate(NAMES)
    )
    + f"concat [{', '.join(f'{name} 2' for name in NAMES)}]",
    "local names": f"f n {' '.join(NAMES)} = if n == 0 then [{', '.join(NAMES)}] "
    + f"else f (n - 1) {' '.join(NAMES[::-1])}\n"
    + f"f 3 {' '.join(f'(length [1 .. {i}])' for i in range(len(NAMES)))}",
    "operators": "a <+> b = if a == 0 then b else (a - 1) <+> (b + 1)\na @@@ b = if a == 0 then b else (a - 1) @@@ 7\n"
    "(2 <+> 3, 2 @@@ 3)",
    "text": r"""println "'\"\\ \"\"\" \n {x} %s \0 \1234\&5 é😀 \r"; ("\55296\n", '\'', 'é')""",
    "text in an error": r'''print "so far"; error "a \"b\"\n{c} é"''',
    "numbers": f"(1{'0' * 5000} `mod` 7, 1.0e308 * 10.0, -0.0, 0.0 / 0.0, sqrt (-1.0), fromIntegral (10 ^ 400) + 0.0)",
    "division": "[(div a b, mod a b, quot a b, rem a b) | a <- [-7, 0, 7], b <- [-2, 3]]",
    "division by zero": "f a b = if a > 100 then 0 else a `quot` b + f (a + 50) (b - 1)\nf 1 1",
    "an unused division by zero": "f n d x = if n == 0 then 1 else f (n - 1) d (n `div` d)\nf 3 0 0",
    "an unused power tower": "f n x = if n == 0 then 1 else f (n - 1) (x * x)\nf 80 3",
    "equal lists of two types": "([1, 2, 3, 4, 5, 6], [1.0, 2.0, 3.0, 4.0, 5.0, 6.0])",
    "a constant that needs itself": 'x = y + 1\ny = x + 1\nprintln "before"; x',
    "a binding that needs itself": "f n = let x = n + x in x\nf 1",
    "a loop that `show` meets": "f n = let x = n + x in x\nlength (show (f 1))",
    "a loop that a comparison meets": "f n = let x = n + x in x\nnot ([f 1] == [2])",
    "a knot": "f n = let { a = n : b; b = 0 : c; c = a } in take 5 a\n(f 1, f 2)",
    "comparing functions": "[id] == [(+ 1)]",
    "hidden types": "data Box = forall a. Box a | None\n(show [Box 'a', Box [1], None], None == None, Box 1 == None)",
    "many clauses": "".join(f"f {i} = {i * i}\n" for i in LONG) + "f n = f (n - 300)\nmap f [0, 150, 299, 1000]",
    "many constructors": f"data T = {' | '.join(f'C{i} Int' for i in LONG)}\n"
    + "".join(f"f (C{i} n) = n + {i}\n" for i in LONG)
    + "[1 + f c | c <- [C0 1, C299 1]]",
    "many statements": "main = do\n" + "".join(f"  x{i} <- return {i}\n  putStr (show x{i // 2})\n" for i in LONG),
    "deep brackets": "f x = " + "(x - " * 300 + "1" + ")" * 300 + "\nmap f [1, 2]",
    "a long list": "f x = [" + ", ".join(f"x + {i}" for i in LONG) + "]\nsum (concatMap f [1, 2])",
    "maps": "m = foldr Map.delete (Map.fromList [((n * 37) `mod` 2003, n) | n <- [1 .. 2002]]) [3 .. 1999]\n"
    '(m, Map.lookupMin m, Map.lookupMax m, Map.fromList [("b", m), ("a", Map.empty)])',
    "messages after an error": 'f xs = putMsg "log" (showLazy xs); print "no newline"; xs !! 1 `div` 0\nf [1 ..]',
    "references": "main = newIORef [] >>= \\r -> mapM_ (\\n -> modifyIORef r (n :)) [1, 2] >> readIORef r",
    "a function for a value": "\\x -> x + 1",
}


@pytest.fixture(params=PROGRAMS)
def program(request):
    return aspectfun.loads(PROGRAMS[request.param], "a 'name\".af")


def test_the_engine_and_the_emitted_module_agree_with_ea(program, tmp_path):
    expected, outcome = program.run("ea"), program.run("python")
    assert outcome == expected
    assert str(outcome.error) == str(expected.error)
    (tmp_path / "module.py").write_text(program.emit("python"), "utf-8")
    alone = subprocess.run([sys.executable, "-I", "-S", "-Werror", tmp_path / "module.py"], capture_output=True)
    assert alone.stdout.decode() == expected.text
    error = expected.error
    assert alone.stderr.decode() == (f"{error.span}: error[{error.code}]: {error.message}\n" if error else "")
    assert alone.returncode == (error.exit_code if error else 0)


@pytest.mark.parametrize("engine", ["ea", "woven", "monadic", "python", pytest.param("ghc", marks=pytest.mark.ghc)])
@pytest.mark.parametrize("name", ["a loop that `show` meets", "a loop that a comparison meets"])
def test_a_loop_is_reported_at_main_whatever_meets_it(name, engine):
    error = aspectfun.loads(PROGRAMS[name], "a.af").run(engine).error
    assert str(error).startswith("a.af:2:1: error[runtime]: <<loop>>")


def test_an_emitted_module_reads_its_input(tmp_path):
    (tmp_path / "module.py").write_text(aspectfun.loads("main = interact (map toUpper)").emit("python"), "utf-8")
    alone = subprocess.run([sys.executable, "-I", tmp_path / "module.py"], input="é\nb".encode(), capture_output=True)
    assert alone.stdout.decode() == "É\nB\n"


def definitions(source):
    tree = ast.parse(aspectfun.loads(source).emit("python"))
    return {node.name: ast.unparse(node) for node in tree.body if isinstance(node, ast.FunctionDef)}


def test_a_module_has_only_the_runtime_that_it_needs():
    assert not {"map_insert", "order", "perform", "pieces_of", "_power"} & definitions("1 + 2").keys()
    assert "map_insert" in definitions("Map.singleton 1 2")


def test_advice_that_only_proceeds_leaves_no_trace():
    source = "nodes :: Int -> Int\nnodes n = if n < 2 then 1 else nodes (n - 1) + nodes (n - 2)\n"
    plain = definitions(source + "nodes 20")
    assert plain["nodes"] == "def nodes(n):\n    if n < 2:\n        return 1\n    return nodes(n - 1) + nodes(n - 2)"
    assert definitions(source + "advice around {nodes} (n) = proceed n\nnodes 20")["nodes"] == plain["nodes"]


@pytest.mark.parametrize(
    "source",
    [
        "f n = f (n + 1)\nf 0 + 1",
        "a n = b (n + 1)\nb n = a (n + 1)\na 0 + 1",
        "f n = if n == 0 then 0 else f (n * n)\nf 3",
        "repeat 1",
        "cycle [1] == cycle [1]",
        'println (cycle "ab")',
        "Map.member (cycle [1]) Map.empty",
        "main = let again = return () >> again in again",
    ],
)
def test_the_step_limit_ends_any_endless_run(source):
    program = aspectfun.loads(source)
    assert program.run("python", max_steps=1000).error == program.run("ea", max_steps=1000).error is not None
