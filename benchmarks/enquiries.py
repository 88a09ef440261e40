"""Seeded, ordinary enquiries: does each ship that the search offers pass her own outline?

python benchmarks/enquiries.py [COUNT [SEED]]
"""

import sys
from pathlib import Path

import pandas as pd
from _timing import report

import optimizer

sys.path.append(str(Path(__file__).parents[1]))
from tests.studies.outline.enquiries import agreement, chosen_and_ends, enquiry, searched


def ships(count: int, seed: int) -> tuple[pd.DataFrame, list[str]]:
    """A row for the chosen design and each end of every front, and the enquiries with no front."""
    rows, blocked = [], []
    for number in range(count):
        tables = enquiry(number, seed)
        try:
            result = searched(tables)
        except optimizer.InfeasibleError as error:
            blocked.append(" ".join(str(error).split("\nIt is held")[0].split()[:40]))
            continue
        for design in chosen_and_ends(result):
            try:
                found = agreement(result, design)
            except optimizer.InputError as error:
                found = {"missed": f"not drawn: {error}"}
            rows.append({"enquiry": tables["name"], "design": design} | found)
    return pd.DataFrame(rows), blocked


def main(count: int = 108, seed: int = 0) -> int:
    table, blocked = ships(count, seed)
    failed, errors = table[table["missed"] != ""], table.iloc[:, 3:].abs()
    print(f"{count} enquiries, of which {len(blocked)} have no design; {len(table)} ships.")
    print(*blocked, *(" ".join(map(str, row[:3])) for row in failed.to_numpy()), sep="\n")
    print("The search less the outline, unsigned:")
    print(errors.agg(["median", "max"]).round(3).to_string())
    met = [
        report("Enquiries with a front", count - len(blocked), least=min(90, count)),
        report("Ships that are not drawn, or miss a criterion but strength", len(failed), most=0),
        report("GM, median error in m", errors["gm_m"].median(), most=0.1),
        report("GM, worst error in m", errors["gm_m"].max(), most=0.3),
        report("Ballast volume, worst error in %", errors["ballast_pct"].max(), most=3.0),
    ]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
