"""Whole studies: level and power of the tests of changes and of repeated measures, and the effect size's interval."""

from typing import Any, Callable, NamedTuple

import numpy as np
import renyipair as rp
from kinds import LIKE, Draw
from report import table
from scipy import optimize, stats
from targets import percent, rejected, span, target

SAMPLES = 20_000

# Each is drawn for every cell, that is for each subject at each visit.
NOISES: dict[str, Draw] = {
    "Normal": lambda rng, shape: rng.standard_normal(shape),
    "Student's t, 3 df": lambda rng, shape: rng.standard_t(3, shape),
    "5% wild cells": lambda rng, shape: rng.standard_normal(shape) + 20 * (rng.random(shape) < 0.05),
}


class Arms(NamedTuple):
    sizes: tuple[int, ...]
    first_sd: float = 1

    def draw(self, rng: np.random.Generator, noise: Draw, samples: int, effect: float = 0) -> Any:
        first = np.arange(sum(self.sizes))[:, None] < self.sizes[0]
        return noise(rng, (samples, len(first), 2)) * np.where(first, self.first_sd, 1) + first * [effect, 0]

    def pvalues(self, samples: Any, alpha: float = 0.2) -> Any:
        arm = np.repeat(np.arange(len(self.sizes)), self.sizes)
        return np.array([rp.change_test(*cells.T, arm, baseline=0, alpha=alpha).pvalue for cells in samples])


class Visits(NamedTuple):
    subjects: int
    conditions: int
    drifts: bool = False
    missing: float = 0

    def draw(self, rng: np.random.Generator, noise: Draw, samples: int, effect: float = 0) -> Any:
        """A drift is a random walk, with steps twice the noise, which is far from spherical."""
        shape = samples, self.subjects, self.conditions
        cells = noise(rng, shape) + 2 * self.drifts * rng.standard_normal(shape).cumsum(axis=2)
        cells[..., 0] += effect
        return np.where(rng.random(shape) < self.missing, np.nan, cells)

    def pvalues(self, samples: Any, alpha: float = 0.2) -> Any:
        return np.array([rp.repeated_test(cells, baseline=0, alpha=alpha).pvalue for cells in samples])


DESIGNS: dict[str, Arms | Visits] = {
    "2 arms of 10": Arms((10, 10)),
    "Arms of 10 and 30, the smaller with 3 times the SD": Arms((10, 30), 3),
    "3 arms of 10": Arms((10,) * 3),
    "6 arms of 10": Arms((10,) * 6),
    "3 conditions, 10 subjects": Visits(10, 3),
    "7 conditions, 10 subjects": Visits(10, 7),
    "7 conditions, 10 subjects who drift": Visits(10, 7, drifts=True),
    "4 conditions, 20 subjects, 15% of cells missing": Visits(20, 4, missing=0.15),
}


def studies(rng: np.random.Generator) -> None:
    def row(name: str, design: Arms | Visits) -> list[object]:
        drawn = {kind: design.draw(rng, noise, SAMPLES) for kind, noise in NOISES.items()}
        levels = {kind: rejected(design.pvalues(samples)) for kind, samples in drawn.items()}
        for kind, level in levels.items():
            target((0.035 if kind == "Normal" else 0) <= level <= 0.065, f"level for {name} on {kind}")
        return [name, *map(percent, levels.values()), percent(rejected(design.pvalues(drawn["Normal"], 0)))]

    table("Error rate (%) of `change_test` and `repeated_test`", ["Design", *NOISES, "Normal, at α = 0"],
          (row(*each) for each in DESIGNS.items()))


def answered(test: Callable[..., Any], samples: Any, **options: Any) -> Any:
    """The p-values, with NaN where tied data have no test."""
    def pvalue(sample: Any) -> float:
        try:
            return float(test(sample, baseline=0, **options).pvalue)
        except rp.DegenerateDataError:
            return np.nan

    return np.array(list(map(pvalue, samples)))


