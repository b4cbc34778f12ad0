"""What each semantics adds."""

import runpy
from pathlib import Path

import pytest

from aspectfun import AspectFunError
from aspectfun.calculi.monascheme import (
    Agnostic,
    Exceptions,
    LevelAware,
    Levels,
    Plain,
    at,
    call,
    deploy_fluid,
    do,
    down,
    function,
    lookup,
    run,
    up,
)

EXAMPLES = sorted(Path(__file__).parents[2].glob("examples/monascheme/*.py"))
level = function(lookup)


@function
def fail():
    raise ValueError("base")


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.name)
def test_examples(path, capsys):
    runpy.run_path(str(path))
    assert capsys.readouterr().out == path.with_suffix(".out").read_text("utf-8")


def test_a_tracer_is_a_limit_when_plain_even_without_a_bound_on_steps():
    describe = function(str)
    program = deploy_fluid(call(describe), lambda proceed, n: describe(n + 1), describe(1))
    assert run(program, Levels()) == "2"
    with pytest.raises(AspectFunError) as raised:
        run(program, Plain())
    assert raised.value.code == "limit"


def test_proceed_captures_the_level_of_the_call():
    def advice(proceed):
        return (yield lookup()), (yield up(up(proceed()))), (yield down(lookup()))

    assert run(at(5, deploy_fluid(call(level), advice, level())), Levels()) == (6, 5, 5)


def test_an_aspect_deployed_above_sees_advice_alone():
    @do
    def main():
        return (yield level()), (yield fail())

    base = deploy_fluid(call(fail), lambda proceed: level(), main())
    assert run(up(deploy_fluid(call(level), lambda proceed: "meta", down(base))), Levels()) == (0, "meta")


@pytest.mark.parametrize("shift", [up, down, lambda body: at(0, body)])
def test_agnostic_forbids_only_aspects_to_shift(shift):
    shifting = function(lambda: shift(lookup()))
    assert run(deploy_fluid(call(shifting), lambda proceed: proceed(), shifting()), Agnostic()) == run(
        shifting(), Levels()
    )
    with pytest.raises(AspectFunError, match="cannot shift"):
        run(deploy_fluid(call(level), lambda proceed: shifting(), level()), Agnostic())


@pytest.mark.parametrize(
    ("semantics", "expected"), [(Exceptions(Levels()), ["advice", "finally"]), (LevelAware(), ["finally", "base"])]
)
def test_which_handler_catches(semantics, expected):
    seen = []

    def advice(proceed):
        try:
            yield proceed()
        except Exception:
            seen.append("advice")
        finally:
            seen.append("finally")

    @do
    def main():
        try:
            yield fail()
        except ValueError:
            seen.append("base")

    run(deploy_fluid(call(fail), advice, main()), semantics)
    assert seen == expected


@pytest.mark.parametrize("semantics", [Plain(), Levels(), Exceptions(), LevelAware()])
def test_an_uncaught_exception_leaves_run_as_itself(semantics):
    with pytest.raises(ValueError, match="base"):
        run(fail(), semantics)
