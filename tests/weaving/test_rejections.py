"""What the weaver refuses or warns of, and in what words."""

import re

import pytest

import aspectfun
from aspectfun.weaving.rules.weave import weave
from aspectfun.weaving.types.smt import Z3Solver

LOOSE = """\
trim@advice around {count} (xs :: [Char]) = proceed (drop 1 xs)
count xs = length xs
total i = i + count []
total 5"""


def rejection(text):
    with pytest.raises(aspectfun.AspectFunError) as caught:
        aspectfun.loads(text)
    assert not re.search(r"%|Prelude\.", caught.value.render()), "a name of the compiler's is shown"
    return caught.value


def notes(error):
    return [note.message for note in error.notes]


def test_unresolved_predicate_shows_both_cases_and_a_remedy():
    error = rejection(LOOSE)
    assert (error.code, error.span.line, error.span.column) == ("unresolved-predicate", 3, 15)
    assert error.message == "cannot decide whether advice `trim` applies at `count :: [a] -> Int`: nothing fixes `a`"
    assert notes(error) == [
        "it would fire at `count :: [Char] -> Int`, but not at `count :: [Int] -> Int`",
        "add a type annotation that fixes `a`, so that it is used at, say, `[Int] -> Int`",
    ]


@pytest.mark.parametrize("solver", [lambda: None, Z3Solver], ids=["unification", "z3"])
@pytest.mark.parametrize("scope", ["[Char]", "[(a, a)]", "[Maybe Int]", "[a -> Bool]"])
def test_the_two_types_that_are_shown_do_what_is_said(scope, solver, ea):
    text = f"one@advice around {{count}} (xs :: {scope}) = 1\ncount xs = length xs\n"
    with pytest.raises(aspectfun.AspectFunError) as caught:
        weave(ea(text + "count []"), solver())
    fires, does_not = re.findall(r"`(count :: .*?)`", caught.value.notes[0].message)
    assert aspectfun.loads(f"{text}(({fires}) [], ({does_not}) [])").run("ea").value == "(1,0)"


def test_unresolved_predicate_names_the_advice_that_leads_to_it():
    error = rejection("""\
ints@advice around {inner} (x :: [Int]) = 1
inner x = 0
calls@advice around {outer} (x) = inner x
outer x = 0
outer []""")
    assert (error.code, error.span.line) == ("unresolved-predicate", 5)
    assert notes(error)[0] == "this use runs advice `calls`, which needs `inner`"


def test_unresolved_predicate_of_a_hidden_type():
    error = rejection("""\
data Box = forall b. Box b
twins@advice around {look} (p :: (a, a)) = True
look p = False
open (Box x) y = look (x, y)
open (Box 1) 1""")
    assert error.code == "unresolved-predicate"
    assert error.message.endswith("`look :: (a, b) -> Bool`: it mentions the hidden type `a`")
    assert "`cast`" in notes(error)[-1]


def test_unresolved_predicate_of_a_scoped_cflow():
    error = rejection("""\
inside@advice around {leaf + cflow(walk(_ :: [Int]))} (x) = 1
leaf x = 0
walk xs = leaf ()
walk []""")
    assert "the call counts for `cflow(walk(_ :: [Int]))` of advice `inside`" in error.message


@pytest.mark.parametrize(
    "text",
    [
        "ints@advice around {size} (x :: Int) = 1\nwrap@advice around {size} (x) = size [x]\nsize x = 0\n"
        "twins@advice around {size} (x :: [[(a, a)]]) = 2\nlists@advice around {size} (x :: [a]) = size [x]\nsize 1",
        "twins@advice around {size} (x :: (a, a)) = 1\nsize x = 0\n"
        "deep :: Int -> a -> b -> Int\ndeep n x y = if n == 0 then size (x, y) else deep (n - 1) [x] [y]\ndeep 2 1 1",
    ],
    ids=["through advice", "through polymorphic recursion"],
)
def test_growing_predicate_shows_the_growth(text):
    error = rejection(text)
    assert error.code == "growing-predicate"
    before, after = re.fullmatch(
        r"weaving `size` would never end: at `(.*)` it is needed at `(.*)`, and so on", error.message
    ).groups()
    assert after.count("[") > before.count("[")


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        (
            "wrap@advice around {size} (x) = size [x]\nints@advice around {size} (x :: [Int]) = proceed x\n"
            "size x = 0\nsize 'c' + 1",
            ", or give advice `wrap` a type scope that ends the growth",
        ),
        (
            "wrap@advice around {size} (x :: [a]) = size [x]\nints@advice around {size} (x :: [[Int]]) = proceed x\n"
            "size x = 0\nsize [True] + 1",
            ", or narrow the scope `[a]` of advice `wrap`, which the larger types match too",
        ),
        (
            "there@advice around {f} (x) = g [x]\nback@advice around {g} (x :: [b]) = f x\n"
            "ints@advice around {f} (x :: [Int]) = proceed x\nf x = 0\ng x = 0\nf True + 1",
            ", or narrow the scope `[a]` of advice `back`, which the larger types match too",
        ),
        (
            "twins@advice around {size} (x :: (a, a)) = 1\nsize x = 0\ndeep :: Int -> a -> b -> Int\n"
            "deep n x y = if n == 0 then size (x, y) else deep (n - 1) [x] [y]\ndeep 2 1 1",
            "",
        ),
    ],
    ids=["no scope", "a scope", "one of two has a scope", "no advice on the cycle"],
)
def test_growing_predicate_asks_for_a_scope_only_where_one_would_help(text, remedy):
    assert rejection(text).notes[-1].message == "make the recursion keep or shrink its type" + remedy


