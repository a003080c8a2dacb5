"""How well the default start resists outliers, and what choosing α from the data does to a test."""

import itertools
from typing import Any, Callable

import numpy as np
import renyipair as rp
from outliers import NEARER, PATTERNS, RHO, Pattern
from report import table
from targets import normal, percent, rejected, target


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


def selected(rng: np.random.Generator) -> None:
    def row(n: int) -> list[object]:
        x, y = normal(rng, 10_000, n, RHO)
        alphas = np.array([rp.select_alpha(a, b).alpha for a, b in zip(x, y)])

        def level_of(test: Callable[..., Any]) -> str:
            results = [test(x[alphas == a], y[alphas == a], axis=1, alpha=a) for a in np.unique(alphas)]
            return percent(rejected(np.concatenate([result.pvalue for result in results])))

        return [n, level_of(rp.means_test), level_of(rp.variances_test)]

    table("Error rate (%) on normal data when each sample is tested at the α that `select_alpha` chose for it",
          ["n", "means", "variances"], map(row, (15, 25, 100)))


SECTIONS = [outliers, clean, selected]
