"""What `aspectfun-check` accepts, and that it refuses a damaged certificate with a reason."""

import json
import subprocess
from copy import deepcopy
from pathlib import Path

import pytest

import aspectfun
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.syntax.parser import parse
from aspectfun.core.syntax.source import from_text
from aspectfun.weaving.reports.certificate.checker import Request, as_text, ask, refusal
from aspectfun.weaving.reports.certificate.export import certificate
from aspectfun.weaving.reports.certificate.rounds import FIRST_ORDER, rounds
from aspectfun.weaving.rules.weave import weave

CASES = Path(__file__).parents[1] / "cases"
PROGRAM = """\
note@advice around {echo} (x) = println tjp; proceed x
quote@advice around {echo + cflow(relay)} (s :: String) = proceed ('<' : s)
inner@advice around {note} (x) = proceed x
stop@advice around {relay} (x :: Bool) = proceed x
echo x = x
relay x = if False then relay x else echo x
relay "d"
"""


def woven(text):
    return weave(elaborate(parse([from_text("test.af", text)])))


def plain(made):
    """The JSON as it is read back, with lists for tuples."""
    return json.loads(as_text(made))


def parts(value):
    yield value
    for part in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from parts(part)


def tagged(value, *head):
    return next(part for part in parts(value) if isinstance(part, list) and part[: len(head)] == list(head))


def links(made):
    """Those of the chain that `main` passes for `echo`."""
    return tagged(made["woven"]["main"], "chain", "echo")[-1]


def tie_to_itself(made):
    knot = tagged(made["woven"]["main"], "knot")
    knot[2] = ["param", knot[1]]


def pass_the_bare_function(made):
    tagged(made["woven"]["items"], "release", ["param", parameter_for(made, "echo")])[1] = [
        "chain",
        "echo",
        [],
        [],
        [],
        0,
        [],
    ]


def parameter_for(made, name):
    (relay,) = [item for item in made["woven"]["items"] if item["name"] == "relay"]
    return next(parameter for parameter, predicate in relay["predicates"] if predicate["name"] == name)


@pytest.mark.parametrize("folder", ["weaving", "cflow"])
def test_every_case_that_can_be_woven_is_accepted(folder, checker):
    texts = {out.stem: out.with_suffix(".af").read_text("utf-8") for out in (CASES / folder).glob("*.out")}
    programs = {name: woven(text) for name, text in texts.items()}
    verdicts = ask(checker, [Request("check", certificate(each)) for each in programs.values()])
    assert len(verdicts) > 10
    assert dict(zip(programs, map(refusal, verdicts), strict=True)) == dict.fromkeys(programs)


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        (lambda made: links(made).pop(), "advice `quote` may apply to `echo`"),
        (lambda made: links(made).reverse(), "advice `note` may apply to `echo`"),
        (lambda made: links(made).append(links(made)[0]), "advice `note` is out of place"),
        (lambda made: links(made)[0]["links"].clear(), "advice `inner` may apply to `note`"),
        (lambda made: links(made)[0].update(tjp="relay"), "the wrong `tjp`"),
        (lambda made: links(made)[1].update(guard=None), "just when its guard holds"),
        (lambda made: tagged(made["woven"]["items"], "definition", [], ["x"], ["relay"])[3].clear(), "the marks"),
        (lambda made: tagged(made["woven"]["main"], "text").__setitem__(1, "e"), "differs from the source"),
        (lambda made: made["woven"]["items"].pop(0), "no advice `note`|lacks this"),
        (lambda made: made["marks"].clear(), "just when its guard holds"),
        (lambda made: made.update(version=0), "version"),
        (tie_to_itself, "has no chain under it"),
        (pass_the_bare_function, "advice `note` may apply to `echo`"),
    ],
)
def test_a_wrong_certificate_is_refused(damage, reason, checker):
    made = plain(certificate(woven(PROGRAM)))
    damaged = deepcopy(made)
    damage(damaged)
    intact, verdict = ask(checker, [Request("check", made), Request("check", damaged)])
    assert intact == {"accepted": True}
    assert verdict["accepted"] is False
    assert any(each in verdict["reason"] for each in reason.split("|")), verdict["reason"]


def test_a_part_of_the_wrong_kind_is_refused_wherever_it_is(checker):
    made = plain(certificate(woven(PROGRAM)))
    del made["constructors"]  # only for running
    damaged = []
    for part in parts(made):
        for key in list(part) if isinstance(part, dict) else range(len(part)) if isinstance(part, list) else ():
            part[key], kept = 0.5, part[key]
            damaged.append(Request("check", plain(made)))
            part[key] = kept
    assert len(damaged) > 400
    assert {refusal(verdict).partition(": expected ")[0] for verdict in ask(checker, damaged)} == {"not a certificate"}


