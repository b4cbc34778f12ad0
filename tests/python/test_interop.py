"""Calls between Python and a program's functions."""

import pickle
import threading

import pytest

import aspectfun
from aspectfun import AspectFunError, Console, Data, Message

SOURCE = """
data Tree a = Leaf | Node (Tree a) a (Tree a)
data Colour = Red | Green
data Shape = Circle Double | Square Double
data Box = forall a. Box a

same x = x
describe x = show x
has x xs = elem x xs
area (Circle r) = 3.0 * r * r
area (Square s) = s * s
mirror Leaf = Leaf
mirror (Node l x r) = Node (mirror r) x (mirror l)
each f xs = map f xs
fold f z xs = foldl f z xs
ordered key xs = sortOn key xs
shownResult f = show (f 1)
tally xs = Map.fromListWith (+) [(x, 1) | x <- xs]
adders n = [(+ n), (* n)]
divide a b = a `div` b
depth n = if n == 0 then 0 else 1 + depth (n - 1)
greet name = putStrLn ("hello " ++ name) >> return (length name)
twice action = action >> action
boxed n = Box (n + 1)
reference n = newIORef (n + 1)
table = [100 `div` n | n <- [2, 1, 0]]
entry n = table !! n
(<+>) a b = a ++ " " ++ b
"""


@pytest.fixture(scope="module")
def program():
    return aspectfun.loads(SOURCE)


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (10**30, str(10**30)),
        (-1.5, "-1.5"),
        (True, "True"),
        (None, "()"),
        ("", '""'),
        ("é", '"\\233"'),
        ([], "[]"),
        ([[], [1]], "[[],[1]]"),
        (["a", "bc"], '["a","bc"]'),
        ((1, "a", None, 2.0, False), '(1,"a",(),2.0,False)'),
        ({"b": [1], "a": []}, 'fromList [("a",[]),("b",[1])]'),
        ({(1, "x"): None}, 'fromList [((1,"x"),())]'),
        (Data("Green"), "Green"),
        ([Data("Nothing"), Data("Just", -1)], "[Nothing,Just (-1)]"),
        (Data("Node", Data("Leaf"), Data("Square", 2.0), Data("Leaf")), "Node Leaf (Square 2.0) Leaf"),
    ],
    ids=repr,
)
def test_a_value_goes_in_at_its_type_and_comes_back(program, value, shown):
    result = program.function("same")(value)
    assert (result, type(result)) == (value, type(value))
    assert program.function("describe")(value) == shown


def test_the_expected_type_decides_what_python_leaves_open(program):
    assert program.function("has")("b", "abc") is True
    assert program.function("has")("b", ["abc", "c"]) is False
    assert program.function("area")(Data("Square", 3)) == 9.0
    assert program.function("describe")([1, 2.5]) == "[1.0,2.5]"
    assert program.function("tally")([[1], [1], []]) == {(): 1, (1,): 2}
    assert program.function("tally")(range(100)) == dict.fromkeys(range(100), 1)


def test_data_can_be_matched_hashed_and_pickled(program):
    leaf = Data("Leaf")
    match program.function("mirror")(Data("Node", Data("Node", leaf, 1, leaf), 2, leaf)):
        case Data("Node", (left, 2, right)):
            assert {left, right} == {leaf, Data("Node", leaf, 1, leaf)}
            assert pickle.loads(pickle.dumps(right)) == right
        case other:
            pytest.fail(repr(other))


def test_advice_is_woven_at_the_types_of_the_arguments():
    size = aspectfun.loads(
        "size xs = length xs\nboth xs = size xs + size [xs]\n"
        "advice around {size} (xs :: [Int]) = 100 * proceed xs\nadvice around {size} (xs :: [[a]]) = 0 - proceed xs"
    ).function
    assert [size("size")(xs) for xs in ([1, 2], [1.0], "abc", ["abc"], [])] == [200, 1, 3, -1, 0]
    assert size("both")([1, 2]) == 199


def test_a_type_is_compiled_once(program, monkeypatch):
    from aspectfun.backends.python.interop import functions

    compiled, real = [], functions.compile_python
    monkeypatch.setattr(functions, "compile_python", lambda expanded: compiled.append(1) or real(expanded))
    same = program.function("same")
    assert [same(1), same("a"), same(2), same("bc")] == [1, "a", 2, "bc"]
    assert len(compiled) == 2


