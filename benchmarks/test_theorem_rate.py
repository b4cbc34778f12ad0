"""How fast SCP Theorem 2 is checked: generating, parsing, typing, weaving with Z3, and running both sides."""

from statistics import median
from time import process_time

from aspectfun.properties.search import Search
from aspectfun.properties.strategies import programs
from aspectfun.properties.weaving.test_soundness import check_soundness

PROGRAMS = 500


def test_theorem_2_rate(benchmark, note):
    """One round, on programs that the process has not seen, since Z3's answers are remembered."""
    search = Search(check_soundness, shrinks=0)
    started = process_time()
    benchmark.pedantic(search.run, (programs(), PROGRAMS, "rate"), rounds=1)
    seconds = process_time() - started
    assert search.smallest is None
    checked = [entry for entry in search.programs.values() if entry["cut_off"] is None]
    assert len(checked) > 0.95 * PROGRAMS
    note("SCP Theorem 2, on one core", len(checked) / seconds, " programs a second", least=30)
    note("median size of those programs", median(entry["size"] for entry in checked), " nodes")
