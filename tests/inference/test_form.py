"""The shape of elaborated programs, on which the later stages rely."""

from pathlib import Path

import pytest

from aspectfun.core.terms import Case, Lam, Let, Seq, Var
from aspectfun.core.traverse import size, subterms

CASES = [
    path
    for path in sorted((Path(__file__).parents[1] / "cases").glob("*/*.af"))
    if not path.read_text().startswith("-- error") or path.read_text().startswith("-- error: runtime")
]


def binders(body):
    """The names and the type variables that a term binds."""
    names, variables = [], []
    for term in subterms(body):
        match term:
            case Lam():
                names.append(term.parameter)
            case Seq() if term.name:
                names.append(term.name)
            case Let():
                names += [binding.name for binding in term.bindings]
                variables += [variable for binding in term.bindings for variable in binding.variables]
            case Case():
                names += [name for alternative in term.alternatives for name, _ in alternative.fields]
                variables += [variable for alternative in term.alternatives for variable in alternative.hidden]
    return names, variables


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_binders_are_unique_and_no_let_only_renames(elaborated, path):
    program = elaborated(path.read_text())
    for own, body in [(d.variables, d.body) for d in (*program.definitions, *program.advice)] + [((), program.main)]:
        names, variables = binders(body)
        assert len(set(names)) == len(names)
        assert len({*own, *variables}) == len(own) + len(variables)
        bindings = [b for term in subterms(body) if isinstance(term, Let) for b in term.bindings]
        assert not [b for b in bindings if isinstance(b.body, Var) and not b.body.types and not b.variables]


def test_a_binder_keeps_its_name_where_that_is_free(elaborated):
    (f,) = elaborated("f 0 y = y\nf x _ = (\\x -> x) x", need_main=False).definitions
    assert binders(f.body)[0] == ["x", "y", "x%i1"]


@pytest.mark.parametrize(
    ("source", "marks"),
    [
        ("f x = x", [("f", "f")]),
        ("f x y = x", [("f", None), (None, "f")]),
        ("f = \\x -> \\y -> x", [("f", None), (None, "f")]),
        ("f (a, b) = \\y -> a", [("f", None), (None, "f")]),
        ("f x = let z = x in \\y -> z", [("f", "f"), (None, None)]),
        ("f = const", [("f", None), (None, "f")]),
        ("f = \\x -> y where y = 1", [(None, None), ("f", "f")]),
        ("f = [\\x -> x]", [(None, None)]),
    ],
)
def test_labels_and_frames(elaborated, source, marks):
    f = elaborated(source, need_main=False).definitions[0]
    assert [(term.label, term.frame) for term in subterms(f.body) if isinstance(term, Lam)] == marks


def test_a_program_has_its_own_definitions_in_order_and_only_the_prelude_that_it_needs(elaborated):
    program = elaborated("b x = a x\nunused = 1\na x = fst x\nvar s :: Int\nadvice around {snd} (p) = proceed p\n1")
    assert [(d.name, d.origin) for d in program.definitions] == [
        *[("b", "program"), ("unused", "program"), ("a", "program"), ("s%initial", "derived"), ("snd", "named")],
        *[("Prelude.fst", "library"), ("Prelude.snd", "library")],
    ]
    assert set(program.data_types) == {"Bool", "[]", "()", "Maybe", "Ordering", "(,)"}
    assert not program.primitives


def test_unnamed_advice_gets_a_free_name(elaborated):
    advice = "advice around {id} (x) = proceed x\n"
    program = elaborated(f"{advice}advice1 = 1\n{advice}aspect log where\n  {advice}1")
    assert [each.name for each in program.advice] == ["advice2", "advice3", "log_advice1"]


def test_a_long_list(elaborated):
    assert size(elaborated(str(list(range(10_000))))) == 20_001


def test_matching_copies_no_clause(elaborated):
    rows = [" ".join("True" if column in (row, row + 20) else "_" for column in range(40)) for row in range(20)]
    assert size(elaborated("".join(f"f {row} = 1\n" for row in rows) + "1")) < 300
