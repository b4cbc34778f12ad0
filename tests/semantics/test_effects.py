"""State, aspects, `set!`, actions and `cflow` together. Every engine must print what the language defines."""

import pytest

from aspectfun import AspectFunError, loads

RUNS = {
    "ea": {"engine": "ea"},
    "woven": {"engine": "woven"},
    "monadic": {"engine": "monadic"},
    "monadic, every cache": {"engine": "monadic", "optimize": False},
    "machine": {"on_step": lambda rule, state: None},
    "monadic machine": {"engine": "monadic", "on_step": lambda rule, state: None},
    "python": {"engine": "python"},
}
PROGRAMS = {
    "two aspects have a variable of one name": (
        """
f x = x + 0
aspect ones where
  var n :: Int
  advice around {f} (x) = setN (getN + 1); putMsg "ones" (show getN); proceed x
aspect tens where
  var n :: Int = 5
  advice around {f} (x) = setN (getN + 10); putMsg "tens" (show getN); proceed x
f (f 0)""",
        "1\n15\n2\n25\n0\n",
    ),
    "an aspect's variable hides the program's": (
        """
var n :: Int = 100
f x = x + getN
aspect own where
  var n :: Int
  advice around {f} (x) = setN 7; proceed (x + getN)
(f 1, getN)""",
        "(108,100)\n",
    ),
    "a constant reads once and a function each time": (
        "var n :: Int\nonce = getN\neach () = getN\nsetN 1; once; setN 2; (once, each (), getN)",
        "(1,2,2)\n",
    ),
    "set! reads at once and let when needed": (
        "var n :: Int\nset! a = getN; let b = getN in let! c = getN + 1 in (setN 5; (a, b, c))",
        "(0,5,1)\n",
    ),
    "set! stops at weak head normal form": (
        'set! p = (println "outer"; ((println "inner"; 1), 2)); println "after"; fst p',
        "outer\nafter\ninner\n1\n",
    ),
    "a setter's argument may set": ("var n :: Int\nsetN (setN 1; getN + 10); getN", "11\n"),
    "an initial value reads another variable when first needed": (
        "var a :: Int\nvar b :: Int = getA + 1\nsetA 4; set! x = getB; setA 9; (x, getB)",
        "(5,5)\n",
    ),
    "an overwritten initial value is never evaluated": ('var n :: Int = error "no"\nsetN 3; getN', "3\n"),
    "default values": (
        "var a :: Double\nvar b :: Bool\nvar c :: Maybe Char\nvar d :: String\nvar e :: Map.Map Int Int\n"
        "(getA, getB, getC, getD, getE)",
        '(0.0,False,Nothing,"",fromList [])\n',
    ),
    "a variable holds a function": (
        "var step :: Int -> Int = id\ngrow () = set! old = getStep; setStep (\\x -> old x * 2)\n"
        "grow (); grow (); getStep 3",
        "12\n",
    ),
    "a variable holds an action": (
        'var later :: IO () = return ()\nmain = do\n  setLater (putStrLn "stored") `seq` putStrLn "first"\n  getLater',
        "first\nstored\n",
    ),
    "a setter is a value": ("var n :: Int\nfoldr seq getN (map setN [1, 2, 3])", "3\n"),
    "a pointcut may name a setter, and any does not": (
        """
var n :: Int
bump x = setN (getN + x)
advice around {setN} (v) = proceed (min v 10)
advice around {any} (x) = println tjp; proceed x
bump 7; bump 7; getN""",
        "bump\nbump\n10\n",
    ),
    "any selects an aspect's helper": (
        """
f x = x + 1
aspect log where
  note s = putMsg "log" s
  advice around {any\\[note]} (x) = note tjp; proceed x
  advice around {note + cflow(g)} (s) = proceed (s ++ " within g")
g x = f x
g 1 + f 1""",
        "g\nf within g\nf\n4\n",
    ),
    "advice runs when an action is built, once": (
        """
var built :: Int
greet name = putStrLn name
advice around {greet} (name) = setBuilt (getBuilt + 1); proceed name
main = do
  let hello = greet "hello"
  hello
  hello
  greet "bye"
  return getBuilt""",
        "hello\nhello\nbye\n2\n",
    ),
    "an action keeps the stack where it was written": (
        """
say s = putStrLn s
inside () = do { say "a"; say "b" }
run action = do { action; say "d" }
advice around {say + cflow(inside)} (s) = proceed (s ++ "!")
advice around {say + cflow(run)} (s) = proceed (s ++ "?")
main = run (inside () >> say "c")""",
        "a!\nb!\nc\nd?\n",
    ),
    "a reference holds a delayed read": (
        """
var n :: Int
main = do
  r <- newIORef getN
  return () >>= \\_ -> (setN 8; return ())
  a <- readIORef r
  return (a, (setN 9; a), getN)""",
        "(8,8,9)\n",
    ),
    "messages come after all output": (
        'putMsg "m" "second"; println "first"; putStr "no newline"',
        "first\nno newline\nsecond\n",
    ),
    "a message within a message comes first": ('putMsg "m" (putMsg "m" "inner"; "outer"); 0', "inner\nouter\n0\n"),
    "typed advice counts through a polymorphic caller": (
        """
var ints :: Int
keep x = x
both x y = (keep x, keep y)
advice around {keep - cflowbelow(keep)} (x :: Int) = setInts (getInts + 1); proceed x
(both 1 'a', both 2 3, fst (both 'b' 4), getInts)""",
        "((1,'a'),(2,3),'b',3)\n",
    ),
    "second-order advice sees the state that the first leaves": (
        """
var depth :: Int
f n = if n == 0 then 0 else 1 + f (n - 1)
nest@advice around {f} (n) = setDepth (getDepth + 1); set! r = proceed n; setDepth (getDepth - 1); r
advice around {nest} (n) = print (show getDepth); set! r = proceed n; print (show getDepth); r
f 2""",
        "012210\n2\n",
    ),
    "showLazy is written at once by println, and at the end by putMsg": (
        'let xs = map (+ 1) [1, 2] in (putMsg "m" (showLazy xs); println (showLazy xs); xs !! 1)',
        "<thunk>\n<thunk> : 3 : <thunk>\n3\n",
    ),
    "a placeholder can be stored": (
        "var seen :: String\nlet x = 2 * 3 in (setSeen (showLazy x); println getSeen; x; println getSeen; 0)",
        "<thunk>\n6\n0\n",
    ),
    "a generalised binding repeats its effect": (
        'let none = (println "e"; []); one = (println "o"; [1]) in (none ++ one, none ++ "a", one)',
        'e\no\ne\n([1],"a",[1])\n',
    ),
}