@pytest.mark.parametrize(
    ("change", "status", "said"),
    [
        (lambda text: text, 0, "accepted"),
        (lambda text: text[: len(text) // 2], 1, "refused: not JSON"),
        (lambda text: b"", 1, "refused: not JSON"),
        (lambda text: b"\xff" + text, 1, "refused: not UTF-8"),
        (lambda text: b"[]", 1, "refused: not a certificate"),
    ],
)
def test_the_command_exits_with_0_just_if_it_accepts(change, status, said, checker, tmp_path):
    (tmp_path / "a.json").write_bytes(change(as_text(certificate(woven(PROGRAM))).encode()))
    result = subprocess.run([checker, tmp_path / "a.json"], capture_output=True, text=True, timeout=120)
    assert (result.returncode, (result.stdout + result.stderr)[: len(said)]) == (status, said)


def test_a_scope_that_is_a_variable_has_a_mark_of_its_own(checker):
    text = "f x = 0\ng x = f x\nn@advice around {f + cflow(g) - cflow(g(_ :: a))} (x) = 1\ng 1"
    assert ask(checker, [Request("check", certificate(woven(text)))]) == [{"accepted": True}]


@pytest.mark.parametrize(
    ("folder", "export"), [("Weaving", certificate), ("Optimisation", lambda each: rounds(each)[0])]
)
def test_the_examples_in_lean_are_what_the_exporter_writes(folder, export):
    example = CASES.parents[1] / "lean/Thm" / folder / "example.af"
    made = as_text(export(woven(example.read_text("utf-8"))))
    assert json.loads(example.with_suffix(".json").read_text()) == json.loads(made), made


def test_a_guard_with_many_conditions_is_checked(checker):
    names = [f"g{number}" for number in range(40)]
    text = f"advice around {{f - cflow(h) {''.join(f' + cflow({g})' for g in names)}}} (x) = 0\nf x = x + 0\nh x = x\n"
    text += "".join(f"{g} k x = if x > 0 then k x else 0\n" for g in names)
    made = rounds(woven(text + f"foldr ($) f [{', '.join(names)}] 1"))[0]
    assert max(len(conjunction) for site in made["sites"] for conjunction in site["settled"]) == 40
    assert ask(checker, [Request("bounds", made | {"primitives": FIRST_ORDER})]) == [{"accepted": True}]


SIZED = {
    "Main.hs": """\
module Main where
class Sized a where size :: a -> Int
instance Sized Bool where size _ = 1
instance Sized a => Sized [a] where size = sum . map size
main = print (size [[True], [False, True]])
""",
    "Heavy.af": "module Heavy where\nimport Main\nheavy@advice around {size} (b :: Bool) = 10 * proceed b\n",
}


def test_advice_on_a_method_is_accepted_and_its_absence_refused(checker, tmp_path):
    for name, text in SIZED.items():
        (tmp_path / name).write_text(text)
    aspectfun.load(*[tmp_path / name for name in SIZED]).verify(certificate=tmp_path / "a.json", max_steps=1)
    made = json.loads((tmp_path / "a.json").read_text())
    damaged = deepcopy(made)
    for part in list(parts(damaged["woven"])):
        if isinstance(part, list) and part[:1] == ["chain"]:
            part[-1].clear()
    intact, verdict = ask(checker, [Request("check", made), Request("check", damaged)])
    assert refusal(intact) is None
    assert "heavy" in refusal(verdict)


ROUTED = """\
bump@advice around {f + cflow(g)} (n) = proceed n + 1
f n = n + 0
g k = k 1 + 0
(g (head [\\n -> f n]), f 2)
"""


def each_context(made, **change):
    for context in made["contexts"]:
        context.update(change)


@pytest.mark.parametrize(
    "damage",
    [
        lambda made: each_context(made, may=[]),
        lambda made: each_context(made, must=["g"]),
        lambda made: each_context(made, reached=False),
        lambda made: made["sites"].reverse(),
        lambda made: made["sites"][0].update(settled=made["sites"][1]["settled"]),
        lambda made: made["primitives"].append("primCoerce"),
        lambda made: made["primitives"].remove("+"),
    ],
)
def test_wrong_may_and_must_sets_are_refused(damage, checker):
    made = plain(rounds(woven(ROUTED))[0])
    assert sorted(site["settled"] for site in made["sites"]) == [[], [[]]]
    damaged = deepcopy(made)
    damage(damaged)
    verdicts = ask(checker, [Request("bounds", made), Request("bounds", damaged)])
    assert [verdict["accepted"] for verdict in verdicts] == [True, False]
