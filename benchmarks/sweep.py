"""Time and memory of `shipopt sweep` at two sizes, whole process, with every column."""

import sys

from _timing import measured, report

SMALL, LARGE = 50_000, 500_000


def main() -> int:
    met = []
    for options in ((), ("--parquet",), ("--parquet", "--workers", "2")):
        sweep = ("sweep", "vlcc_exercise", *options, "--samples")
        (short, little), (long, much) = (measured(*sweep, str(size)) for size in (SMALL, LARGE))
        print(f"{' '.join(options) or 'CSV'}: {short:.1f} s, {little:.0f} MB; then {long:.1f} s")
        met += [
            report("  Time, for ten times the designs", long / short, most=11.0),
            report("  Memory, for ten times the designs", much / little, most=1.1),
            report("  Megabytes a process", much, most=1000.0),
        ]
    return not all(met)


if __name__ == "__main__":
    sys.exit(main())
