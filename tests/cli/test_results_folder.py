"""What the commands do to the files that are in their folder."""

import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from optimizer.errors import OutputError
from optimizer.files.results import staging
from optimizer.files.results.writing import write_results
from optimizer.report.optimization import page as optimization

STORED = Path(__file__).parents[1] / "stored" / "format-1"
OWN_TABLE = "note,value\nmeasured on board,0.21\n"
SMALL_STUDY = ("--set", "sensitivity.samples=16", "--set", "sensitivity.inputs.speed_knots=[14,16]")


@pytest.fixture
def stored(tmp_path):
    """An optimization's folder that has no record of what was written."""
    (tmp_path / "k").mkdir()
    for name in ("run.json", "pareto.csv"):
        shutil.copy(STORED / name, tmp_path / "k")
    return tmp_path / "k"


@pytest.mark.parametrize(
    ("arguments", "names"),
    [
        (("lines", "ust_atlantic"), ["added_mass.csv"]),
        (("waves", "kim_a", "--froude", 0.3), ["crossings.csv"]),
        (("sensitivity", "vlcc_standard", *SMALL_STUDY), ["fronts.csv", "contours.csv"]),
    ],
)
def test_a_users_table_with_the_name_of_an_optional_result_stays(shipopt, arguments, names):
    for name in names:
        Path(name).write_text(OWN_TABLE)

    shipopt(*arguments, "--out", ".")

    assert {Path(name).read_text() for name in names} == {OWN_TABLE}


def test_a_report_that_is_not_on_record_is_kept_once(shipopt, stored):
    (stored / "report.html").write_text("earlier")

    assert "kept as report.kept.html" in shipopt("report", "k").stderr
    assert shipopt("report", "k/run.json").stderr == ""

    assert (stored / "report.kept.html").read_text() == "earlier"
    assert len(list(stored.glob("*.html"))) == 2


def test_no_run_ends_while_a_report_is_drawn_from_the_one_before(shipopt, stored, monkeypatch):
    def page(_result):
        with ThreadPoolExecutor(1) as pool:
            other = pool.submit(write_results, stored, {"run.json": ""}, command="optimize")
        assert isinstance(other.exception(), OutputError)
        return "drawn"

    monkeypatch.setattr(staging, "WAIT_S", 0)
    monkeypatch.setattr(optimization, "page", page)

    shipopt("report", "k")

    assert (stored / "report.html").read_text() == "drawn"


def test_a_kept_record_is_not_drawn_with_a_later_front(shipopt, stored):
    kept = shutil.copy(stored / "run.json", stored / "run.kept.json")

    assert "kept from an earlier run" in shipopt("report", kept, status=2).stderr


def test_a_sweep_leaves_that_of_the_other_format(shipopt):
    for options in ((), ("--parquet",)):
        shipopt("sweep", "vlcc_exercise", "--samples", 8, "--out", "s", *options)

    assert sorted(path.name for path in Path("s").glob("sweep*")) == ["sweep.csv", "sweep.parquet"]


def test_a_workbook_that_the_disk_cannot_take_is_named(tmp_path):
    resource = pytest.importorskip("resource")
    (tmp_path / "mine.csv").write_text("V\n" + "14\n" * 20)
    command = ["evaluate", "vlcc_standard", "--designs", "mine.csv", "--xlsx", "--out", "out"]

    run = subprocess.run(
        [sys.executable, "-B", "-m", "optimizer", *command],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000)),
    )

    assert run.returncode == 2
    assert run.stderr.splitlines()[-1].startswith("Cannot write to out/designs.xlsx: ")
    assert not (tmp_path / "out").exists()
