"""The pages on the papers, the errata and the theorems."""

from pathlib import Path

from aspectfun.paper import pages
from aspectfun.paper.errata.catalogue import ERRATA
from aspectfun.paper.tables import Table
from aspectfun.paper.theorems import standing
from aspectfun.paper.theorems.__main__ import merged
from aspectfun.paper.theorems.catalogue import STATEMENTS

DOCS = Path(__file__).parents[2] / "docs"
ALL = [statement for statements in STATEMENTS.values() for statement in statements]


def test_the_pages_are_what_make_pages_writes():
    for name, text in pages.generated().items():
        assert (DOCS / name).read_text("utf-8").partition(pages.MARK)[2] == text


def test_a_statement_names_tests_that_exist_or_says_why_it_has_none():
    assert {test for statement in ALL for test in statement.tests} <= set(standing.files_of_tests())
    assert all(statement.tests or statement.note for statement in ALL)


def test_each_recorded_result_is_of_a_test_on_the_page():
    assert {result.name.partition(" [")[0] for result in standing.read().results} <= set(standing.files_of_tests())


def test_a_statement_is_false_as_printed_just_if_a_confirmed_erratum_refutes_it():
    refuted = {(name, erratum.id) for erratum in ERRATA for name in erratum.refutes}
    assert {(statement.name, number) for statement in ALL for number in statement.false_by} == refuted
    assert {erratum.standing for erratum in ERRATA if erratum.refutes} == {"confirmed"}


def test_what_was_cut_off_or_not_run_does_not_count_as_tested():
    run = standing.Run("quick", 0, 7, (standing.Result("SCP Lemma 2", "tested", 10, 3, 0),))
    cells = {row[0]: row[2] for row in standing.tables(run)[0].rows}
    assert (cells["SCP Lemma 2"], cells["SCP Theorem 1"]) == ("tested on 7 (3 cut off)", "not run")


def test_a_count_stands_once_and_a_bounded_proof_shows_its_bound():
    run = standing.read()
    cells = [row[-1] for table in standing.tables(run) for row in table.rows]
    assert sum("tested on" in cell or "obligation" in cell for cell in cells) <= len(run.results)
    bounds = [result.bound for result in run.results if result.bound]
    assert len(bounds) >= 6 and all(any(f"proved {bound}" in cell for cell in cells) for bound in bounds)


def test_a_partial_run_replaces_only_its_rows_and_only_from_the_same_seed():
    def run(seed, programs, **rows):
        return {"seed": seed, "programs": programs, "theorems": [{"theorem": k, "n": n} for k, n in rows.items()]}

    old = run(0, 9, a=1, b=2)
    assert merged(old, run(0, 3, b=5)) == run(0, 9, a=1, b=5)
    assert merged(old, run(1, 3, b=5)) == run(1, 3, b=5)
    assert merged(old, run(0, 3, a=4, b=5)) == run(0, 3, a=4, b=5)
    filled = merged(old | {"profile": "thorough"}, run(0, 3, b=5, c=6) | {"profile": "quick"})
    assert filled["theorems"] == [*old["theorems"], {"theorem": "c", "n": 6, "profile": "quick"}]


def test_a_cell_stays_in_its_table():
    assert Table("T", ["h"], [["a | <b>\n`x * <y>` *"]]).markdown().endswith("| a \\| &lt;b><br>`x * <y>` \\* |\n")
