"""The options that go with effects, as a user gives them."""

from pathlib import Path

import pytest

from aspectfun.cli.main import main

EXAMPLES = Path(__file__).parents[2] / "examples" / "effects"


@pytest.fixture
def command(capsys):
    def run(name, file, *options):
        status = main([name, str(EXAMPLES / file), *options])
        return status, *capsys.readouterr()

    return run


def test_one_tracer_gives_three_traces(command):
    duplicated, eager, lazy = (
        command("run", f"trace_{kind}.af", "--monad", monad)[1].splitlines()
        for kind, monad in [("eager", "state"), ("eager", "cache"), ("lazy", "cache")]
    )
    assert [sum("times receives [3, 1]" in line for line in trace) for trace in (duplicated, eager, lazy)] == [11, 1, 1]
    assert (eager[1], lazy[1]) == ("| | times receives [3, 1]", "| fac receives [2, 3]")
    assert duplicated[-1] == eager[-1] == lazy[-1] == "6"


@pytest.mark.parametrize("options", [[], ["--scheme", "restricted"], ["--scheme", "full"]])
def test_the_steps_of_the_worked_example(command, options):
    status, out, _ = command("run", "counted_doubling.af", "--steps", *options)
    *steps, message, value = out.splitlines()
    rules = [step.split()[0] for step in steps]
    assert (status, message, value) == (0, "2", "24")
    assert (rules.count("(OS:Setter)"), rules.count("(OS:Put)"), "(OS:Ret)" in rules) == (2, 1, bool(options))


def test_the_display_is_redrawn_three_times(command):
    assert command("run", "display_update.af", "--engine", "monadic")[1].count("\n") == 3


def test_no_optimize_keeps_every_cache(command):
    def caches(*options):
        return command("emit", "trace_eager.af", "--stage", "monadic", "--scheme", "restricted", *options)[1]

    def advice(text):
        return next(block for block in text.split("\n\n") if block.startswith("trace"))

    assert advice(caches()).count("add2Cache") == 0
    assert advice(caches("--no-optimize")).count("add2Cache") >= 10
    assert command("run", "trace_eager.af", "--monad", "cache", "--no-optimize") == command("run", "trace_eager.af")


def test_a_refusal_is_bad_usage_with_a_place_and_a_way_out(command, tmp_path):
    file = tmp_path / "shared.af"
    file.write_text('add x = println "add"; (+ x)\nlet inc = add 1 in inc 1 + inc 2\n')
    status, out, err = command("run", file, "--scheme", "restricted")
    assert (status, out) == (2, "")
    assert "shared.af:2:" in err and "`inc`" in err and "--scheme full" in err


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (["--monad", "identity"], "the identity monad has no effects"),
        (["--monad", "state", "--engine", "ea"], "a monad goes with the engine monadic"),
        (["--steps", "--engine", "python"], "the small-step machine runs"),
    ],
)
def test_options_that_do_not_fit(command, options, complaint):
    status, _, err = command("run", "counted_doubling.af", *options)
    assert status == 2
    assert complaint in err
