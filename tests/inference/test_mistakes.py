"""A likely mistake gets a warning, or an error that names its cause."""

import re
from pathlib import Path

import pytest

import aspectfun

F, ADD = "f x = x + 1\n", "add x y = x + y\n"
PRETTY = 'pretty x = show x\na@advice around {pretty} (x :: Bool) = "yes"\n'


def said(source):
    """The error or the warnings, without the quoted source."""
    try:
        program = aspectfun.loads(source)
        if source.startswith("-- error: limit"):
            raise program.run(max_steps=20_000).error
        return "\n".join(f"warning: {warning.message}" for warning in program.warnings)
    except aspectfun.AspectFunError as error:
        return re.sub(r"(?m)^ *\d* \|.*\n?", "", str(error))


CASES = sorted(Path(__file__).parent.parent.glob("cases/mistakes/*.af"))


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_case(path):
    assert re.search(path.with_suffix(".err").read_text().strip(), said(path.read_text()), re.IGNORECASE)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ('say s = putStrLn s\nsay "a"; 1', "never run"),
        ('main = putStrLn "a"; putStrLn "b"', "never run"),
        ('putMsg "a"; 1', "lacks an argument"),
        ("mean xs = sum xs // length xs\n1", "to divide"),
        ("f a b = (a + b)//2\n1", "to divide"),
        ("f a b = a // b\n1", "to divide"),
        ("f a b = a // (b + 1)\n1", "to divide"),
        ("f n = (n // 2) + 1\n1", "starts a comment"),
        ("f n = if n // 2 == 0 then 1 else 2\n1", "starts a comment"),
        ("(//) a b = a\n1", "name of an operator"),
        ("infixl 7 //\n1", "name of an operator"),
        (F + "advice around {id} (x :: [string]) = proceed x\n1", "`String`"),
        ("data Shape = S\nadvice around {id} (x :: shape) = proceed x\n1", "`Shape`"),
        (F + "advice around {f + cflow(id(_ :: bool))} (x) = proceed x\n1", "`Bool`"),
        (F + "advice around {f} (x :: int) = proceed (x + 1)\n1", "did you mean `Int`"),
        ("f :: int -> int\nf x = x + 1\n1", "did you mean `Int`"),
        ("f = let a = 1\n         b = 2\n    in a\n1", "line 2 is out of line with line 1"),
        ("f x = y\n  where y = z\n       z = 1\n1", "line 3 is out of line with line 2"),
        ("f x = case x of\n    1 -> 2\n   _ -> 3\n1", "line 3 is out of line with line 2"),
        ("f x = case x of\n    1 -> 2\n     _ -> 3\n1", "line 3 is out of line with line 2"),
        ("f x = case x of\n    1 -> 2\n_ -> 3\n1", "line 3 is out of line with line 2"),
        ("main = do\n   a <- getLine\n  b <- getLine\n   return ()", "line 3 is out of line with line 2"),
        ("main = do\n  a <- getLine\n   b <- getLine\n  return ()", "line 3 is out of line with line 2"),
        ('main = do\n   putStrLn "a"\n  putStrLn "b"', "line 3 is out of line with line 2"),
        ('main = do\n  putStrLn "a"\n   putStrLn "b"', "line 3 is indented further than line 2"),
        ("f x = 1\n g y = 2\n1", "line 2 is out of line with line 1"),
        ("f x =\nx + 1\n1", "line 2 is not indented enough to continue line 1"),
        (ADD + "advice around {add} (x) (y) = proceed x y\n1", "`{add x} (y)"),
        (ADD + "advice around {add} (x y) = proceed x y\n1", "`{add x} (y)"),
        (ADD + "advice around {add} (x :: Int, y :: Int) = proceed x y\n1", "`{add x} (y)"),
        (ADD + "advice around {add} (x) = proceed x y\n1", "`{add x} (y)"),
        (ADD + "advice around {add} (x, y) = proceed (x, y)\n1", "`{add x} (y)"),
        (ADD + "advice around {add x} (y) = proceed x y\n1", "`proceed` already has `x`"),
        (F + "advice around {f} (x) = proceed ()\n1", "takes the advice's argument"),
        (F + "advice around {f} (x) = proceed + 1\n1", "takes the advice's argument"),
        (F + 'advice around {f} (x) =\n  println "a";\n  println "b"\n1', "<string>:4:3: note: here is why"),
        ("advice around {id} (x) =\n  println (show x);\n  proceed (not x)\n1", "<string>:3:12: note: here is why"),
        ("aspect a where\n  var hits :: Int\n  h x = hits\n1", "`getHits`"),
        (F + "advice around {f && !cflow(f)} (x) = x\n1", "`{f - cflow(g)}`"),
        (F + "advice around {cflow(f)} (x) = x\n1", "`{f + cflow(g)}`"),
        (F + "advice around {f || id} (x) = x\n1", "a comma"),
        (F + "advice around {call(f)} (x) = x\n1", "bare name"),
        (F + "advice around {execution(* f(..))} (x) = x\n1", "bare name"),
        (F + "advice around {*} (x) = x\n1", "`{any}`"),
        (F + "advice around {f*} (x) = x\n1", "`{any}`"),
        (F + "advice around f (x) = x\n1", "advice is written"),
        (F + "before {f} (x) = x\n1", "advice is written"),
        (F + "log@around {f} (x) = x\n1", "advice is written"),
        (F + "before(): call(f) { 1 }\n1", "advice is written"),
        (F + "advice around {f} (x) = println thisJoinPoint; x\n1", "`tjp`"),
        ("advice around {Just} (x) = proceed x\n1", "is a constructor"),
        ("f x = let go y = y in go x\nadvice around {f + cflow(go)} (x) = x\n1", "`go` is local"),
        ("sq x = x * x\nmap sq [2.5]", "give it a signature"),
        ('main = do\n  putStrLn "a"\n  println "b"', "`putStrLn`"),
        (PRETTY + "(f, n) = (pretty, 1)\n(f 1, f True)", "has one type"),
    ],
)
def test_the_message_names_the_cause(source, words):
    assert words in said(source)