@pytest.mark.parametrize("name", PROGRAMS)
def test_every_engine_prints_the_same(name):
    text, printed = PROGRAMS[name]
    program = loads(text)
    assert {how: program.run(**options).text for how, options in RUNS.items()} == dict.fromkeys(RUNS, printed)


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        ("aspect a where\n  var n :: Int\ngetN", "scope", 3),
        ("aspect a where\n  var n :: Int\naspect b where\n  f x = setN x\n0", "scope", 4),
        ("aspect a where\n  var n :: Int\nadvice around {setN} (x) = proceed x\n0", "scope", 3),
        ("var n :: Int\nvar n :: Bool\n0", "scope", 2),
        ("var n :: Int\ngetN = 1\n0", "scope", 2),
        ("var xs :: [a]\n0", "type", 1),
        ("var c :: Char\n0", "type", 1),
        ("var n :: Int = True\n0", "type", 1),
        ("var n :: Int\nsetN 'a'", "type", 2),
        ("let! f = id in (f 1, f True)", "type", 1),
    ],
)
def test_a_rejection(text, code, line):
    with pytest.raises(AspectFunError) as raised:
        loads(text)
    assert (raised.value.code, raised.value.span.line) == (code, line)


@pytest.mark.parametrize(
    ("failure", "message"),
    [
        ("head []", "empty list"),
        ("1 `div` 0", "zero"),
        ("let x = x + 1 in x", "loop"),
        ("length (filter (== 'a') (showLazy 1))", "showLazy"),
        ('setLog [1, error "deep"]; 0', "deep"),
        ("if negate == (+ 1) then 1 else 0", "function"),
    ],
)
def test_a_run_time_error_keeps_output_and_messages(failure, message):
    program = loads(f'var log :: [Int]\nlet y = 1 + 1 in (print "out"; putMsg "m" (showLazy y); y; 0 + ({failure}))')
    for how, options in RUNS.items():
        outcome = program.run(**options)
        assert (outcome.error.code, outcome.text) == ("runtime", "out\n2\n"), how
        assert message in outcome.error.message, how