@pytest.mark.parametrize("other", ["", "second@advice around {first} (x) = proceed x\n"], ids=["itself", "by another"])
def test_advice_cycle(other):
    target = "second" if other else "first"
    error = rejection(f"first@advice around {{same, {target}}} (x) = proceed x\n{other}same x = x\nsame 1")
    assert error.code == "advice-cycle"
    assert "`first`" in error.render()


def test_advice_that_is_too_specific_is_offered_a_scope():
    error = rejection("bump@advice around {same} (x) = proceed (x + 1)\nsame x = x\nsame 1")
    assert error.code == "advice-type"
    assert "give the parameter the scope `:: Int`" in notes(error)[-1]


def test_no_scope_is_offered_where_it_would_not_help():
    error = rejection("empty@advice around {size} (xs) = null xs\nsize xs = length xs\nsize [1]")
    assert error.code == "advice-type"
    assert "scope" not in error.render()


def warnings(text):
    return [note.message for note in aspectfun.loads(text).warnings]


def test_advice_after_one_that_never_proceeds_is_pruned():
    text = """\
stop@advice around {same} (x :: Int) = 0
late@advice around {same} (x :: Int) = proceed (x + 1)
same x = x
same 1"""
    program = aspectfun.loads(text)
    assert "<same, {stop, late}>" in program.emit("woven")
    assert "late" not in program.emit("expanded")
    assert warnings(text) == [
        "advice `late` can never fire: each chain that holds it is cut short by advice that never proceeds,"
        " or is itself never run"
    ]


def test_guarded_advice_that_never_proceeds_prunes_nothing():
    text = """\
stop@advice around {same + cflow(within)} (x :: Int) = 0
late@advice around {same} (x :: Int) = proceed (x + 1)
same x = x
within x = same x
(same 1, within 1)"""
    assert warnings(text) == []
    assert aspectfun.loads(text).run("woven").value == "(2,0)"


def test_advice_on_advice_that_never_proceeds_ends_the_chain():
    text = """\
pass@advice around {same} (x :: Int) = proceed x + 0
stop@advice around {pass} (x :: Int) = 0
late@advice around {same} (x :: Int) = proceed (x + 1)
same x = x
same 1"""
    assert "late" not in aspectfun.loads(text).emit("expanded")
    assert aspectfun.loads(text).run("woven").value == aspectfun.loads(text).run("ea").value == "0"


@pytest.mark.parametrize(
    ("pointcut", "main", "reason"),
    [
        ("{same} (x :: Bool)", "same 1", "nothing that it advises is used at a type that its scope `Bool` matches"),
        ("{same} (x)", "1", "nothing that it advises is used"),
        ("{same - cflow(same)} (x)", "same 1", "its control-flow conditions cannot hold"),
    ],
)
def test_advice_that_never_fires_is_told_why(pointcut, main, reason):
    text = f"idle@advice around {pointcut} = proceed x\nsame x = x\n{main}"
    assert warnings(text) == [f"advice `idle` can never fire: {reason}"]


def test_a_chain_that_waits_for_its_own_smaller_type_is_growing():
    source = """
advice around {f} (x :: Int) = x
advice around {f} (x :: (a, b)) = 1 + f (fst x)
f x = 0
g :: Int -> a -> Int
g n x = if n == 0 then f x else g (n - 1) (x, 'c')
g 2 1
"""
    with pytest.raises(aspectfun.AspectFunError) as rejection:
        aspectfun.loads(source)
    assert rejection.value.code == "growing-predicate"
