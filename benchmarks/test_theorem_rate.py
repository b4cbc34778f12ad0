"""How fast SCP Theorem 2 is checked: generating, parsing, typing, weaving with Z3, and running both sides."""

from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import median
from time import process_time

from aspectfun.properties.search import Search
from aspectfun.properties.strategies import programs
from aspectfun.properties.weaving.test_soundness import check_soundness

PROGRAMS = 500


def timed_search():
    """The CPU time of a search, and the size of each program that it checked to the end."""
    search = Search(check_soundness, shrinks=0)
    started = process_time()
    search.run(programs(), PROGRAMS, "rate")
    seconds = process_time() - started
    assert search.smallest is None
    return seconds, [entry["size"] for entry in search.programs.values() if entry["cut_off"] is None]


def test_theorem_2_rate(benchmark, note, monkeypatch, pytestconfig):
    """In a new process, which has neither Z3's remembered answers nor the heap of the other benchmarks."""
    monkeypatch.syspath_prepend(pytestconfig.rootpath)  # where that process finds this module
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        seconds, sizes = benchmark.pedantic(lambda: pool.submit(timed_search).result(), rounds=1)
    assert len(sizes) > 0.95 * PROGRAMS
    note("SCP Theorem 2, on one core", len(sizes) / seconds, " programs a second", least=60)
    note("median size of those programs", median(sizes), " nodes")
