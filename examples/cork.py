"""The cork example of Jaenada, Castilla, Martin and Pardo: Rao's (1948) bark deposits, east side against south.

Usage: python examples/cork.py FILE     A CSV file with the columns tree, north, east, south and west.
"""

from __future__ import annotations

import sys
from typing import Any, Callable

import numpy as np

import renyipair as rp

PAPERS_OUTLIERS = (16, 18)
TESTS: tuple[Callable[..., rp.TestResult], ...] = (rp.means_test, rp.variances_test)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    trees: Any = np.genfromtxt(sys.argv[1], delimiter=",", names=True)
    east, south = np.log(trees["east"]), np.log(trees["south"])
    print(rp.normality_test(east, south))

    print("\nClassical tests of log east against log south")
    rest = ~np.isin(trees["tree"], PAPERS_OUTLIERS)
    for title, x, y in [("All trees", east, south), ("Without trees 16 and 18", east[rest], south[rest])]:
        paired, pitman = rp.means_test(x, y, alpha=0), rp.variances_test(x, y, alpha=0)
        print(
            f"{title:<25}paired t = {paired.statistic:.4f} (p {paired.pvalue:.4f})   "
            f"Morgan-Pitman t = {pitman.statistic:.4f} (p {pitman.pvalue:.4f})")

    print("\nRobust p-values with all trees: as in the paper, and by default. alpha is the tuning parameter.")
    print("alpha   means: paper  default   variances: paper  default")
    for alpha in (0.1, 0.2, 0.3, 0.5, 0.7):
        means, variances = (
            f"{test(east, south, alpha=alpha, start='mle', method='asymptotic').pvalue:.4f}   "
            f"{test(east, south, alpha=alpha).pvalue:.4f}" for test in TESTS)
        print(f"{alpha:<5}{means:>24}{variances:>28}")

    weights = rp.fit(east, south, 0.5).weights
    lightest = ", ".join(f"tree {trees['tree'][i]:.0f} ({weights[i]:.2g})" for i in np.argsort(weights)[:3])
    print(f"\nLeast weight at alpha = 0.5: {lightest}.")


if __name__ == "__main__":
    main()
