"""Measures the level and power of the default tests, and how well the default start resists outliers."""

import argparse
import itertools
import sys
import warnings
from typing import Any, Callable, Iterable

import numpy as np
import renyipair as rp
from outliers import NEARER, PATTERNS, RHO, Pattern
from report import table
from scipy import stats

TESTS = {"means": rp.means_test, "variances": rp.variances_test, "correlation": rp.correlation_test}
CLASSICAL = {"means": "Paired t", "variances": "Morgan–Pitman", "correlation": "Pearson"}
missed: list[str] = []


def percent(share: float) -> str:
    return f"{100 * share:.1f}"


def span(shares: Iterable[float]) -> str:
    ordered = sorted(shares)
    return f"{percent(ordered[0])}–{percent(ordered[-1])}"


def target(met: bool, what: str) -> None:
    if not met:
        missed.append(what)


def normal(rng: np.random.Generator, samples: int, n: int, rho: float) -> tuple[Any, Any]:
    x, noise = rng.standard_normal((2, samples, n))
    return x, rho * x + np.sqrt(1 - rho**2) * noise


def rejected(result: Any) -> float:
    return float(np.mean(result.pvalue[~np.isnan(result.pvalue)] <= 0.05))


def level(rng: np.random.Generator) -> None:
    def row(n: int) -> list[object]:
        levels: dict[str, list[float]] = {}
        failed = []
        samples = 40_000 if n <= 301 else 20_000
        hardest = [(0.7, 0.9), (0.7, 0.99)]
        for alpha, rho in [(0.2, 0), (0.5, -0.6), (0.7, 0), *hardest] if n <= 301 else hardest:
            for name, test, null, alternative in [
                    ("means", "means", 0, "two-sided"), ("variances", "variances", 1, "two-sided"),
                    ("correlation", "correlation", rho, "two-sided"), ("one-sided", "correlation", rho, "less"),
                    ("means_variances", "means_variances", None, "two-sided"),
                    ("mean_vector", "mean_vector", (0, 0), "two-sided"),
                    ("covariance_matrix", "covariance_matrix", [[1, rho], [rho, 1]], "two-sided"),
                    ("covariance", "covariance", rho, "two-sided")]:
                # The default seed, so that the null table is the very one that users get.
                run = rp.power(n, (0, 0, 1, 1, rho), test, null=null, alternative=alternative, alpha=alpha,
                               n_simulations=samples)
                levels.setdefault(name, []).append(run.power * samples / (samples - run.n_failed))
                failed.append(run.n_failed / samples)
        for name, found in levels.items():
            target(name == "covariance" or 0.04 <= min(found) <= max(found) <= 0.06, f"level of {name} at n = {n}")
        target(max(failed) < 0.02, f"collapses at n = {n}")
        return [n, *(span(found) for found in levels.values()), percent(max(failed))]

    table("Level (%) of the default tests on normal data: the range over α and ρ",
          ["n", "means", "variances", "correlation", "correlation, one-sided", "means and variances", "mean vector",
           "covariance matrix", "covariance", "Collapsed, at most"],
          map(row, (9, 12, 15, 25, 50, 100, 300, 301, 5001)))


def outliers(rng: np.random.Generator) -> None:
    def ignored(pattern: Pattern, n: int, fraction: float, **options: Any) -> float:
        x, y = normal(rng, 4000, n, RHO)
        bad = round(fraction * n)
        x[:, :bad], y[:, :bad] = pattern(x[:, :bad], y[:, :bad], rng)
        fit = rp.fit(x, y, axis=1, **options)
        return float(np.mean((fit.status == "ok") & fit.outliers[:, :bad].all(axis=1)))

    def row(name: str, pattern: Pattern) -> list[object]:
        worst = [min(ignored(pattern, n, fraction) for n in (20, 30, 100)) for fraction in (0.1, 0.2, 0.3, 0.4)]
        target(name in NEARER or min(worst[:3]) >= 0.98, name)
        return [name, *map(percent, worst), percent(ignored(pattern, 30, 0.2, start="mle")),
                percent(ignored(pattern, 30, 0.2, alpha=0.5))]

    table("Samples (%) in which every outlier was flagged: the worst of n = 20, 30 and 100",
          ["Pattern", "10% outliers", "20%", "30%", "40%", '20%, n = 30, `start="mle"`', "20%, n = 30, α = 0.5"],
          itertools.starmap(row, {**PATTERNS, **NEARER}.items()))


