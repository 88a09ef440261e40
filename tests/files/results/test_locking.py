import errno
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from filelock import FileLock

from optimizer.errors import OutputError
from optimizer.files.results import staging
from optimizer.files.results.writing import write_results

HOLD = """
import pathlib, sys
from optimizer.files.results.staging import sole_writer
with sole_writer(pathlib.Path(sys.argv[1])):
    print(flush=True)
    input()
"""
WRITE = """
import pathlib, sys
from optimizer.files.results.writing import write_results
def wait(path):
    path.write_text("half")
    print(flush=True)
    input()
write_results(pathlib.Path(sys.argv[1]), {"b.csv": wait}, command="power")
"""


def names(folder):
    return {path.name for path in folder.iterdir()} - {".shipopt.json"}


def test_a_lock_holds_against_another_process_and_ends_when_that_is_killed(tmp_path, monkeypatch):
    monkeypatch.setattr(staging, "WAIT_S", 0)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}

    with subprocess.Popen([sys.executable, "-c", HOLD, tmp_path], **pipes) as holder:
        holder.stdout.readline()
        with pytest.raises(OutputError, match="Another run has been writing"):
            write_results(tmp_path, {"a.csv": "1"}, command="lines")
        assert names(tmp_path) == {".shipopt.lock"}
        holder.kill()
    monkeypatch.undo()

    write_results(tmp_path, {"a.csv": "1"}, command="lines")
    assert names(tmp_path) == {"a.csv"}


def test_runs_at_the_same_time_leave_one_runs_results_whole(tmp_path):
    def run(number):
        contents = dict.fromkeys(["a.csv", "b.csv", f"{number}.csv"], str(number))
        return write_results(tmp_path / "out", contents, command="lines")

    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(run, range(24))) == [[]] * 24

    (last,) = {path.read_text() for path in (tmp_path / "out").glob("*.csv")}
    assert names(tmp_path / "out") == {"a.csv", "b.csv", f"{last}.csv"}


def test_a_run_that_holds_the_lock_can_write_and_still_holds_it(tmp_path, monkeypatch):
    monkeypatch.setattr(staging, "WAIT_S", 0)

    with staging.sole_writer(tmp_path), ThreadPoolExecutor(1) as pool:
        write_results(tmp_path, {"a.csv": "1"})
        refusal = pool.submit(write_results, tmp_path, {"b.csv": "2"}).exception()

    assert isinstance(refusal, OutputError)
    assert names(tmp_path) == {"a.csv"}


def test_a_drive_without_locks_still_takes_results(tmp_path, monkeypatch):
    def refuse(*_arguments, **_options):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(FileLock, "acquire", refuse)

    write_results(tmp_path, {"a.csv": "1"}, command="lines")

    assert names(tmp_path) == {"a.csv"}


def test_the_folder_of_a_run_is_cleared_once_that_run_is_killed_and_not_before(tmp_path):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}

    with subprocess.Popen([sys.executable, "-c", WRITE, tmp_path], **pipes) as other:
        other.stdout.readline()
        write_results(tmp_path, {"a.csv": "1"}, command="lines")
        assert [path.read_text() for path in tmp_path.glob(".shipopt-*/new/b.csv")] == ["half"]
        other.kill()

    assert write_results(tmp_path, {"a.csv": "2"}, command="lines") == []
    assert names(tmp_path) == {"a.csv"}


def test_clearing_keeps_earlier_results_and_what_is_a_user_s(tmp_path):
    for name in (
        ".shipopt-0123456789ab/earlier/a.csv",
        ".shipopt-k3_x9q2m/new/a.csv",
        ".shipopt-my_notes/a.txt",
    ):
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text("old")

    (warning,) = write_results(tmp_path, {"a.csv": "new"}, command="lines")

    assert names(tmp_path) == {"a.csv", "earlier.kept", ".shipopt-my_notes"}
    assert (tmp_path / "earlier.kept" / "a.csv").read_text() == "old"
    assert "earlier.kept" in warning


def test_on_a_drive_without_locks_another_run_s_folder_is_left(tmp_path, monkeypatch):
    def refuse(*_arguments, **_options):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(FileLock, "acquire", refuse)
    (tmp_path / ".shipopt-0123456789ab" / "new").mkdir(parents=True)

    write_results(tmp_path, {"a.csv": "1"}, command="lines")

    assert names(tmp_path) == {"a.csv", ".shipopt-0123456789ab"}
