import io
import logging
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pytest

import optimizer
from optimizer.studies import workers
from optimizer.studies.sweep import plan, points

SETTINGS = {"samples": 300, "keep": ["mcr_kw", "cargo_t"]}
STORED = Path(__file__).parents[2] / "stored"


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(points, "CHUNK_ROWS", 64)


@pytest.fixture
def whole(tmp_path):
    return optimizer.sweep("vlcc_exercise", out=tmp_path / "whole", **SETTINGS).path.read_bytes()


def interrupted(folder):
    def stop(share):
        if share >= 0.4:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        optimizer.sweep("vlcc_exercise", out=folder, progress=stop, **SETTINGS)


@pytest.mark.parametrize("parquet", [False, True])
def test_a_file_holds_what_evaluate_gives(tmp_path, parquet):
    result = optimizer.sweep("vlcc_exercise", samples=150, out=tmp_path, parquet=parquet)

    pd.testing.assert_frame_equal(result.table, optimizer.sweep("vlcc_exercise", samples=150).table)
    pd.testing.assert_frame_equal(result.table, optimizer.evaluate("vlcc_exercise", result.table))
    assert result.feasible_rows == result.table["feasible"].sum()
    assert {path.name for path in tmp_path.iterdir()} == {result.path.name, ".shipopt.json"}


def test_workers_change_nothing(tmp_path, whole):
    assert (
        optimizer.sweep("vlcc_exercise", out=tmp_path, workers=2, **SETTINGS).path.read_bytes()
        == whole
    )


def test_a_cluster_changes_nothing(tmp_path, whole, scheduler):
    result = optimizer.sweep("vlcc_exercise", out=tmp_path, scheduler=scheduler, **SETTINGS)

    assert result.path.read_bytes() == whole


def test_fronts_on_a_cluster_are_those_solved_here(scheduler):
    quick = ["search.generations=2", "search.population=12", "search.polish=false"]
    study = ["sensitivity.samples=16", "sensitivity.fronts={draught_m=[20, 21]}"]
    scenario = optimizer.load_scenario("vlcc_exercise", overrides=quick + study)

    there = optimizer.sensitivity(scenario, scheduler=scheduler).fronts

    pd.testing.assert_frame_equal(there, optimizer.sensitivity(scenario).fronts)


@pytest.mark.parametrize(
    ("lost", "words"), [("worker", "lost its last worker"), ("scheduler", "scheduler at .* lost")]
)
def test_a_sweep_that_loses_its_cluster_says_so_and_resumes(
    lost, words, tmp_path, whole, monkeypatch, caplog
):
    distributed = pytest.importorskip("distributed")
    timeouts = pytest.importorskip("dask").config.get("distributed.comm.timeouts")
    monkeypatch.setattr(workers, "NEXT_WORKER_S", 0)
    monkeypatch.setattr(logging.getLogger("distributed.client"), "handlers", [caplog.handler])
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address=None,
        local_directory=str(tmp_path),
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        victim = cluster.scheduler if lost == "scheduler" else cluster.workers[0]

        def lose(_share):
            cluster.sync(victim.close)
            if lost == "scheduler":
                monkeypatch.setattr(workers, "ANSWER_S", 0.1)
                monkeypatch.setitem(timeouts, "connect", "0.1s")  # For closing the cluster.

        with pytest.raises(optimizer.ShipoptError, match=f"{words}.* Finished chunks are kept"):
            optimizer.sweep(
                "vlcc_exercise",
                out=tmp_path,
                scheduler=cluster.scheduler_address,
                progress=lose,
                **SETTINGS,
            )

    assert [record for record in caplog.records if record.name == "distributed.client"] == []
    result = optimizer.sweep("vlcc_exercise", out=tmp_path, **SETTINGS)
    assert (result.resumed_rows >= 64, result.path.read_bytes()) == (True, whole)


def test_an_interrupted_sweep_resumes(tmp_path, whole):
    interrupted(tmp_path / "cut")

    result = optimizer.sweep("vlcc_exercise", out=tmp_path / "cut", **SETTINGS)

    assert result.resumed_rows == 128
    assert result.path.read_bytes() == whole


def test_a_chunk_that_was_cut_short_is_computed_again(tmp_path, whole):
    interrupted(tmp_path / "cut")
    last = max((tmp_path / "cut").glob("*/chunk-*.csv"))
    last.write_bytes(last.read_bytes()[:-9])

    result = optimizer.sweep("vlcc_exercise", out=tmp_path / "cut", **SETTINGS)

    assert result.resumed_rows == 64
    assert result.path.read_bytes() == whole


def test_a_changed_scenario_is_refused_until_a_restart(tmp_path):
    interrupted(tmp_path)
    changed = optimizer.load_scenario("vlcc_exercise", overrides=["margins.sea_pct=20"])

    with pytest.raises(optimizer.InputError, match=r"margins.sea_pct was 15.0 and is now 20.0"):
        optimizer.sweep(changed, out=tmp_path, **SETTINGS)

    assert optimizer.sweep(changed, out=tmp_path, restart=True, **SETTINGS).resumed_rows == 0
    assert not (tmp_path / "sweep.partial").exists()