def clean(rng: np.random.Generator) -> None:
    def changed(n: int) -> str:
        x, y = normal(rng, 100_000, n, RHO)
        robust, mle = (rp.fit(x, y, axis=1, start=start).params for start in ("robust", "mle"))
        share = np.mean(~np.isclose(robust, mle, rtol=0, atol=1e-6, equal_nan=True).all(axis=1))
        target(share < 0.005, f"clean data at n = {n}")
        return f"{100 * share:.3f}"

    sizes = (15, 19, 20, 25, 50, 100)
    table("Clean samples (%) whose fit the robust start changes", ["n", *map(str, sizes)],
          [["Changed", *map(changed, sizes)]])


def two_wild(x: Any, y: Any, rng: np.random.Generator) -> tuple[Any, Any]:
    return x, y + 10 * (np.arange(x.shape[1]) < 2)


def student(x: Any, y: Any, rng: np.random.Generator) -> tuple[Any, Any]:
    scale = np.sqrt(3 / rng.chisquare(3, x.shape))
    return x * scale, y * scale


SHAPES: dict[str, Pattern] = {
    "Normal": lambda x, y, rng: (x, y),
    "Two y moved by 10σ": two_wild,
    "Six y replaced by −999": lambda x, y, rng: (x, np.where(np.arange(x.shape[1]) < 6, -999, y)),
    "A tenth of y times 5": lambda x, y, rng: (x, y * np.where(rng.random(y.shape) < 0.1, 5, 1)),
    "Student's t, 3 df": student,
    "Lognormal": lambda x, y, rng: (np.exp(x), np.exp(y)),
}


def classical(test: str, x: Any, y: Any) -> float:
    """The classical test's rejection rate, by SciPy and the textbook formulas."""
    if test == "means":
        return rejected(stats.ttest_rel(x, y, axis=1))
    u, v = (x + y, x - y) if test == "variances" else (x, y)
    r, df = np.mean(stats.zscore(u, axis=1) * stats.zscore(v, axis=1), axis=1), x.shape[1] - 2
    return float(np.mean(2 * stats.t.sf(np.abs(r) * np.sqrt(df / (1 - r**2)), df) <= 0.05))


def shapes(rng: np.random.Generator) -> None:
    def rates(test: str, shape: Pattern, effect: bool) -> list[float]:
        x, y = normal(rng, 10_000, 25, (0.5 if effect else 0) if test == "correlation" else RHO)
        if effect:
            y = y + 0.5 if test == "means" else 1.6 * y if test == "variances" else y
        x, y = shape(x, y, rng)
        # Each group of samples has rearrangements of its own, so that their luck averages out.
        permuted = np.mean([
            rejected(TESTS[test](x[k::100], y[k::100], axis=1, method="permutation", n_resamples=199, seed=k))
            for k in range(100)])
        return [classical(test, x, y), *(rejected(TESTS[test](x, y, axis=1, alpha=a)) for a in (0.2, 0.5)), permuted]

    for test in TESTS:
        table(f"Test of {test} at n = 25: level / power (%)",
              ["Data", CLASSICAL[test], "Default", "α = 0.5", "Permutation"],
              ([name, *(f"{percent(null)} / {100 * power:.0f}"
                        for null, power in zip(rates(test, shape, False), rates(test, shape, True)))]
               for name, shape in SHAPES.items()))


def selected(rng: np.random.Generator) -> None:
    def row(n: int) -> list[object]:
        x, y = normal(rng, 10_000, n, RHO)
        alphas = np.array([rp.select_alpha(a, b).alpha for a, b in zip(x, y)])

        def level_of(test: Callable[..., Any], method: str) -> str:
            results = [test(x[alphas == a], y[alphas == a], axis=1, alpha=a, method=method) for a in np.unique(alphas)]
            return percent(np.mean(np.concatenate([result.pvalue for result in results]) <= 0.05))

        return [n, *(level_of(test, method) for test in (rp.means_test, rp.variances_test)
                     for method in ("auto", "asymptotic"))]

    table("Level (%) on normal data when each sample is tested at the α that `select_alpha` chose for it",
          ["n", "means", "means, asymptotic", "variances", "variances, asymptotic"], map(row, (15, 25, 100)))


def main() -> int:
    sections = {section.__name__: section for section in (level, outliers, clean, shapes, selected)}
    parser = argparse.ArgumentParser(prog="build/validate", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=f"any of {', '.join(sections)}; all by default")
    chosen = parser.parse_args().sections or list(sections)
    if set(chosen) - set(sections):
        parser.error(f"the sections are {', '.join(sections)}")
    warnings.simplefilter("ignore", rp.RenyiWarning)
    for name in chosen:
        sections[name](np.random.default_rng(0))
    print("\nTargets missed: " + ("; ".join(missed) or "none"))
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
