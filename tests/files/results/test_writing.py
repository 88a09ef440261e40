import errno
import os
import signal
from pathlib import Path

import pandas as pd
import pytest

from optimizer.errors import OutputError
from optimizer.files.results.csv_text import csv_bytes
from optimizer.files.results.manifest import MANIFEST
from optimizer.files.results.staging import replace_files
from optimizer.files.results.writing import write_results

EARLIER = {"a.csv": b"1", "b.xlsx": b"2", "ships/1.toml": b"3", "notes.txt": b"4"}
LATER = {"a.csv": b"5", "b.xlsx": b"6", "more/c.csv": b"7"}
AFTER = LATER | {"notes.txt": b"4", "b.kept.xlsx": b"2"}


def tree(folder):
    """Every file but the record with its bytes, and every empty folder."""
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() if path.is_file() else None
        for path in folder.rglob("*")
        if path.name != MANIFEST and (path.is_file() or not any(path.iterdir()))
    }


@pytest.fixture
def folder(tmp_path):
    """The results of a command, in which the user has edited b.xlsx, beside the user's notes."""
    results = {"a.csv": b"1", "b.xlsx": b"0", "ships/1.toml": b"3"}
    write_results(tmp_path, results, command="lines")
    for name in ("b.xlsx", "notes.txt"):
        (tmp_path / name).write_bytes(EARLIER[name])
    return tmp_path


def before_each_move(monkeypatch, action):
    real, moves = Path.replace, []

    def replace(source, target):
        moves.append(source)
        action(len(moves))
        return real(source, target)

    monkeypatch.setattr(Path, "replace", replace)


def test_results_replace_earlier_ones_and_leave_a_users_files(folder):
    write_results(folder, LATER, command="lines")

    assert tree(folder) == AFTER


@pytest.mark.parametrize("failing", range(1, 9))
def test_a_file_held_open_leaves_all_as_it_was(failing, folder, monkeypatch):
    def hold(count):
        if count == failing:
            raise PermissionError(errno.EACCES, "It is being used by another process")

    before_each_move(monkeypatch, hold)
    record = (folder / MANIFEST).read_bytes()

    with pytest.raises(OutputError, match="Close it if it is open"):
        write_results(folder, LATER, command="lines")
    assert (tree(folder), (folder / MANIFEST).read_bytes()) == (EARLIER, record)


def test_earlier_results_that_cannot_be_put_back_are_kept_and_named(folder, monkeypatch):
    def fail(count):
        if count > 1:
            raise OSError(errno.EIO, "Input/output error")

    before_each_move(monkeypatch, fail)

    with pytest.raises(OutputError, match="They are in"):
        write_results(folder, LATER)
    assert set(EARLIER.values()) <= set(tree(folder).values())


def test_a_full_disk_leaves_all_as_it_was(folder, monkeypatch):
    def full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)

    for target in (folder, folder / "new" / "deep"):
        with pytest.raises(OutputError, match=r"No space left on device\. Free some"):
            write_results(target, LATER)
    assert tree(folder) == EARLIER


def test_an_interrupted_run_leaves_all_as_it_was(folder):
    def fill(stage):
        (stage / "a.csv").write_bytes(b"half")
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        replace_files(folder, fill, command="lines", inputs=())
    assert tree(folder) == EARLIER


def test_ctrl_c_during_the_moves_waits_for_the_last(folder, monkeypatch):
    before_each_move(monkeypatch, lambda count: count == 2 and signal.raise_signal(signal.SIGINT))
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)

    with pytest.raises(KeyboardInterrupt):
        write_results(folder, LATER, command="lines")
    signal.signal(signal.SIGINT, handler)
    assert tree(folder) == AFTER


def test_an_input_is_neither_overwritten_nor_removed(folder):
    with pytest.raises(OutputError, match="is an input of this run"):
        write_results(folder, LATER, inputs=[folder / "ships" / ".." / "a.csv"])
    write_results(folder, {}, command="lines", inputs=[folder / "a.csv", folder / "ships/1.toml"])

    assert tree(folder) == EARLIER


def test_results_are_staged_in_a_folder_with_ordinary_rights(tmp_path):
    """Windows gives a file the rights of the folder that it was made in, wherever it then moves."""
    (tmp_path / "ordinary").mkdir()
    modes = []

    def fill(stage):
        modes.extend(place.stat().st_mode for place in (stage, stage.parent))

    replace_files(tmp_path, fill, command=None, inputs=())

    assert modes == [(tmp_path / "ordinary").stat().st_mode] * 2


def test_a_folder_that_only_seems_writable_is_tried_once(tmp_path, monkeypatch):
    """On Windows, os.access calls every folder writable."""
    tries = []

    def refuse(path, *_arguments):
        tries.append(path)
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(os, "mkdir", refuse)

    with pytest.raises(OutputError, match="Access is denied"):
        write_results(tmp_path, LATER)
    assert len([path for path in tries if path != tmp_path]) == 1


def test_a_file_where_a_folder_should_be_and_the_reverse(folder):
    with pytest.raises(OutputError, match=r"a\.csv is a file"):
        write_results(folder / "a.csv" / "out", LATER)
    with pytest.raises(OutputError, match="a folder has that name"):
        write_results(folder, {"a.csv": "new", "ships": "x"})
    assert tree(folder) == EARLIER


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t=1", "\uff1d1"])
@pytest.mark.parametrize("kind", ["str", "object", "category"])
def test_text_that_a_spreadsheet_would_run_stays_text(text, kind):
    frame = pd.DataFrame({text: pd.Series([text, None], dtype=kind), "x": [-1.5, 2.0]})

    head, first, second = csv_bytes(frame, bom=False).decode().splitlines()

    assert (head[0], first[0]) == ("'", "'")
    assert (first[-5:], second) == (",-1.5", ",2.0")
    assert frame[text][0] == text


def test_other_text_and_numbers_are_as_they_are():
    frame = pd.DataFrame({"a": ["</script><b>=1+1", "-0.5", -2.0, "a; b"], "b": 0.1 + 0.2})

    assert csv_bytes(frame).decode().split("\n")[1:] == [
        *(f"{text},0.30000000000000004" for text in frame.a),
        "",
    ]


def test_only_the_head_of_a_table_that_needs_it_has_a_byte_order_mark():
    frame = pd.DataFrame({"a": ["유조선"]})

    assert csv_bytes(frame) == "\ufeffa\n유조선\n".encode()
    assert csv_bytes(frame, header=False) == "유조선\n".encode()