def like_groups(rng: np.random.Generator) -> None:
    designs = {"2 arms of 20": (20, 2), "2 arms of 100": (100, 2), "4 arms of 20": (20, 4),
               "4 conditions, 20 subjects": (20, 4)}

    def cell(kind: str, name: str) -> str:
        samples = LIKE[kind](rng, (SAMPLES, *designs[name]))
        pvalues = answered(rp.repeated_test, samples) if "conditions" in name else answered(
            rp.change_test, samples.reshape(SAMPLES, -1), group=np.arange(samples[0].size) % designs[name][1])
        level, far = rejected(pvalues), rejected(pvalues, 0.001) / 0.001
        target(level <= 0.075 and far <= 6, f"level for {name} on {kind}")
        return f"{percent(level)} / {far:.1f}"

    table("Like groups: error rate (%) / size at 0.001, in times nominal", ["Each group", *designs],
          ([kind, *(cell(kind, name) for name in designs)] for kind in LIKE))


def arms_power(rng: np.random.Generator) -> None:
    def found(n: int) -> str:
        a, b = rng.standard_normal((2, SAMPLES, n))
        effect = optimize.brentq(
            lambda e: rejected(stats.ttest_ind(a + e, b, axis=1, equal_var=False)) - 0.8, 0, 20, xtol=1e-4)
        share = rejected(answered(rp.change_test, np.hstack([a + effect, b]), group=np.arange(2 * n) // n))
        target(share >= 0.76, f"power for 2 arms of {n}")
        return percent(share)

    sizes = (5, 10, 20, 100)
    table("Power (%) for two normal arms, where Welch's test has 80%", ["Subjects an arm", *map(str, sizes)],
          [["Power", *map(found, sizes)]])


def study_power(rng: np.random.Generator) -> None:
    def row(name: str, design: Arms | Visits, effect: float) -> list[object]:
        drawn = [design.draw(rng, noise, 4000, effect) for noise in NOISES.values()]
        return [name, *(" / ".join(f"{100 * rejected(design.pvalues(samples, alpha)):.0f}" for alpha in (0.2, 0))
                        for samples in drawn)]

    table("Power (%) at α = 0.2 / at α = 0", ["Design", *NOISES], (row(*each) for each in [
        ("2 arms of 20, one changing by 1.3", Arms((20, 20)), 1.3),
        ("4 conditions, 20 subjects, one higher by 1", Visits(20, 4), 1)]))


def study_limits(rng: np.random.Generator) -> None:
    """Where the tests are known to reject too often."""
    def skewed(n: int) -> list[object]:
        changes, arm = rng.lognormal(0, 1, (SAMPLES // 2, 6 * n)), np.arange(6 * n) // n
        return [n, *(percent(rejected(np.array([
            rp.change_test(each, group=arm, baseline=0, alpha=alpha).pvalue for each in changes])))
            for alpha in (0.2, 0))]

    def far_out(name: str) -> list[object]:
        pvalues = DESIGNS[name].pvalues(DESIGNS[name].draw(rng, NOISES["Normal"], 5 * SAMPLES))
        return [name, *(f"{np.mean(pvalues <= level) / level:.1f}" for level in (1e-2, 1e-3, 1e-4))]

    table("Error rate (%) for 6 arms with lognormal changes", ["Subjects an arm", "α = 0.2", "α = 0"],
          map(skewed, (10, 30)))
    table("Rejections of a true null over their nominal share, on normal data", ["Design", "0.01", "0.001", "0.0001"],
          map(far_out, (name for name in DESIGNS if "SD" in name or "drift" in name)))


def effect_size(rng: np.random.Generator) -> None:
    def coverage(n: int, alpha: float, kind: str, size: float) -> float:
        differences = NOISES[kind](rng, (SAMPLES, n)) + size
        _, low, high = rp.means_test(differences, axis=1, alpha=alpha).effect_size()
        return float(np.mean((low <= size) & (size <= high)))

    def row(n: int) -> list[object]:
        cases = [(0.2, "Normal"), (0.2, "5% wild cells"), (0, "Normal")]
        found = [[coverage(n, *case, size) for size in (0, 0.5, 1.5)] for case in cases]
        target(n < 15 or 0.935 <= np.min(found) <= np.max(found) <= 0.965, f"coverage of the effect size at n = {n}")
        return [n, *map(span, found)]

    table("Coverage (%) of the effect size's 95% interval: the range over sizes of 0, 0.5 and 1.5",
          ["n", "Normal", "5% wild differences", "Normal, at α = 0"], map(row, (10, 15, 30, 100)))


SECTIONS = [studies, like_groups, arms_power, study_power, study_limits, effect_size]