@pytest.mark.parametrize("restart", [False, True])
def test_what_a_user_changed_or_put_among_the_chunks_is_kept(tmp_path, whole, restart):
    interrupted(tmp_path / "cut")
    chunks = tmp_path / "cut" / "sweep.partial"
    edited = min(chunks.glob("chunk-*.csv"))
    edited.write_text("edited")
    (chunks / "chunk-notes.txt").write_text("notes")
    with (chunks / "settings.json").open("a") as settings:
        settings.write("\n")

    result = optimizer.sweep("vlcc_exercise", out=chunks.parent, restart=restart, **SETTINGS)

    assert result.path.read_bytes() == whole
    kept = {f"{edited.stem}.kept.csv", "settings.kept.json"}
    assert {path.name for path in chunks.iterdir()} == {*kept, "chunk-notes.txt"}
    assert all(f"kept as {name}" in " ".join(result.warnings) for name in kept)
    assert optimizer.sweep("vlcc_exercise", out=chunks.parent, samples=8).rows == 8


def test_a_chunk_that_changes_during_the_sweep_is_not_joined(tmp_path):
    def edit(_share):
        min(tmp_path.glob("*/chunk-*.csv")).write_text("edited")

    with pytest.raises(optimizer.OutputError, match=r"000000\.csv was changed.*to resume"):
        optimizer.sweep("vlcc_exercise", out=tmp_path, progress=edit, **SETTINGS)
    assert not (tmp_path / "sweep.csv").exists()


def test_an_edited_result_is_kept(tmp_path):
    optimizer.sweep("vlcc_exercise", out=tmp_path, samples=8).path.write_text("edited")

    result = optimizer.sweep("vlcc_exercise", out=tmp_path, samples=8, restart=True)

    assert (tmp_path / "sweep.kept.csv").read_text() == "edited"
    assert "kept as sweep.kept.csv" in result.warnings[-1]


def test_a_second_sweep_is_refused_at_its_start_and_spoils_nothing(tmp_path, whole):
    def start_another(_share):
        with ThreadPoolExecutor(1) as pool:
            other = pool.submit(optimizer.sweep, "vlcc_exercise", out=tmp_path, restart=True)
        assert "A sweep is running in" in str(other.exception())

    result = optimizer.sweep("vlcc_exercise", out=tmp_path, progress=start_another, **SETTINGS)

    assert result.path.read_bytes() == whole


def test_csv_alone_is_streamed_and_writes_no_file(shipopt):
    text = shipopt("sweep", "vlcc_exercise", "--grid", "5,5,4", "--csv").stdout

    assert pd.read_csv(io.StringIO(text))["block_coefficient"].nunique() == 4
    assert not list(Path().iterdir())
    assert (
        shipopt("sweep", "vlcc_exercise", "--grid", "5,5,4", "--csv", "--out", "o").stdout == text
    )
    assert Path("o/sweep.csv").read_text() == text


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["vlcc_standard"], "nothing to sweep"),
        (["vlcc_exercise", "--keep", "mcr"], "Did you mean"),
        (["vlcc_exercise", "--samples", 10**9], "100,000,000"),
    ],
)
def test_senseless_settings_are_refused(shipopt, arguments, words):
    assert words in shipopt("sweep", *arguments, status=2).stderr


@pytest.mark.parametrize("release", ["0b8c432", "0d0459d"])
def test_a_sweep_that_a_release_left_unfinished_keeps_its_rows_apart(shipopt, release):
    shutil.copytree(STORED / "unfinished-sweeps" / release, "out")
    old = pd.concat(map(pd.read_csv, sorted(Path("out").glob("*/*.csv"))), ignore_index=True)
    command = (
        "sweep",
        STORED / "format-1/inputs/vlcc.toml",
        "--samples",
        16,
        "--keep",
        "mcr_kw,gm_m",
    )

    said = shipopt(*command, "--out", "out").stderr
    shipopt(*command, "--out", "fresh")

    assert f"8 rows are kept in {Path('out/sweep.kept.csv')}, and the sweep starts again" in said
    assert Path("out/sweep.csv").read_bytes() == Path("fresh/sweep.csv").read_bytes()
    assert not Path("out/sweep.partial").exists()
    shipopt(*command, "--out", "out")
    pd.testing.assert_frame_equal(pd.read_csv("out/sweep.kept.csv"), old)


def test_rows_of_other_code_are_not_resumed_although_the_version_is_the_same(
    tmp_path, whole, monkeypatch
):
    code = tmp_path / "optimizer" / "studies" / "sweep" / "plan.py"
    code.parent.mkdir(parents=True)
    monkeypatch.setattr(plan, "__file__", code)
    (tmp_path / "optimizer" / "fleet.toml").write_text("steel = 1.0")
    interrupted(tmp_path / "cut")
    (tmp_path / "optimizer" / "fleet.toml").write_text("steel = 1.1")

    result = optimizer.sweep("vlcc_exercise", out=tmp_path / "cut", **SETTINGS)

    assert (result.resumed_rows, result.path.read_bytes()) == (0, whole)
    assert len(pd.read_csv(tmp_path / "cut" / "sweep.kept.csv")) == 128
