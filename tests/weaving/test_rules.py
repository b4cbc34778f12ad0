"""The woven forms and advised types of SCP §4."""

import cProfile
import pstats

import aspectfun
from aspectfun.core.limits import deep
from aspectfun.weaving.lowering.expand import guarded
from aspectfun.weaving.rules.weave import weave


def equations(program, stage):
    """The right side of each definition of a stage, on one line, by its left side."""
    items = [" ".join(item.split()) for item in program.emit(stage).split("\n\n")]
    return dict(item.split(" = ", 1) for item in items)


def test_example_3_has_the_published_value(example):
    program = aspectfun.load(example("three_kinds"))
    assert {program.run(engine).value for engine in ("ea", "woven")} == {"(([],([1],[1]),[]),(2,(2,2),[]))"}


def test_example_3_has_the_published_predicates(example):
    types = dict(aspectfun.load(example("three_kinds")).types())
    assert types["same"] == "forall a. a -> a"
    assert types["spread"] == types["direct"] == "forall a. (same : a -> a). a -> (a, (a, a), [a])"
    assert types["wrapped"] == "forall a. a -> ([a], ([a], [a]), [[a]])"


def test_example_3_is_woven_as_in_section_4_4(example):
    assert equations(aspectfun.load(example("three_kinds")), "woven").items() >= {
        ("pass proceed x", "proceed x"),
        ("spread dsame x", "(dsame x, same (x, x), <same, {behead}> [x])"),
        ("wrapped x", r"(\dsame -> <spread dsame, {<pass, {passOn}>}>) <same, {behead}> [x]"),
        ("direct dsame x", r"(\dsame1 -> <spread dsame1, {<pass, {passOn}>}>) dsame x"),
        ("main", "(wrapped 1, direct same 2)"),
    }


def test_example_3_is_expanded_as_in_section_4_4(example):
    """The paper leaves the application of `\\df` unreduced."""
    assert equations(aspectfun.load(example("three_kinds")), "expanded").items() >= {
        ("spread dsame x", "(dsame x, same (x, x), behead same [x])"),
        ("wrapped x", "passOn (pass (spread (behead same))) [x]"),
        ("direct dsame x", "passOn (pass (spread dsame)) x"),
    }


def test_rel_f_ties_a_function_that_needs_itself():
    program = aspectfun.loads(r"""
done@advice around {turn} (xs) = \acc -> if null xs then acc else proceed xs acc
flags@advice around {turn} (xs :: [Bool]) = proceed xs
turn :: [a] -> [a] -> [a]
turn xs acc = turn (tail xs) (head xs : acc)
turn [1, 2] []""")
    assert dict(program.types())["turn"] == "forall a. (turn : [a] -> [a] -> [a]). [a] -> [a] -> [a]"
    assert (
        equations(program, "woven")["main"] == r"(let knot = (\dturn -> <turn dturn, {done}>) knot in knot) [1, 2] []"
    )
    assert program.run("woven").value == "[2,1]"


def test_rel_f_ties_advice_that_calls_its_function():
    program = aspectfun.loads("""
again@advice around {rest} (xs) = if null xs then xs else rest (tail xs)
ints@advice around {rest} (xs :: [Int]) = proceed xs
rest (_ : xs) = xs
rest [1, 2, 3]""")
    assert equations(program, "woven")["main"] == "(let knot = <rest, {again knot, ints}> in knot) [1, 2, 3]"
    assert program.run("woven").value == "[]"


def test_mutually_recursive_functions_need_each_other(example):
    program = aspectfun.load(example("recursion"))
    types = dict(program.types())
    assert types["evens"] == "forall a. (odds : [a] -> [a]). [a] -> [a]"
    assert types["odds"] == "forall a. (evens : [a] -> [a]). [a] -> [a]"
    assert r"let knot = evens ((\devens -> <odds devens, {doubled}>) knot)" in equations(program, "woven")["main"]


def test_nested_advice_defers_the_chain_that_holds_it():
    program = aspectfun.loads("""
ints@advice around {same} (x :: Int) = proceed x
every@advice around {same} (x) = proceed x
same x = x
instead@advice around {other} (x) = same x
other x = x
relay x = other x
relay 1""")
    assert dict(program.types())["instead"] == "forall a. (same : a -> a). a -> a"
    woven = equations(program, "woven")
    assert woven["relay dother x"] == "dother x"
    assert woven["main"] == "relay <other, {instead <same, {ints, every}>}> 1"


def layered(functions):
    """Functions that pass predicates along, with one advice for every fifty."""
    lines = ["f0 x = x", *[f"f{n} x = fst (f{n - 1} x, f{n // 2} 1)" for n in range(1, functions)]]
    lines += [f"n{n}@advice around {{f{n}}} (x :: Int) = proceed x" for n in range(0, functions, 50)]
    return "\n".join([*lines, "lists@advice around {any} (x :: [a]) = proceed x", f"f{functions - 1} True"])


def test_the_work_of_weaving_grows_with_the_program_and_no_faster(ea):
    @deep
    def calls(program):
        with cProfile.Profile() as profile:
            guarded(weave(program).program)
        return pstats.Stats(profile).total_calls

    assert calls(ea(layered(500))) <= 13 * calls(ea(layered(50)))
