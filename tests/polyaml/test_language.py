"""What PolyAML programs print, their types, and their errors."""

import pytest

from aspectfun.calculi.polyaml import language
from aspectfun.calculi.polyaml.fa.checker import type_of
from aspectfun.calculi.polyaml.translation import translate_type
from aspectfun.core.diagnostics import Source

SAME = "let same x = x in "
NEXT = "let next x = x + 1 in "
NAMES = "(x, _, n) = println n; x in "

VALUES = {
    "arithmetic": ("(1 + 2 * 3 - 4, -7 / 2, ~7 mod 2, 2 - -1)", "(3, -4, 1, 3)"),
    "comparison": ('((1, "b") < (1, "c"), () = (), true <> false || abort ())', "(true, true, true)"),
    "opaque values": (SAME + '(same, {same}, "a\\n\\"é")', '(<fun>, <pointcut>, "a\\n\\"é")'),
    "left to right": ('(print "a"; fn x => x) (print "b", print "c")', "abc\n((), ())"),
    "if without else": ('if true then print "a"; 2', "a\n2"),
    "no last in": (SAME + "let other = 1", "()"),
    "soft keywords": ("let pc = 1 in let dom all = all in let nil = 2 in dom (pc + nil)", "3"),
    "shadowed primitive": ("let print x = x + 1 in print 1", "2"),
    "polymorphic pattern": ("let (f, g) = (fn x => x, fn y => (y, y)) in (f 1, f true, g 2)", "(1, true, (2, 2))"),
    "annotated lambda": ("let f = fn (x : 'a) => x in (f 1, f true)", "(1, true)"),
    "advice in order": (
        SAME
        + "".join(f'let advice {t} any (x, _, _) = print "{n}"; x in ' for n, t in enumerate(["after", "before"] * 2))
        + "same 5",
        "1302\n5",
    ),
    "advice outlives its let": (NEXT + "(let advice after {next} (x, _, _) = 10 * x in ()); next 1", "20"),
    "advice once for each installation": (
        NEXT + "let put u = let advice after {next} (x, _, _) = 10 * x in () in put (); put (); next 1",
        "200",
    ),
    "a pointcut means the function in scope": (
        NEXT + "let p = {next} in " + NEXT + f"let advice after p {NAMES}next 1",
        "2",
    ),
    "local functions are advised": (f"let advice before any {NAMES}let f x = let g y = y in g x in f 1", "f\ng\n1"),
    "anonymous functions are not": (f"let advice before any {NAMES}(fn x => x) 1", "1"),
    "curried": ("let add x y = x + y in let advice after {add} (f, _, _) = fn y => 2 * f y in add 1 2", "6"),
    "curried caller": (
        SAME + "let via x y = same y in let advice before {same} (x, s, _) = "
        "(stkcase s of _ :: any (_, n) :: nil => print n); x in via 1 2",
        "via\n2",
    ),
    "case-advice on functions": (
        SAME + 'let case-advice after {same} (f : a -> b, _, _) = fn x => print "in"; f x in same same 3',
        "in\n3",
    ),
    "a pointcut is no triple": (
        SAME
        + "let kind (x : a) = typecase a of b * c * d => 3 | pc (T, T) => 1 | _ => 0 in (kind any, kind (1, 2, 3))",
        "(1, 3)",
    ),
    "arms in brackets": (
        SAME + "let advice before {same} : dom T (x : a, s, _) = "
        "stkcase s (nil => x | _ => typecase[a] a (int => x + 1 | _ => x)) in (same 1, same true)",
        "(2, true)",
    ),
    "one colon between frames": (
        SAME + "let advice before any (x, s, _) = (stkcase s of ({same} : dom T (y, n)) : nil => print n); x in same 1",
        "same\n1",
    ),
    "except twice": (
        SAME + NEXT + f"let advice before any except (any except {{next}}) {NAMES}same (next 1)",
        "next\n2",
    ),
    "disable ends": (NEXT + f"let advice before any {NAMES}(disable (next 1), next 2)", "next\n(2, 3)"),
    "installed under disable": (NEXT + f"disable (let advice before any {NAMES}next 1); next 2", "next\n3"),
    "a set takes the expected type": (
        NEXT
        + f"let log ((p, q) : dom T * rng int) = let advice before p {NAMES}() in log ({{next}}, {{next}}); next 1",
        "next\n2",
    ),
}


