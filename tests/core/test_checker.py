"""The type checker rejects an ill-typed term of each kind, and accepts its well-typed twin."""

from dataclasses import replace

import pytest

from aspectfun.core.checker import IllTyped, check
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.terms import (
    UNIT_VALUE,
    Advice,
    Alternative,
    App,
    Bind,
    Binding,
    Case,
    Chain,
    Con,
    Constructor,
    DataType,
    Definition,
    Enter,
    Global,
    Guard,
    Lam,
    Let,
    Link,
    Lit,
    Pointcut,
    Prim,
    Program,
    Read,
    Rep,
    Return,
    Seq,
    Var,
    Write,
    tuple_type,
)  # fmt: skip
from aspectfun.core.types import BOOL, CHAR, INT, UNIT, TCon, TVar, function, monadic, rep

A, H, ANY, ENDO = TVar("a"), TVar("h"), TCon("Any"), function(INT, INT)
ONE, LETTER, TRUE, X = Lit(1, INT), Lit("c", CHAR), Con("True", (), (), BOOL), Var("x", (), INT)
SAME, PACKED = Global("same", (INT,), ENDO), Con("Any", (INT,), (ONE,), ANY)
PROGRAM = Program(
    {
        "()": tuple_type(0),
        "Bool": DataType("Bool", (), (Constructor("False", "Bool", (), ()), Constructor("True", "Bool", (), ()))),
        "Any": DataType("Any", (), (Constructor("Any", "Any", ("b",), (TVar("b"),)),)),
    },
    {name: PRIMITIVES[name].scheme for name in ("+", "ord")},
    {"count": INT},
    (Definition("same", ("a",), function(A, A), Lam("x", A, Var("x", (), A))),),
    (),
    ONE,
    INT,
)


def let(type_, body, variables=(), recursive=False):
    return Let((Binding("x", variables, type_, body),), ONE, recursive)


def choose(*bodies, default=None, names=("False", "True")):
    return Case(TRUE, tuple(Alternative(name, (), (), b) for name, b in zip(names, bodies, strict=False)), default, INT)


def unpack(body, type_, field=H):
    return Case(PACKED, (Alternative("Any", ("h",), (("x", field),), body),), None, type_)


def chain(type_):
    return Chain("same", SAME, (Link("n", Lam("proceed", type_, Var("proceed", (), type_), static=True)),))


