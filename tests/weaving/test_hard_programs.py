"""The programs of programs.txt: each has its output under both ways of weaving, and its weaving is proved right."""

from pathlib import Path

import pytest

import aspectfun
from aspectfun.core.checker import check
from aspectfun.weaving import pipeline
from aspectfun.weaving.reports.claims import prove
from aspectfun.weaving.reports.validation import weaving_claims
from aspectfun.weaving.rules.weave import weave
from aspectfun.weaving.types.smt import Z3Solver

BLOCKS = Path(__file__).with_name("programs.txt").read_text("utf-8").split("\n== ")[1:]
CASES = {name: rest.split("\n--\n") for name, rest in (block.split("\n", 1) for block in BLOCKS)}
REJECTED = [name for name, (_, expected) in CASES.items() if expected.startswith("error: ")]


@pytest.mark.parametrize("name", [name for name in CASES if name not in REJECTED])
def test_accepted(name, ea):
    text, expected = CASES[name]
    program = aspectfun.loads(text)
    for engine in ("ea", "woven"):
        outcome = program.run(engine, max_steps=1_000_000)
        assert (outcome.error, outcome.text) == (None, expected)
    woven = weave(ea(text))
    check(woven.program)
    check(pipeline.expand(woven))
    assert weave(woven.source, Z3Solver()).program == woven.program
    assert {prove(claim).status for claim in weaving_claims(woven.source, woven.program)} == {"proved"}
    for defined in [*dict(program.types()), "main"]:
        assert program.derivation(defined).startswith("(")


@pytest.mark.parametrize("name", REJECTED)
@pytest.mark.parametrize("solver", [lambda: None, Z3Solver], ids=["unification", "z3"])
def test_rejected(name, solver, ea):
    text, expected = CASES[name]
    with pytest.raises(aspectfun.AspectFunError) as caught:
        weave(ea(text), solver())
    assert f"error: {caught.value.code}\n" == expected
    assert caught.value.span is not None


def test_predicates_cross_files(tmp_path):
    files = {
        "base.af": "same x = x\nrelay x = same [x]\n",
        "aspect.af": "none@advice around {same} (xs :: [Int]) = []\n",
        "main.af": "main = (relay 1, relay True)\n",
        "loose.af": "main = length (relay undefined)\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    base, aspect, main, loose = (tmp_path / name for name in files)
    for order in ([base, aspect, main], [main, aspect, base]):
        assert {aspectfun.load(*order).run(engine).text for engine in ("ea", "woven")} == {"([],[True])\n"}
    with pytest.raises(aspectfun.AspectFunError) as caught:
        aspectfun.load(base, aspect, loose)
    assert (caught.value.span.source.name, caught.value.notes[0].span.source.name) == (str(loose), str(aspect))
