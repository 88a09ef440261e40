import numpy as np
import pandas as pd

from optimizer.files.results.csv_text import csv_bytes, write_chunks


def test_every_float_is_read_back_to_its_last_bit():
    bits = np.random.default_rng(1).integers(0, 2**64, (2000, 3), dtype=np.uint64)
    frame = pd.DataFrame(bits.view(np.float64), columns=list("abc"))
    frame.loc[0], frame.loc[1, "c"] = np.nan, -np.inf

    rows = [line.split(",") for line in csv_bytes(frame).decode().splitlines()[1:]]

    np.testing.assert_array_equal([[float(cell or "nan") for cell in row] for row in rows], frame)


def test_other_kinds_of_column_are_written_as_pandas_writes_them():
    frame = pd.DataFrame(
        {
            "words, quoted": pd.array(['a "b"', "c,\nd", None], dtype="str"),
            "whole": pd.array([-1, None, 3], dtype="Int64"),
            "x": [0.5, np.nan, 3.0],
            "flag": [True, False, True],
            "short": np.float32([0.1, np.nan, -2.0]),
            "date": pd.to_datetime(["2028-01-02", None, "2029-03-04"]),
            "kind": pd.Categorical(["b", None, "a"]),
            "mixed": [1, None, [2, 3]],
        }
    )

    for part in (frame, frame[["x"]], frame.head(0)):
        assert csv_bytes(part).decode() == part.to_csv(index=False, lineterminator="\n")


def test_a_long_table_gets_its_byte_order_mark_for_a_late_word(tmp_path):
    chunks = [pd.DataFrame({"yard": [name]}) for name in ("Ulsan", "울산")]

    write_chunks(tmp_path / "plain.csv", lambda: chunks[:1])
    write_chunks(tmp_path / "marked.csv", lambda: chunks)

    assert (tmp_path / "plain.csv").read_bytes() == b"yard\nUlsan\n"
    assert (tmp_path / "marked.csv").read_bytes() == "yard\nUlsan\n울산\n".encode("utf-8-sig")
