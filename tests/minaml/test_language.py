"""MinAML's syntax, typing and small-step semantics."""

from pathlib import Path

import pytest

from aspectfun import AspectFunError, load_calculus

EXAMPLES = Path(__file__).parents[2] / "examples/minaml"
NEXT = "let f x = x + 1\n"


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (NEXT + "around f(x) = proceed(x) * 2\naround f(x) = proceed(x * 10)\nf 1", "22"),
        (NEXT + "around f(x) = proceed(proceed(x))\nf 1", "3"),
        (NEXT + "around f(x) = 0\n(f 1, up (f 1))", "(0, 2)"),
        (NEXT + "around(2, f(x)) = 0\n(f 1, up (f 1))", "(2, 0)"),
        (NEXT + "around(0, f(x)) = level\n(f 1, down (f 1))", "(2, 0)"),
        (NEXT + "let g = f\naround f(x) = 10 * proceed x\naround g(x) = proceed x + 1\ng 1", "21"),
        (NEXT + "let twice g = g (g 0)\naround f(x) = proceed x + 10\ntwice f", "22"),
        ("let f () = level\naround f() = (level * 10) + up (proceed ())\nf ()", "10"),
        ("let add a b = a + b\naround add(a) = fun b -> proceed a b * 2\nadd 1 2", "6"),
        ("let add (a, b) = a - b\naround add(a, b) = proceed(b, a)\nadd(1, 5)", "4"),
        ("let rec f n = if n = 0 then 1 else n * f (n - 1)\naround f(n) = proceed(|n|)\nf(-10)", "3628800"),
        ("let rec f n = if n < 2 then n else f (n - 1) + f (n - 2)\nf 8", "21"),
        ("let g x1 = fun x -> fun x2 -> x1 * 100 + x * 10 + x2\ng 1 2 3", "123"),
        ('try show (1 / 0) with e -> e ^ "!"', '"division by zero!"'),
        ('try (try up (raise "a") with e -> 1) with e -> 2', None),
        ('up (try down (try up (raise "a") with e -> 0) with e -> level)', "1"),
        ("let sqrt = λx. √x;\nlet abs = λx. |x|;\naround sqrt(x) = proceed(abs(x));\nsqrt(−4)", "2"),
        ("let f x = x + 1;; around f(x) = proceed 9;; f 0", "10"),
        ("    let f x =\n      x + 1\n    f 1\n", "2"),
    ],
)
def test_values(minaml, text, value):
    assert minaml(text).run().value == value


def test_a_tracer_ends_under_levels_and_is_a_limit_when_plain(cli):
    levelled, plain = (cli("run", EXAMPLES / "tracer.maml", "--semantics", name) for name in ("levels", "plain"))
    assert (levelled.returncode, levelled.stdout) == (0, 'describing #7 at level 1\n"#7"\n')
    assert plain.returncode == 4
    assert "error[limit]" in plain.stderr


@pytest.mark.parametrize(("semantics", "catcher"), [("levels-flat", "audit"), ("levels", "caller")])
def test_a_flat_handler_takes_the_base_programs_exception(semantics, catcher):
    outcome = load_calculus(EXAMPLES / "handlers.maml", semantics=semantics).run()
    assert outcome.value == f'"the {catcher} caught: not enough money"'
    assert "the audit caught: the log is full" in outcome.output


def test_an_uncaught_exception_keeps_the_output_and_names_the_handler_it_passed(minaml):
    outcome = minaml('print "a";\ntry up (raise "x") with e -> 1').run()
    assert (outcome.output, outcome.error.code, outcome.error.span.line) == ("a", "runtime", 2)
    assert "raised at level 1" in outcome.error.message
    assert "handler is at level 0" in outcome.error.render()


def test_types(minaml):
    types = minaml("let swap (a, b) = (b, a)\nlet k x = x\nswap (1, true)").types()
    assert types == [("swap", "Int * Bool -> Bool * Int"), ("k", "'a -> 'a"), ("main", "Bool * Int")]


@pytest.mark.parametrize(
    ("text", "code", "place", "words"),
    [
        ("", "parse", "1:1", "no main expression"),
        ("1 +", "parse", "1:4", "end of the file"),
        ("(* open\n1", "parse", "1:1", "never closed"),
        ("-- note\n1", "parse", "1:1", "(* like this *)"),
        ("semantics flat\n1", "parse", "1:1", "levels-flat"),
        ("print ‘a’", "parse", "1:7", "curly quote"),
        ("proceed 1", "scope", "1:1", "only in an aspect"),
        ("let f x = f x\n1", "scope", "1:11", "let rec"),
        (NEXT + NEXT + "1", "scope", "2:5", "declared twice"),
        ("around g(x) = x\n1", "scope", "1:8", "not a declared name"),
        (NEXT + "f true", "type", "2:3", "Bool"),
        ("fun x -> x x", "type", "1:12", "contains itself"),
        ("try 1 with e -> e", "type", "1:17", "handler"),
        ("(1, 2) = (1, 2)", "type", "1:1", "Int * Int"),
        (NEXT + "around f(x) = true\n1", "advice-type", "2:15", "advice on `f`"),
        ("let n = 1\naround n(x) = x\n1", "advice-type", "2:8", "only a function"),
    ],
)
def test_rejections(minaml, text, code, place, words):
    with pytest.raises(AspectFunError) as raised:
        minaml(text).run()
    assert f"program.maml:{place}: error[{code}]: " in raised.value.render()
    assert words in raised.value.render()


CLEAN = 'let café x =\n  x - 1 (* 注釈 *)\naround café(x) = (fun y -> proceed y) (x * 2)\n(café 4, "é")\n'


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("  ", "\t"),
        CLEAN.replace(" ", "\N{NO-BREAK SPACE}"),
        CLEAN.rstrip(),
        CLEAN.replace("café", "cafe\N{COMBINING ACUTE ACCENT}", 1),
        CLEAN.replace("fun ", "λ").replace("->", "→").replace("-", "−").replace("x * 2", "x × 2"),
        CLEAN.replace('"é"', "“é”"),
    ],
)
def test_files_as_people_save_them(minaml, content):
    assert minaml(content).run().value == '(7, "é")'


def test_a_legacy_code_page_is_named(minaml):
    with pytest.raises(AspectFunError, match="UTF-8"):
        minaml('"é"'.encode("cp1252")).run()


LIMITS = {
    "brackets": "(" * 100_000 + "1" + ")" * 100_000,
    "operators": "1" + "+1" * 6000,
    "type": "let a0 = (1, 1)\n" + "".join(f"let a{n + 1} = (a{n}, a{n})\n" for n in range(40)) + "1",
    "string": 'let rec f s = f (s ^ s)\nf "a"',
    "recursion": "let rec f x = 1 + f x\nf 1",
    "tail call": "semantics plain\n" + NEXT + "around f(x) = f(x)\nf 1",
    "constant": "let rec x = x\nx",
}


@pytest.mark.parametrize("kind", LIMITS)
def test_limits(minaml, kind):
    try:
        error = minaml(LIMITS[kind]).run().error
    except AspectFunError as rejection:
        error = rejection
    assert error.code == "limit"
    assert error.span is not None


def test_calls_that_have_ended_do_not_count_towards_the_limit(minaml, monkeypatch):
    monkeypatch.setattr("aspectfun.calculi.minaml.machine.CALLS", 20)
    text = 'let rec f n = if n = 0 then raise "x" else (try f (n - 1) with e -> 1) + f (n - 1)\ntry f 8 with e -> 5'
    assert minaml(text).run().value == "5"
