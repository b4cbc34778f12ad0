"""Copying for each calling context, its growth limit, and what is dropped afterwards."""

import re
from pathlib import Path

import pytest

import aspectfun
from aspectfun.core.traverse import size
from aspectfun.weaving.cflow.copying import ALLOWANCE, GROWTH
from aspectfun.weaving.cflow.reader import guards
from aspectfun.weaving.pipeline import settled

EXAMPLES = Path(__file__).parents[2] / "examples/cflow"

ADVISED = "advice around {leaf + cflow(watched)} (x) = proceed x + 100\nleaf :: Int -> Int\nleaf x = x\n"


def definitions(program, analysis=True):
    """The text of each definition of the expanded stage, by name."""
    return {text.split()[0]: text for text in program.emit("expanded", optimize=analysis).split("\n\n")}


def test_only_copying_settles_a_guard_that_runs_under_two_stacks():
    program = aspectfun.load(EXAMPLES / "copied_helper.af")
    for analysis, fate in [("both", "tested"), ("copy", "copied")]:
        (site,) = program.explain(optimize=analysis).json["sites"]
        assert site["chain"][0]["guard"]["fate"] == fate
    copies = [text for name, text in definitions(program).items() if name.startswith("total")]
    assert sorted("logged" in text for text in copies) == [False, True]


@pytest.mark.parametrize(
    "rest",
    [
        "ping n = if n == 0 then leaf 0 else pong (n - 1)\npong n = ping n\nwatched n = ping n\n(ping 2, watched 2)",
        "watched f = f 1\nmain = let helper x = leaf x + 1 in (helper 1, watched helper)",
        "watched xs = map (\\x -> leaf x) xs\n(map (\\x -> leaf x) [1], watched [1])",
    ],
    ids=["mutual recursion", "a local function", "the prelude"],
)
def test_what_is_copied(rest):
    program = aspectfun.loads(ADVISED + rest)
    assert "primOnStack" in program.emit("expanded", optimize="both")
    assert "primOnStack" not in program.emit("expanded")
    assert program.run() == program.run("ea")


def test_a_function_that_no_guard_depends_on_is_not_copied():
    program = aspectfun.loads(
        ADVISED + "inert x = x + 1\nstep x = leaf (inert x)\nwatched x = step x\n(step 1, watched 1)"
    )
    assert [re.sub(r"\d", "", name) for name in definitions(program) if name[:4] in ("iner", "step")] == [
        "inert",
        "step",
        "step",
    ]


def test_a_shared_computation_is_not_copied():
    program = aspectfun.loads(
        ADVISED + 'shared = println "once"; \\x -> leaf x\nwatched x = shared x\n(shared 1, watched 1)'
    )
    assert program.run().text == program.run("ea").text == "once\n(1,101)\n"
    assert program.explain().json["guards"] == {"total": 1, "removed": 0}


def levels(count):
    """Each level is entered with and without its own frame, so `leaf` runs under 2 ** count stacks."""
    lines = ["leaf :: Int -> Int", "leaf x = x", f"level{count} x = leaf x", "main = level0 1"]
    for n in range(count):
        lines += [
            f"advice around {{leaf + cflow(through{n})}} (x) = proceed x + {2**n}",
            f"through{n} x = level{n + 1} x",
            f"level{n} x = level{n + 1} x + through{n} x",
        ]
    return aspectfun.loads("\n".join(lines))


@pytest.mark.parametrize(("count", "all_settled"), [(3, True), (10, False)])
def test_copying_stops_at_the_growth_limit(count, all_settled):
    program = levels(count)
    before, after = (settled(program._woven, optimize=analysis)[0] for analysis in ("none", "copy"))
    assert size(before) < size(after) <= (1 + GROWTH) * size(before) + ALLOWANCE
    assert (not guards(after)) == all_settled
    assert program.run().value == str(sum(range(1, 2**count + 1)))


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.af")), ids=lambda path: path.stem)
def test_no_frame_or_stack_outlives_the_last_guard(path):
    program = aspectfun.load(path)
    words = {"primPush", "primOnStack", "stack"}
    assert words <= set(re.findall(r"\w+", program.emit("expanded", optimize=False)))
    assert not words & set(re.findall(r"\w+", program.emit("expanded")))


def test_only_what_a_remaining_guard_needs_is_kept():
    program = aspectfun.loads(
        ADVISED + "advice around {other + cflow(settling)} (x) = proceed x + 5\nother x = x + 0\nsettling x = other x\n"
        "step x = leaf x\nwatched x = step x\n(step 1, watched 1, settling 1)"
    )
    found = definitions(program, "both")
    assert [name for name, text in found.items() if "primPush" in text] == ["watched"]
    assert [name for name, text in found.items() if "stack" in text.partition("=")[0]] == ["step"]
    assert program.run(optimize="both").value == "(1,101,6)"


@pytest.mark.parametrize("engine", ["ea", "woven", "monadic", "python"])
def test_an_unused_let_stays_a_cell_of_its_own_in_a_copy(engine):
    rest = """helper x = seq x (look (let unused = 0 in x))
look y = putMsg "m" (showLazy y); leaf 1
watched x = helper x
(helper 1, watched 2)"""
    outcome = aspectfun.loads(ADVISED + rest).run(engine)
    assert ([message.text for message in outcome.messages], outcome.value) == (["<thunk>"] * 2, "(1,101)")
