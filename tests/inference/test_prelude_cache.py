"""The prelude is inferred once, and a bad or missing cache costs only time."""

import pytest

from aspectfun.core.checker import check
from aspectfun.core.inference.elaborate import elaborate
from aspectfun.core.inference.prelude import compile_prelude, load_prelude
from aspectfun.core.prelude import cache
from aspectfun.core.prelude.library import is_hidden, unpack
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.syntax.tree import Module, Name, Tuple


def builder(content):
    calls = []
    return calls, lambda: calls.append(None) or content


def test_it_is_built_once_for_each_key(tmp_path):
    calls, build = builder(b"prelude")
    assert [cache.cached(build, [str(tmp_path / "new")], key) for key in (1, 1, 2, 2)] == [b"prelude"] * 4
    assert len(calls) == 2
    assert len(list((tmp_path / "new").iterdir())) == 1


@pytest.mark.parametrize("damage", [lambda b: b"", lambda b: b[:-1], lambda b: b[:-1] + b"?", lambda b: b"?" + b[1:]])
def test_a_damaged_file_is_replaced(tmp_path, damage):
    calls, build = builder(b"prelude")
    cache.cached(build, [str(tmp_path)], 1)
    (file,) = tmp_path.iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert [cache.cached(build, [str(tmp_path)], 1) for _ in range(2)] == [b"prelude"] * 2
    assert len(calls) == 2


def test_a_place_that_cannot_be_written_is_passed_over(tmp_path):
    (tmp_path / "file").touch()
    blocked, (calls, build) = str(tmp_path / "file" / "folder"), builder(b"prelude")
    assert cache.cached(build, [blocked], 1) == b"prelude"
    assert [cache.cached(build, [blocked, str(tmp_path)], 1) for _ in range(2)] == [b"prelude"] * 2
    assert len(calls) == 2


def test_the_chosen_folder_is_the_only_one(monkeypatch, tmp_path):
    monkeypatch.setenv("ASPECTFUN_CACHE", str(tmp_path))
    assert cache.folders() == [str(tmp_path)]


@pytest.mark.parametrize("changed", ["base.af", "solver.py", "lexer.py", "terms.py"])
def test_the_stamp_follows_the_prelude_and_the_front_end(monkeypatch, changed):
    before, read = cache.stamp(), cache._read
    monkeypatch.setattr(cache, "_read", lambda path: read(path) + b" " * path.endswith(changed))
    assert cache.stamp() != before


def test_the_cached_prelude_is_the_inferred_one():
    fresh, kept = unpack(compile_prelude()), load_prelude()
    assert [fresh.entry(name) for name in fresh] == [kept.entry(name) for name in kept]


def test_every_visible_name_is_a_well_typed_value():
    names = [name for name in (*load_prelude(), *PRIMITIVES) if not is_hidden(name)]
    assert len(names) > 200
    for name in names:
        check(elaborate(Module((), Tuple((Name(name), Name("()"))))))