# The complaint, a term that earns it, and a twin that does not.
TERMS = [
    ("x is not in scope", X, Lam("x", INT, X)),
    ("x has type Char, not Int", Lam("x", CHAR, X), Lam("x", INT, X)),
    ("other is not in scope", replace(SAME, name="other"), SAME),
    ("takes 1 type arguments, not 0", replace(SAME, types=()), SAME),
    ("same has type Char -> Char", replace(SAME, types=(CHAR,)), SAME),
    ("a literal has type Int", Lit(1, CHAR), ONE),
    ("a literal has type .Char.", Lit("ab", CHAR), LETTER),
    ("what is applied", App(ONE, ONE), App(SAME, ONE)),
    ("an argument has type Char", App(SAME, LETTER), App(SAME, ONE)),
    ("type variable a is not in scope", Lam("x", A, ONE), Lam("x", TVar("_1"), ONE)),
    ("no type Bool of 1 arguments", Lam("x", TCon("Bool", (INT,)), ONE), Lam("x", BOOL, ONE)),
    ("other is not a definition", Lam("x", INT, X, "other"), Lam("x", INT, X, "same")),
    ("no constructor Maybe", replace(TRUE, name="Maybe"), TRUE),
    ("Any takes 1 arguments", replace(PACKED, args=()), PACKED),
    ("an argument of Any", replace(PACKED, args=(LETTER,)), PACKED),
    ("True has type Bool", replace(TRUE, type=INT), TRUE),
    ("an argument of ord", Prim("ord", (), (ONE,), INT), Prim("ord", (), (LETTER,), INT)),
    ("ord has type Int", Prim("ord", (), (LETTER,), CHAR), Prim("ord", (), (LETTER,), INT)),
    ("not numeric", Prim("+", (CHAR,), (LETTER, LETTER), CHAR), Prim("+", (INT,), (ONE, ONE), INT)),
    ("the body of x", let(CHAR, ONE), let(INT, ONE)),
    ("x is not in scope", let(INT, X), let(INT, X, recursive=True)),
    ("shadows another", let(INT, let(INT, ONE, ("a",)), ("a",)), let(INT, let(INT, ONE, ("b",)), ("a",))),
    ("unfixed variable _1 is bound", let(INT, ONE, ("_1",)), let(INT, ONE, ("a",))),
    ("does not cover True", choose(ONE), choose(ONE, default=ONE)),
    ("the alternative True has type Char", choose(ONE, LETTER), choose(ONE, ONE)),
    ("the default has type Char", choose(ONE, default=LETTER), choose(ONE, default=ONE)),
    ("True occurs twice", choose(ONE, ONE, default=ONE, names=("True", "True")), choose(ONE, ONE, default=ONE)),
    (r"the pattern \(\)", choose(ONE, default=ONE, names=("()",)), choose(ONE, default=ONE)),
    ("has no constructors", replace(choose(ONE, ONE), scrutinee=ONE), choose(ONE, ONE)),
    ("type variable h is not in scope", unpack(Var("x", (), H), H), unpack(ONE, INT)),
    ("the field x has type h", unpack(X, INT, INT), unpack(ONE, INT)),
    ("x has type Char", Seq("x", LETTER, X), Seq("x", ONE, X)),
    ("no state variable other", Read("other", ONE), Read("count", ONE)),
    ("the initial value of count", Read("count", LETTER), Read("count", ONE)),
    ("the new value of count", Write("count", LETTER), Write("count", ONE)),
    ("an argument has type Bool", App(SAME, Guard((), 0)), App(SAME, Enter("same", ONE))),
    ("the chain of same", Chain("same", ONE, ()), chain(ENDO)),
    ("the advice n", chain(function(CHAR, CHAR)), chain(ENDO)),
    ("has no representation", let(rep(A), Rep(A), ("a",)), let(rep(INT), Rep(INT), ("a",))),
    ("the representation of a", let(rep(A), Rep(A, (("a", Rep(INT)),)), ("a",)), Rep(INT)),
    ("the action that binds x", Bind("x", ONE, Return(X)), Bind("x", Return(ONE), Return(X))),
    ("what follows the binding", Bind("x", Return(ONE), X), Bind("x", Return(ONE), Return(X))),
    ("the body of x has type M Int", let(INT, Return(ONE)), let(monadic(INT), Return(ONE))),
]


@pytest.mark.parametrize(("complaint", "wrong", "right"), TERMS, ids=[row[0] for row in TERMS])
def test_a_term(complaint, wrong, right):
    check(replace(PROGRAM, main=Seq(None, right, ONE)))
    with pytest.raises(IllTyped, match=f"in main: .*{complaint}"):
        check(replace(PROGRAM, main=Seq(None, wrong, ONE)))


ADVICE = Advice("n", (Pointcut("same"),), 0, INT, (), ENDO, Lam("x", INT, App(Var("proceed", (), ENDO), X), "n"))


@pytest.mark.parametrize(
    ("complaint", "change"),
    [
        ("the body of main", {"main": UNIT_VALUE}),
        ("the type has a variable", {"main_type": A}),
        ("same occurs twice", {"definitions": PROGRAM.definitions * 2}),
        ("in the declarations", {"state": {"count": A}}),
        ("is not of type Unit", {"data_types": {"Unit": tuple_type(0)}}),
        ("in same: the body", {"definitions": (PROGRAM.definitions[0]._replace(type=function(A, UNIT)),)}),
        ("in n: the body is not", {"advice": (ADVICE._replace(body=SAME),)}),
        ("too few parameters", {"advice": (ADVICE._replace(leading=1),)}),
        ("the scoped parameter", {"advice": (ADVICE._replace(scope=CHAR),)}),
        ("other is unknown", {"advice": (ADVICE._replace(pointcuts=(Pointcut("other"),)),)}),
    ],
)
def test_a_program(complaint, change):
    program = replace(PROGRAM, advice=(ADVICE,))
    check(program)
    with pytest.raises(IllTyped, match=complaint):
        check(replace(program, **change))
