"""The store gives back what was put, or nothing."""

import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from aspectfun.core.store import Store, key


@pytest.fixture
def folder(tmp_path):
    Store(str(tmp_path / "store")).put("a", b"content")
    return tmp_path / "store"


def test_an_entry_comes_back(folder):
    assert [Store(str(folder)).get(name) for name in "ab"] == [b"content", None]


def test_a_key_tells_where_its_parts_end():
    assert key("ab", "c") != key("a", "bc")


@pytest.mark.parametrize("damage", [lambda data: data[:-1], lambda data: b"", lambda data: data.replace(b"c", b"k")])
def test_a_damaged_entry_is_missing(folder, damage):
    (file,) = folder.glob("*.entry")
    file.write_bytes(damage(file.read_bytes()))
    assert Store(str(folder)).get("a") is None


def test_an_entry_under_another_name_is_missing(folder):
    (file,) = folder.glob("*.entry")
    file.rename(file.with_stem("b"))
    assert Store(str(folder)).get("b") is None


@pytest.mark.parametrize("mode", [0o020, 0o002])
@pytest.mark.parametrize("what", ["folder", "file"])
def test_what_another_user_can_write_is_not_read(folder, what, mode):
    path = folder if what == "folder" else next(folder.glob("*.entry"))
    path.chmod(path.stat().st_mode | mode)
    assert Store(str(folder)).get("a") is None


def test_what_another_user_owns_is_not_read(folder, monkeypatch):
    if os.geteuid() == 0:
        os.chown(folder, 12345, -1)
    else:
        monkeypatch.setattr(os, "geteuid", lambda: os.getuid() + 1)
    assert Store(str(folder)).get("a") is None


def test_a_folder_that_cannot_be_made_keeps_nothing(folder):
    store = Store(str(next(folder.glob("*.entry")) / "below"))
    store.put("a", b"content")
    assert store.get("a") is None


def test_the_entries_used_longest_ago_go_first(tmp_path):
    store = Store(str(tmp_path / "store"), capacity=250)
    for age, name in enumerate("ab"):
        store.put(name, bytes(100))
        os.utime(next((tmp_path / "store").glob(f"{name}.*")), (age, age))
    store.get("a")
    store.put("c", bytes(100))
    assert [name for name in "abc" if store.get(name)] == ["a", "c"]


def test_a_reader_sees_all_of_an_entry_while_others_write_it(folder):
    def use(number):
        Store(str(folder)).put("a", bytes([number]) * 100_000)
        return Store(str(folder)).get("a")

    with ThreadPoolExecutor(4) as pool:
        assert all(len(read) == 100_000 and len(set(read)) == 1 for read in pool.map(use, range(40)))


def test_the_size_stays_bounded_and_is_seldom_added_up(tmp_path, monkeypatch):
    folder, scandir, scans = tmp_path / "store", os.scandir, []
    monkeypatch.setattr(os, "scandir", lambda path: scans.append(path) or scandir(path))
    for number in range(300):
        Store(str(folder), capacity=10_000).put(str(number), bytes(96))
        if number == 150:
            (folder / "size").unlink()
        assert sum((folder / name).stat().st_size for name in os.listdir(folder) if name != "size") <= 10_000
    assert 5 < len(scans) < 30