@pytest.mark.parametrize(("program", "expected"), VALUES.values(), ids=VALUES)
def test_value(run, program, expected):
    assert run(program) == expected
    term, type_ = language.compile_source(Source("test.paml", program))
    assert type_of(term) == translate_type(type_)


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("fn f => fn x => f (f x)", "(_a -> _a) -> _a -> _a"),
        (NEXT + "{next}", "pc (int, int)"),
        (NEXT + "let show x = itos x in {next, show}", "pc (int, all a. a)"),
        ("let f (x, y) = x + y in let g (x, y) = x ^ y in {f, g}", "pc (all a. a * a, all a. a)"),
        ("let f (x, y) = x + y in let g (x, y) = x + 1 in {f, g}", "pc (all a. int * a, int)"),
        ("let f (x, y) = x = y in let g (x, y) = true in {f, g}", "pc (all a b. a * b, bool)"),
        (NEXT + "{next} except any", "pc (int, int)"),
        ("let f (x : a) = let g y = typecase[int] a of int => y + 1 | _ => 2 in g in f true", "int -> int"),
    ],
)
def test_type(program, expected):
    assert language.types(Source("test.paml", program))[-1] == ("it", expected)


@pytest.mark.parametrize(
    ("program", "start"),
    [
        ("", "1:1 parse:"),
        ("1 +", "1:4 parse: unexpected end"),
        ("(1, 2]", "1:6 parse:"),
        ("(* open", "1:1 parse: this comment is never closed"),
        ('"a\\q"', "1:3 parse: unknown escape"),
        ("1.5", "1:1 parse: a number is a whole number"),
        ("(let x = 1) + 2", "1:2 parse: this `let` has no `in`"),
        ("let advice around any (x, s, n) = x in 1", "1:12 parse: advice runs `before` or `after`"),
        ("let advice before any (x, s) = x in 1", "1:19 parse: expected a pointcut and then"),
        ("let case-advice before any (x, s, n) = x in 1", "1:29 parse: `case-advice` needs the type"),
        ("let f x = f x in 1", "1:11 scope: `f` is not in scope"),
        ("let f (x, x) = x in 1", "1:11 scope: `x` is bound twice"),
        ("let f = fn x => x in {f}", "1:23 scope: a pointcut names functions"),
        ("{print}", "1:2 scope: a pointcut names functions"),
        ("fn x => x x", "1:11 type:"),
        (SAME + "let f = same same in (f 1, f true)", "1:48 type:"),
        ("let advice before any (x, _, _) = 1 in 2", "1:35 type: the result of this advice has type `int`"),
        ("let f p = let advice before p (x, _, _) = x in () in 1", "1:29 type: the type of this pointcut is not known"),
        (NEXT + "{next} : rng bool", "1:24 type: the result of `next` has type `int`"),
        (SAME + "let f (p : dom int) = () in f {same}", "1:50 type: the argument of `same`"),
        ("let f (x : a) = typecase a of int => 3 in 1", "1:17 type: one arm does not decide"),
        ("let f (x : a) = typecase[int] a of a * a => 3 | _ => 4 in 1", "1:36 type: an arm cannot mention `a`"),
        ('print "so far"; 1 / 0', "so far\n1:17 runtime: division by zero"),
        (SAME + "same = same", "1:19 runtime: functions, pointcuts and stacks cannot be compared"),
        ("let f (x : a) = typecase[int] a of int => x in f true", "1:17 runtime: no arm matches"),
    ],
)
def test_error(run, program, start):
    assert run(program).startswith(start)
