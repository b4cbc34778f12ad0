"""mayCflow and mustCflow on TR's examples, and what `explain` says of them."""

import json
from pathlib import Path

import pytest

import aspectfun

EXAMPLES = Path(__file__).parents[2] / "examples/cflow"
EXAMPLE_7, EXAMPLE_8 = EXAMPLES / "two_paths.af", EXAMPLES / "passed_function.af"

ADVISED = "advice around {leaf + cflow(watched)} (x) = proceed x + 100\nleaf :: Int -> Int\nleaf x = x\n"


def guards(program, analysis=True):
    sites = program.explain(optimize=analysis).json["sites"]
    return [link["guard"] for site in sites for link in site["chain"] if link["guard"]]


def fates(program, analysis=True):
    return [guard["fate"] for guard in guards(program, analysis)]


@pytest.mark.parametrize("path", [EXAMPLE_7, EXAMPLE_8], ids=lambda path: path.stem)
@pytest.mark.parametrize(
    ("analysis", "expected"),
    [
        ("none", ["tested", "tested"]),
        ("may", ["tested", "never"]),
        ("must", ["always", "tested"]),
        ("both", ["always", "never"]),
        ("copy", ["always", "never"]),
    ],
)
def test_each_analysis_settles_its_own_guard_of_the_papers_examples(path, analysis, expected):
    program = aspectfun.load(path)
    assert fates(program, analysis) == expected
    assert program.emit("expanded", optimize=analysis).count("primOnStack") == expected.count("tested")
    assert program.explain(optimize=analysis).json["guards"] == {"total": 2, "removed": 2 - expected.count("tested")}
    assert program.run(optimize=analysis).text == path.with_suffix(".out").read_text("utf-8")


def test_the_sets_of_example_7():
    """TR §6.4.2 calls these functions k, g and f. It gives k an empty must set, but every call of k is within f."""
    assert aspectfun.load(EXAMPLE_7).explain().json["contexts"] == [
        {"function": "postage", "may": ["express", "quote"], "must": ["quote"]},
        {"function": "express", "may": ["quote"], "must": ["quote"]},
        {"function": "quote", "may": [], "must": []},
    ]


def test_the_sets_of_example_8_are_those_of_where_each_use_is_called():
    assert [(guard["may"], guard["must"]) for guard in guards(aspectfun.load(EXAMPLE_8))] == [
        (["ship"], ["ship"]),
        (["store"], ["store"]),
    ]


@pytest.mark.parametrize(
    ("rest", "fate", "value"),
    [
        ("watched f = f 1\nwatched (\\x -> leaf x)", "always", "101"),
        ("watched n = \\x -> leaf x\nwatched 0 1", "always", "101"),
        ("watched n = [\\x -> leaf x]\nhead (watched 0) 1", "never", "1"),
        ("watched n = [leaf n]\nhead (watched 1)", "always", "101"),
        ("watched n = n + 0\nwatched (leaf 1)", "never", "1"),
        ("constant = leaf 1\nwatched n = constant + n\nwatched 0", "never", "1"),
        ("data Box = Box (Int -> Int)\nwatched (Box f) = f 1\nwatched (Box leaf)", "always", "101"),
        ("watched xs = map leaf xs\nwatched [1]", "always", "[101]"),
        ("watched n = n + 0\nunused x = leaf x\nwatched 1", "never", "1"),
    ],
    ids=["lambda", "last parameter", "escaping", "thunk", "argument", "constant", "data", "prelude", "dead code"],
)
def test_the_analyses_follow_functions_and_not_thunks(rest, fate, value):
    program = aspectfun.loads(ADVISED + rest)
    assert fates(program, "both") == [fate]
    assert program.run(optimize="both").value == program.run("ea").value == value


def test_a_negated_condition_swaps_what_the_analyses_find():
    program = aspectfun.loads(ADVISED.replace("+ cflow", "- cflow") + "watched x = leaf x\n(watched 1, leaf 1)")
    assert fates(program, "may") == ["tested", "always"]
    assert fates(program, "must") == ["never", "tested"]


def test_the_command_prints_the_sets_and_counts_the_guards(cli):
    assert "  postage: may {express, quote}, must {quote}\n" in cli("explain", EXAMPLE_7).stdout
    report = json.loads(cli("explain", EXAMPLE_7, "--json", "--analysis", "may").stdout)
    assert report["guards"] == {"total": 2, "removed": 1}
    site = report["sites"][0]
    assert (site["name"], site["type"], site["definition"]) == ("postage", "Int -> Int", "express")
    assert [(link["advice"], link["guard"]["condition"]) for link in site["chain"]] == [
        ("surcharge", "cflowbelow(express)")
    ]


def test_explain_says_why_advice_is_ruled_out():
    program = aspectfun.loads(
        "scoped@advice around {f} (x :: Bool) = proceed x\nbarred@advice around {f - cflow(f)} (x) = proceed x\n"
        "f x = x\nf 'a'"
    )
    (site,) = program.explain().json["sites"]
    assert [(each["advice"], each["why"]) for each in site["ruled_out"]] == [
        ("scoped", "its scope Bool does not match Char"),
        ("barred", "its control-flow conditions cannot hold here"),
    ]


def test_an_unknown_analysis_is_a_usage_error():
    with pytest.raises(aspectfun.AspectFunError, match="choose from none, may, must, both, copy"):
        aspectfun.load(EXAMPLE_7).run(optimize="all")
