"""Classical and robust answers side by side, on the two data sets that demo.R writes.

Usage: python examples/demo.py DIR     Reads DIR/sleep.csv and DIR/animals.csv, and writes DIR/python.txt.
"""

from __future__ import annotations

import csv
import sys
from pathlib import Path

import renyipair as rp

TITLES = {
    "sleep": "Extra hours of sleep on two drugs (R's datasets::sleep; Cushny and Peebles 1905, Student 1908)",
    "animals": "Log body and brain weights of 28 species (R's MASS::Animals; Rousseeuw and Leroy 1987)",
}
TESTS = ("means", "variances", "correlation")
LOW_WEIGHT = 0.5


def analyse(folder: Path, data_set: str) -> list[str]:
    """Prints the comparison, and returns its figures in full."""
    with open(folder / f"{data_set}.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    both = rp.compare([float(row["x"]) for row in rows], [float(row["y"]) for row in rows])
    light = [f"{row['name']} ({weight:.2g})" for row, weight in zip(rows, both.fit.weights) if weight < LOW_WEIGHT]
    print(f"{TITLES[data_set]}\n\n{both}\nWeights under {LOW_WEIGHT}: {', '.join(light) or 'none'}.\n")
    return [
        f"{data_set} {side[test].alpha:g} {test} {side[test].estimate:.17g} {side[test].statistic:.17g} "
        f"{side[test].pvalue:.17g}\n"
        for side in (both.classical, both.robust) for test in TESTS]


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    (folder / "python.txt").write_text("".join(line for name in TITLES for line in analyse(folder, name)))


if __name__ == "__main__":
    main()
