"""Do-notation, pointcuts and deployment, which mean the same under every semantics."""

import pytest

from aspectfun import AspectFunError
from aspectfun.calculi.monascheme import (
    Agnostic,
    Exceptions,
    LevelAware,
    Levels,
    Plain,
    Pointcut,
    call,
    cflow,
    cflowbelow,
    deploy_fluid,
    deploy_static,
    deploy_top,
    do,
    function,
    run,
    undeploy,
    unit,
    up,
)

every_semantics = pytest.mark.parametrize(
    "semantics", [Plain(), Levels(), Agnostic(), Exceptions(), Exceptions(Levels()), LevelAware(), Levels(Exceptions())]
)


@function
def inner(text="i"):
    return text


@function
def outer():
    return "o" + (yield inner())


@do
def both():
    return (yield inner()), (yield outer())


def wrap(left, right):
    def advice(proceed, *args, **kwargs):
        return left + (yield proceed(*args, **kwargs)) + right

    return advice


@every_semantics
@pytest.mark.parametrize(
    ("pointcut", "expected"),
    [
        (call(inner), ("[i]", "o[i]")),
        (call(inner) | call(outer), ("[i]", "[o[i]]")),
        (~call(inner), ("i", "[oi]")),
        (cflow(call(outer)), ("i", "[o[i]]")),
        (cflowbelow(call(outer)), ("i", "o[i]")),
        (call(inner) & ~cflow(call(outer)), ("[i]", "oi")),
        (Pointcut(lambda point: point.caller is None), ("[i]", "[oi]")),
    ],
)
def test_pointcuts(pointcut, expected, semantics):
    assert run(deploy_fluid(pointcut, wrap(*"[]"), both()), semantics) == expected


@every_semantics
def test_the_first_deployment_is_outermost(semantics):
    program = deploy_fluid(call(inner), wrap(*"[]"), deploy_static(call(inner), wrap(*"()"), inner(text="x")))
    assert run(program, semantics) == "[(x)]"


@every_semantics
def test_the_three_scopes(semantics):
    @do
    def define():
        return function(lambda: inner()), (yield both())

    @do
    def scoped(deploy):
        escaped, inside = yield deploy(call(inner), wrap(*"[]"), define())
        return inside, (yield escaped())

    @do
    def top_level():
        handle = yield deploy_top(call(inner), wrap(*"[]"))
        during = yield both()
        yield undeploy(handle)
        return during, (yield inner())

    assert run(scoped(deploy_fluid), semantics) == (("[i]", "o[i]"), "i")
    assert run(scoped(deploy_static), semantics) == (("[i]", "oi"), "[i]")
    assert run(top_level(), semantics) == (("[i]", "o[i]"), "i")


def test_a_function_keeps_its_static_aspect_in_another_run():
    escaped = run(deploy_static(call(inner), wrap(*"[]"), do(lambda: function(lambda: inner()))()))
    assert run(deploy_fluid(call(inner), wrap(*"()"), escaped())) == "[(i)]"


def test_methods_and_decorated_functions_can_be_advised():
    class Greeter:
        @function
        def greet(self):
            return "hi"

    assert run(deploy_fluid(call(Greeter().greet), wrap(*"[]"), Greeter().greet())) == "[hi]"
    assert run(deploy_fluid(call(do(inner)), wrap(*"[]"), inner())) == "[i]"


def test_recursion_goes_deeper_than_pythons_stack():
    @function
    def count(n):
        return n and 1 + (yield count(n - 1))

    assert run(deploy_fluid(call(count), lambda proceed, n: proceed(n), count(3000)), LevelAware()) == 3000


@pytest.mark.parametrize(
    ("misuse", "words"),
    [
        (lambda: run(inner), "expected a computation"),
        (lambda: run(do(lambda: (yield 1))()), "expected a computation"),
        (lambda: run(inner(), Levels), "instance of a semantics"),
        (lambda: run(up(unit())), "`Levels`"),
        (lambda: call(len), "no join points"),
        (lambda: call(inner) and call(outer), "`&`"),
        (lambda: cflow(inner), "take a pointcut"),
        (lambda: run(deploy_fluid(inner, wrap(*"[]"), inner())), "`call"),
        (lambda: bool(inner()), "`yield` it"),
        (lambda: run(undeploy(None)), "only once"),
    ],
)
def test_misuse_is_explained(misuse, words):
    with pytest.raises(AspectFunError, match=words):
        misuse()