@pytest.mark.parametrize(
    "source",
    [
        "f x = x + 1 // add one\nf 1 // the answer",
        "f x = x // id\nf 1 // f",
        "double x = 2 * x // double x\n1 // 2 is next",
        "total xs = sum xs // sum\n// 2\n1 // TODO",
        'url = "http://a" // 1\nn = 3 // it\'s n\nn //',
        "f :: Int -> Int // 1\nf x = x // x = the input\n1",
        "data T = T\nadvice around {id} (x :: t) = proceed x\nadvice around {id} (x :: elem) = proceed x\nid 1",
        "main = do { putStrLn []; putStrLn [] }",
        "set! act = putStrLn []; act",
    ],
)
def test_what_is_meant_gets_no_warning(source):
    assert said(source) == ""


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("f div = 2 * 7 `div` 2\nf (-)", "10"),
        ("(\\(+) -> 2 * 10 + 3) (-)", "14"),
        ("[2 * 10 + 3 | (+) <- [(-)]] ++ [2 * 10 + 3]", "[14,23]"),
        ("case (-) of (+) -> 2 * 10 + 3", "14"),
        ("f x | 2 * 3 + 1 == 4 = x where a + b = a - b\nf 1", "1"),
        ("infixr 5 <+>\na <+> b = a - b\n(9 <+> 5 <+> 1, let (<+>) = (-) in 9 <+> 5 <+> 1)", "(5,3)"),
        ("do { let { infixr 5 #; a # b = a - b }; return (9 # 5 # 1) }", "5"),
        ("a = 1 where { infixr 5 #; x # y = x }\nx # y = x - y\n9 # 5 # 1", "3"),
        ("aspect a where\n  x + y = x - y\n2 * 10 + 3", "14"),
        ("((+), z) = ((-), 0)\n2 * 10 + 3", "14"),
        (PRETTY + '(t, fmt) = ("a", pretty)\nt ++ fmt True', '"ayes"'),
        (PRETTY + '(t, fmt) = ("a", pretty)\nh x = x\nadvice around {h} (x :: Bool) = fmt x == t\nh True', "False"),
        (PRETTY + "(f, g) = (pretty, pretty)\n(i, j) = (id, id)\n(f True, g 1, i 1, i 'c')", '("yes","1",1,\'c\')'),
        (PRETTY + "f x = g x where [g, _] = [h, h]; (h, _) = (pretty, id)\n(f True, f 1)", '("yes","1")'),
        (PRETTY + 'r b = t ++ fmt b where (t, fmt) = ("a", pretty)\nr True', '"ayes"'),
        (PRETTY + "f s = g (h s) where\n  g :: Bool -> String\n  (h, g) = (id, pretty)\nf True", '"yes"'),
        (PRETTY + "(f, e) = (pretty, [])\n(f True, e)", '("yes",[])'),
    ],
)
def test_fixities_and_pattern_bindings(source, text):
    assert aspectfun.loads(source).run("ea").text == aspectfun.loads(source).run().text == text + "\n"