def test_callables_cross_both_ways(program):
    assert program.function("each")(lambda x: {x}, [1, 2]) == [{1}, {2}]
    assert program.function("each")(str.upper, "ab") == ["A", "B"]
    assert program.function("fold")(lambda a, b: a * b, 1, [2, 3]) == 6
    assert program.function("fold")(lambda a: lambda b: a - b, 10, [2, 3]) == 5
    assert program.function("ordered")(lambda word: (len(word), word), ["ccc", "b", "aa"]) == ["b", "aa", "ccc"]
    assert [f(5) for f in program.function("adders")(3)] == [8, 15]
    assert program.function("each")(program.function("divide")(12), [3, 4]) == [4, 3]
    assert program.function("(<+>)")("a")("b") == "a b"


def test_a_callable_runs_on_the_callers_thread_and_its_exception_comes_through(program):
    assert program.function("each")(lambda _: threading.get_ident(), [1]) == [threading.get_ident()]
    with pytest.raises(KeyError):
        program.function("each")({}.__getitem__, [1])


def test_annotations_give_the_type_that_show_or_advice_needs(program):
    def pair(n: int) -> tuple[int, list[str]]:
        return n, []

    assert program.function("shownResult")(pair) == "(1,[])"
    with pytest.raises(AspectFunError, match=r"what `show` or `cast` does depends .* annotate"):
        program.function("shownResult")(lambda n: n)
    through = aspectfun.loads("h x = x\nthrough f = h (f 1)\nadvice around {h} (x :: Double) = 0.5").function("through")
    assert (through(float), through(str)) == (0.5, "1")
    with pytest.raises(AspectFunError, match="which advice applies depends"):
        through(lambda n: n)


def test_the_stack_goes_through_a_callable():
    program = aspectfun.loads(
        "h :: Int -> Int\nh x = x\ng use = use h + 0\nk use = use h + 0\nadvice around {h + cflow(g)} (x) = 100"
    )
    assert [program.function(name)(lambda h: h(1)) for name in "gk"] == [100, 1]
    assert program.function("h")(1) == 1


def test_actions_are_performed(program, capsys):
    assert program.function("greet")("you") == 3
    assert capsys.readouterr().out == "hello you\n"
    assert program.function("twice")(iter([1, 2]).__next__) == 2


def test_state_is_shared_and_output_and_messages_are_kept():
    program = aspectfun.loads(
        "var calls :: Int\nf x = x\ncount () = getCalls\n"
        'advice around {f} (x) = setCalls (getCalls + 1); print "."; putMsg "log" (show x); proceed x'
    )
    output = []
    f = program.function("f", console=Console(output.append))
    assert (f(1), f("a"), program.function("count")(None)) == (1, "a", 2)
    assert (output, f.messages) == ([".", "."], (Message("log", "1"), Message("log", '"a"')))


def test_a_call_can_recurse_deeply_and_goes_on_after_an_error(program):
    assert program.function("depth")(200_000) == 200_000
    entry = program.function("entry")
    for _ in range(2):
        with pytest.raises(AspectFunError, match="divide by zero") as raised:
            entry(2)
        assert raised.value.code == "runtime"
        assert "100 `div` n" in str(raised.value)
        assert entry(0) == 50


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("divide", (1, "2"), "argument 2 of `divide` has '2' where `Int` is needed"),
        ("divide", (True, 1), "argument 1 of `divide` has True where `Int` is needed"),
        ("divide", (1, 2, 3), "`divide` takes 2 arguments, but is given 3"),
        ("divide", (), "`divide` takes 2 arguments, but is given 0"),
        ("table", (1,), "`table` takes 0 arguments, but is given 1"),
        ("same", ([1, "ab"],), "has 'ab' where `Int` is needed"),
        ("same", ({1, 2},), "which is no value of this program"),
        ("same", (Data("Purple"),), "which is no value of this program"),
        ("area", (Data("Red"),), "has Data('Red') where `Shape` is needed"),
        ("area", (Data("Circle"),), "`Circle` has 1 field"),
        ("fold", (lambda a, b: "x", 0, [1]), "the result of argument 1 of `fold` has 'x' where `Int` is needed"),
        ("each", (lambda a, b: a, [1]), "argument 1 of `each` has <function"),
        ("boxed", (1,), "`Box`, which hides a type, has no Python value"),
        ("reference", (1,), "an `IORef` has no Python value"),
    ],
)
def test_an_ill_typed_call_says_what_is_wrong(program, name, arguments, message):
    with pytest.raises(AspectFunError) as raised:
        program.function(name)(*arguments)
    assert (raised.value.code, raised.value.span is None) == ("type", False)
    assert message in raised.value.message


def test_an_unknown_name_gets_a_suggestion(program):
    with pytest.raises(AspectFunError, match="did you mean `divide`"):
        program.function("divid")
