"""The default tests on normal data: their level, with far outliers too, their size far in the tail, and their power."""

from typing import Any

import numpy as np
import peers
import renyipair as rp
from kinds import spoilt
from outliers import PATTERNS, RHO
from report import table
from scipy import optimize, stats
from targets import normal, percent, rejected, span, target

FOUR = ["means", "variances", "correlation", "means and variances"]


def four_levels(x: Any, y: Any, rho: float, alpha: float) -> list[float]:
    options: dict[str, Any] = {"alpha": alpha, "axis": 1}
    return [rejected(rp.means_test(x, y, **options)), rejected(rp.variances_test(x, y, **options)),
            rejected(rp.correlation_test(x, y, rho=rho, **options)), rejected(rp.means_variances_test(x, y, **options))]


def level(rng: np.random.Generator) -> None:
    def row(alpha: float, n: int) -> list[object]:
        samples = min(60_000, 20_000_000 // n)
        found = np.array([four_levels(*normal(rng, samples, n, rho), rho, alpha) for rho in (0, 0.9)]).T
        target(n < 25 and alpha > 0.2 or 0.04 <= found.min() <= found.max() <= 0.06, f"level at α = {alpha}, n = {n}")
        return [alpha, n, *map(span, found)]

    table("Level (%) on normal data: the range over ρ = 0 and 0.9", ["α", "n", *FOUR],
          (row(alpha, n) for alpha, sizes in ((0.2, (5, 6, 8, 12, 25, 100, 1000)), (0.5, (10, 25, 100, 1000)))
           for n in sizes))


def contaminated(rng: np.random.Generator) -> None:
    patterns = {**PATTERNS, "−999 in both": lambda x, y, rng: (-999, -999)}
    # A test of means cannot see a pair that moves along y = x, and need not.
    patterns = {name: patterns[name] for name in (
        "One cluster at 1000σ", "y alone, 15σ to 30σ either way", "−999 in y", "−999 in both", "−999 in either or both",
        "1e30 in either or both")}

    def row(alpha: float, n: int, share: float) -> list[object]:
        x, y = normal(rng, 40_000, n, RHO)
        found = np.array([four_levels(*spoilt(share, each)(x, y, rng), RHO, alpha) for each in patterns.values()]).T
        target(0.04 <= found.min() <= found.max() <= 0.06, f"level with {share:.0%} outliers at α = {alpha}, n = {n}")
        return [alpha, n, f"{share:.0%}", *map(span, found)]

    table(f"Level (%) with far outliers or codes: the range over {len(patterns)} patterns",
          ["α", "n", "Outliers", *FOUR],
          (row(*cell) for cell in ((0.2, 20, 0.1), (0.2, 20, 0.3), (0.2, 100, 0.3), (0.5, 25, 0.1), (0.5, 25, 0.3),
                                   (0.5, 100, 0.3))))


def tails(rng: np.random.Generator) -> None:
    """A standardised normal sample is independent of its mean and its slope, which are Student's t.

    So for means an interval gives the chance of rejection exactly. A slope is drawn from far in its tail, and weighted.
    """
    reach, batch, nominal = 6.5, 50_000, (1e-4, 1e-6)
    scores = np.linspace(0, reach, 400)

    def of_means(x: Any, alpha: float) -> list[float]:
        result, df = rp.means_test(x, alpha=alpha, axis=1), x.shape[1] - 1
        intervals = (result.confidence_interval(1 - size) for size in nominal)
        return [np.mean(stats.t.cdf(low * np.sqrt(df), df) + stats.t.sf(high * np.sqrt(df), df))
                for low, high in intervals]

    def sizes(n: int) -> Any:
        x, y = (stats.zscore(column, axis=1) for column in normal(rng, batch, n, 0))
        y = stats.zscore(y - x * (x * y).mean(axis=1, keepdims=True), axis=1)
        z = rng.uniform(0, reach, batch)
        known = np.arcsinh(stats.t.isf(stats.norm.sf(scores), n - 2) / np.sqrt(n - 2))
        y += np.sinh(np.interp(z, scores, known))[:, None] * x

        def of_correlation(alpha: float) -> list[float]:
            pvalues = rp.correlation_test(x, y, alpha=alpha, axis=1).pvalue
            return [np.mean(2 * reach * stats.norm.pdf(z) * (pvalues <= size)) for size in nominal]

        found = [each for alpha in (0.2, 0.5) for each in (of_means(x, alpha), of_correlation(alpha))]
        return np.array(found) / nominal

    def row(n: int) -> list[object]:
        found = np.mean([sizes(n) for _ in range(max(2, min(60, 1200 // n)))], axis=0)
        target(found.max() <= 3, f"size far in the tail at n = {n}")
        return [n, *(f"{high:.1f} / {low:.1f}" for high, low in found)]

    table("Size on normal data at a nominal 1e-4 / 1e-6, in times nominal",
          ["n", "means", "correlation and variances", "means, α = 0.5", "correlation and variances, α = 0.5"],
          map(row, (6, 8, 10, 15, 25, 50, 100, 300)))


def power(rng: np.random.Generator) -> None:
    def found(test: str, n: int) -> float:
        x, y = normal(rng, 40_000, n, 0)

        def moved(effect: float) -> tuple[Any, Any]:
            return (x + effect, y) if test == "means" else (x, y + effect * x)

        classical = peers.paired_t if test == "means" else peers.pearson
        effect = optimize.brentq(lambda e: rejected(classical(*moved(e))) - 0.8, 0, 20, xtol=1e-4, rtol=1e-3)
        share = rejected((rp.means_test if test == "means" else rp.correlation_test)(*moved(effect), axis=1))
        allowed = (0.1 if n < 15 else 0.04) if test == "means" else 1 if n < 5 else 0.15 if n < 15 else 0.09
        target(share >= 0.8 - allowed, f"power of {test} at n = {n}")
        return share

    sizes = (4, 5, 8, 15, 20, 25, 40, 100)
    table("Power (%) on normal data, where the classical test has 80%", ["n", *map(str, sizes)],
          ([name, *(percent(found(test, n)) for n in sizes)]
           for test, name in (("means", "means"), ("correlation", "correlation and variances"))))


SECTIONS = [level, contaminated, tails, power]
