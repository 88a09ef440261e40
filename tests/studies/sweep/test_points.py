from dataclasses import replace

import pandas as pd
import pytest

from optimizer.errors import InputError
from optimizer.studies.sweep.points import points_in

RANGES = {"a": (0.78, 0.875), "b": (10.0, 20.0)}


def table_of(points, first=0):
    return pd.concat(map(pd.DataFrame, points.chunks(first)), ignore_index=True)


@pytest.mark.parametrize("samples", [1, 1000, 8193])
def test_any_number_of_samples_gives_that_many_distinct_rows_in_range(samples):
    table = table_of(points_in(RANGES, samples=samples, grid=None, seed=1))

    assert len(table.drop_duplicates()) == len(table) == samples
    assert all(table[key].between(*ends).all() for key, ends in RANGES.items())


def test_a_grid_reaches_both_ends_and_a_single_level_is_the_middle():
    table = table_of(points_in(RANGES, samples=None, grid=[3, 1], seed=1))

    assert table.to_numpy().tolist() == [[0.78, 15], [pytest.approx(0.8275), 15], [0.875, 15]]


@pytest.mark.parametrize("size", [{"samples": 100, "grid": None}, {"samples": None, "grid": 10}])
def test_the_points_depend_neither_on_the_chunks_nor_on_where_a_run_resumes(size):
    points = points_in(RANGES, seed=1, **size)
    whole, chunked = table_of(points), replace(points, chunk_rows=7)

    assert table_of(chunked).equals(whole)
    assert table_of(chunked, first=3).equals(whole[21:].reset_index(drop=True))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"samples": 0}, "samples = 0 must be"),
        ({"samples": 2.5}, "whole number"),
        ({"samples": 10**12}, "100,000,000"),
        ({"samples": 5, "grid": 5}, "not both"),
        ({"grid": [2, 3, 4]}, "one each for a, b"),
        ({"grid": 100_000}, "above the limit"),
        ({"seed": -1}, "seed = -1"),
    ],
)
def test_senseless_settings_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        points_in(RANGES, **({"samples": None, "grid": None, "seed": 1} | settings))
