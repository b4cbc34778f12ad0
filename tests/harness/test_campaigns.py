"""The harness, run on small claims of its own: it must count truly, and fail when a claim or a floor does."""

import json
import os
import shlex
import subprocess
import sys

import pytest

CLAIMS = """
from hypothesis import strategies as st
from aspectfun.properties.harness import NONTRIVIAL, proof, theorem

NUMBERS, SEEN = st.integers(0, 4000), []

@theorem("Holds", NUMBERS, examples=60, floors={NONTRIVIAL: 0.2})
def test_holds(n, tally):
    tally.mark(NONTRIVIAL, n % 2)

@theorem("Refuted", NUMBERS)
def test_refuted(n):
    assert n < 1234

@theorem("Trivial", NUMBERS, floors={"huge": 0.5})
def test_trivial(n, tally):
    tally.mark("huge", n > 3900)

@theorem("Cut", NUMBERS)
def test_cut(n, tally):
    if n % 2:
        tally.cut_off("odd")

class Sized(int):
    size = 3

@theorem("Small", NUMBERS.map(Sized), min_size=10)
def test_small(n):
    pass

@theorem("Unlucky", NUMBERS, examples=20, floors={"late": 0.4})
def test_unlucky(n, tally):
    SEEN.append(n)
    tally.mark("late", len(SEEN) > 20)

@proof("Proved")
def test_proved():
    return 7
"""


def own_environment(**settings):
    kept = {name: value for name, value in os.environ.items() if not name.startswith(("PYTEST_", "ASPECTFUN_"))}
    return kept | settings


@pytest.fixture(scope="module")
def campaign(tmp_path_factory):
    folder = tmp_path_factory.mktemp("claims")
    (folder / "test_claims.py").write_text(CLAIMS)
    environment = own_environment(PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")

    def run(*options):
        (report := folder / "table.json").unlink(missing_ok=True)
        command = [sys.executable, "-m", "pytest", "-p", "aspectfun.properties.plugin", f"--theorem-json={report}"]
        done = subprocess.run([*command, *options], cwd=folder, env=environment, capture_output=True, text=True)
        rows = json.loads(report.read_text())["theorems"] if report.exists() else []
        return done.stdout + done.stderr, {row.pop("theorem"): row | {"cpu_seconds": 0} for row in rows}

    return run


@pytest.fixture(scope="module")
def everything(campaign):
    return campaign()


def test_the_table_has_each_claims_standing(everything):
    _, rows = everything
    failed = dict.fromkeys(["Refuted", "Trivial", "Cut", "Small"], "FAILED")
    held = {"Holds": "tested", "Unlucky": "tested", "Proved": "proved"}
    assert {name: row["standing"] for name, row in rows.items()} == held | failed
    assert 30 < rows["Unlucky"]["programs"] <= 40
    assert 50 < rows["Holds"]["programs"] <= 60
    assert rows["Proved"]["obligations"] == 7


def test_a_counterexample_is_shrunk(everything):
    assert "Refuted fails on:\n\n1234\n" in everything[0]


@pytest.mark.parametrize(
    "complaint",
    ["are marked `huge`; the floor is 50%", "were cut off, {'odd': ", "the median size is 3; the floor is 10"],
)
def test_weak_testing_is_a_failure(everything, complaint):
    assert complaint in everything[0]


def test_the_printed_command_replays_the_batch(campaign, everything):
    text, rows = everything
    (command,) = {line.strip() for line in text.splitlines() if "--theorem Trivial " in line}
    _, replayed = campaign(*shlex.split(command)[3:])
    assert replayed == {"Trivial": rows["Trivial"]}


def test_shards_divide_the_batches(campaign, everything):
    _, rows = campaign("--theorem=Holds", "--theorem-batches=4", "--theorem-shard=2/2")
    assert 100 < rows["Holds"]["programs"] <= 120


def test_an_unknown_theorem_is_refused(campaign):
    text, rows = campaign("--theorem=Hold")
    assert "there is no theorem `Hold`" in text
    assert not rows


SPY = """
import pytest

def pytest_configure(config):
    pytest.exit(f"workers: {len(config.option.tx)}.")
"""


@pytest.mark.parametrize(
    ("options", "workers"),
    [([], 3), (["-n", "0"], 0), (["-n", "2"], 2), (["--theorem", "SCP Lemma 1"], 0), (["-k", "lemma"], 0)],
)
def test_only_a_whole_run_takes_every_core_unasked(tmp_path, options, workers):
    (tmp_path / "spy.py").write_text(SPY)
    environment = own_environment(PYTEST_XDIST_AUTO_NUM_WORKERS="3")
    command = [sys.executable, "-m", "pytest", "-p", "spy", "--pyargs", "aspectfun.properties", *options]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert f"workers: {workers}." in done.stdout + done.stderr
