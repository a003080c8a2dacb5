"""The default tests on normal data: their level, with far outliers too, their size far in the tail, and their power."""

from functools import partial
from typing import Any, Callable

import numpy as np
import peers
import renyipair as rp
from kinds import spoilt
from outliers import PATTERNS, RHO
from report import table
from scipy import optimize, stats
from targets import normal, percent, rejected, span, target

SEVEN = ["means", "variances", "correlation", "means and variances", "covariance", "mean vector", "covariance matrix"]


def true_nulls(rho: float) -> list[Callable[..., Any]]:
    """The seven tests, each of the null that holds for standard normal pairs with this correlation."""
    return [
        rp.means_test, rp.variances_test, partial(rp.correlation_test, rho=rho), rp.means_variances_test,
        partial(rp.covariance_test, covariance=rho), partial(rp.mean_vector_test, means=(0, 0)),
        partial(rp.covariance_matrix_test, matrix=[[1, rho], [rho, 1]])]


def seven_levels(x: Any, y: Any, rho: float, alpha: float) -> list[float]:
    return [rejected(test(x, y, alpha=alpha, axis=1)) for test in true_nulls(rho)]


def level(rng: np.random.Generator) -> None:
    def row(alpha: float, n: int) -> list[object]:
        samples = min(60_000, 20_000_000 // n)
        found = np.array([seven_levels(*normal(rng, samples, n, rho), rho, alpha) for rho in (0, 0.9)]).T
        for name, levels in zip(SEVEN, found):
            least, most = (0.04, 0.06) if name == "means" else (0.033, 0.065 if alpha <= 0.2 else 0.075)
            met = least <= levels.min() and levels.max() <= most
            target(met or (n < 9 and name != "means"), f"level of {name} at α = {alpha}, n = {n}")
        return [alpha, n, *map(span, found)]

    sizes = {0.1: (5, 9, 25), 0.2: (5, 9, 15, 25, 100, 1000), 0.5: (5, 9, 17, 25, 100), 0.7: (5, 9, 12, 17, 25, 100)}
    table("Error rate (%) on normal data: the range over ρ = 0 and 0.9", ["α", "n", *SEVEN],
          (row(alpha, n) for alpha in sizes for n in sizes[alpha]))


def contaminated(rng: np.random.Generator) -> None:
    patterns = {**PATTERNS, "−999 in both": lambda x, y, rng: (-999, -999)}
    # A test of means cannot see a pair that moves along y = x, and need not.
    patterns = {name: patterns[name] for name in (
        "One cluster at 1000σ", "y alone, 15σ to 30σ either way", "−999 in y", "−999 in both", "−999 in either or both",
        "1e30 in either or both")}

    def row(alpha: float, n: int, share: float) -> list[object]:
        x, y = normal(rng, 40_000, n, RHO)
        found = np.array([seven_levels(*spoilt(share, each)(x, y, rng), RHO, alpha) for each in patterns.values()]).T
        for name, levels in zip(SEVEN, found):
            target(0.033 <= levels.min() and levels.max() <= 0.065,
                   f"level of {name} with {share:.0%} outliers at α = {alpha}, n = {n}")
        return [alpha, n, f"{share:.0%}", *map(span, found)]

    table(f"Error rate (%) with far outliers or codes: the range over {len(patterns)} patterns",
          ["α", "n", "Outliers", *SEVEN],
          (row(*cell) for cell in ((0.2, 20, 0.1), (0.2, 20, 0.3), (0.2, 100, 0.3), (0.5, 25, 0.1), (0.5, 25, 0.3),
                                   (0.5, 100, 0.3))))


def near_outliers(rng: np.random.Generator) -> None:
    def row(shift: int) -> list[object]:
        d = rng.standard_normal((40_000, 30)) + shift * (np.arange(30) < 3)
        return [f"{shift}σ", *(percent(rejected(rp.means_test(d, axis=1, alpha=alpha))) for alpha in (0, 0.2, 0.5))]

    table("Rejections (%) of the bulk's true mean when 3 of 30 differences are shifted",
          ["Shift", "Paired t", "α = 0.2", "α = 0.5"], map(row, (4, 6, 8)))


def tails(rng: np.random.Generator) -> None:
    """A whitened normal sample is independent of its two means and of the three numbers of its Cholesky factor.

    Those that a test looks at are drawn from much further out than they would lie, and each sample is weighted for it.
    """
    batch, nominal, spread = 50_000, (1e-4, 1e-6), 3.0
    looked_at = [[0], [3], [3], [0, 3], [2, 3, 4], [0, 1], [2, 3, 4]]
    grid = np.linspace(-8, 8, 801)

    def sizes(n: int, which: int) -> Any:
        a, b = (stats.zscore(column, axis=1) for column in normal(rng, batch, n, 0))
        b = stats.zscore(b - a * (a * b).mean(axis=1, keepdims=True), axis=1)
        scale = np.where(np.isin(range(5), looked_at[which]), spread, 1)[:, None, None]
        z = scale * rng.standard_normal((5, batch, 1))
        weights = np.prod(scale * np.exp((z**2 / scale**2 - z**2) / 2), axis=0)[:, 0]
        first, second = (np.interp(each, grid, stats.chi.ppf(stats.norm.cdf(grid), df))
                         for each, df in ((z[2], n - 1), (z[4], n - 2)))
        u, v = (z[0] + first * a) / np.sqrt(n), (z[1] + z[3] * a + second * b) / np.sqrt(n)
        # The tests of equal means and variances look at u as the difference.
        rho = RHO * (SEVEN[which] == "covariance")
        x, y = (v + u, v - u) if which in (0, 1, 3) else (u, rho * u + np.sqrt(1 - rho**2) * v)
        found = [true_nulls(rho)[which](x, y, alpha=alpha, axis=1).pvalue for alpha in (0.2, 0.5)]
        return [[np.mean(weights * (pvalues <= size)) / size for size in nominal] for pvalues in found]

    def rows(n: int) -> list[list[object]]:
        found = np.array([np.mean([sizes(n, which) for _ in range(max(2, 200 // n))], axis=0) for which in range(7)])
        for name, each in zip(SEVEN, found):
            target(each[0].max() <= 3, f"size of {name} far in the tail at n = {n}")
        return [[alpha, n, *(f"{high:.1f} / {low:.1f}" for high, low in found[:, i])]
                for i, alpha in enumerate((0.2, 0.5))]

    table("Size on normal data at a nominal 1e-4 / 1e-6, in times nominal", ["α", "n", *SEVEN],
          sorted((row for n in (6, 10, 15, 25, 100) for row in rows(n)), key=lambda row: str(row[0])))


def power(rng: np.random.Generator) -> None:
    def found(test: str, n: int) -> float:
        x, y = normal(rng, 60_000, n, 0)

        def moved(effect: float) -> tuple[Any, Any]:
            return (x + effect, y) if test == "means" else (x, y + effect * x)

        classical = peers.paired_t if test == "means" else peers.pearson
        effect = optimize.brentq(lambda e: rejected(classical(*moved(e))) - 0.8, 0, 20, xtol=1e-4, rtol=1e-3)
        u, v = moved(effect)
        # Morgan and Pitman's test of u + v against u − v is Pearson's of u and v.
        share = rejected(getattr(rp, f"{test}_test")(*((u + v, u - v) if test == "variances" else (u, v)), axis=1))
        target(share >= (0.76 if test == "means" else 0.62 if n < 15 else 0.71), f"power of {test} at n = {n}")
        return share

    sizes = (5, 8, 15, 25, 40, 100)
    table("Power (%) on normal data, where the classical test has 80%", ["n", *map(str, sizes)],
          ([test, *(percent(found(test, n)) for n in sizes)] for test in SEVEN[:3]))


SECTIONS = [level, contaminated, near_outliers, tails, power]
