"""Trials: level and power with covariates, of groups by conditions, and of crossovers."""

from typing import Any, Callable

import numpy as np
import renyipair as rp
from kinds import LIKE, Draw
from report import table
from scipy import optimize, stats
from targets import percent, rejected, target

SAMPLES = 10_000


def wild(rng: np.random.Generator, shape: tuple[int, ...], share: float = 0.08) -> Any:
    """Errors of 10 to 30 standard deviations, all upwards."""
    return rng.uniform(10, 30, shape) * (rng.random(shape) < share)


NOISES: dict[str, Draw] = {
    **{kind: LIKE[kind] for kind in ("Normal", "Lognormal", "30% respond by 8σ", "45% zeros, the rest exponential")},
    "Student's t, 3 df": lambda rng, shape: rng.standard_t(3, shape),
    "8% of wild outcomes": lambda rng, shape: rng.standard_normal(shape) + wild(rng, shape),
}
UNEQUAL, WILD_COVARIATES = "One arm with 3 times the spread", "8% of wild covariates"
KINDS = (*NOISES, UNEQUAL, WILD_COVARIATES)


def noise(rng: np.random.Generator, kind: str, shape: tuple[int, ...], in_first: Any) -> Any:
    return NOISES.get(kind, NOISES["Normal"])(rng, shape) * np.where(in_first & (kind == UNEQUAL), 3, 1)


def pvalues(test: Callable[..., Any], *samples: Any) -> Any:
    """NaN where tied data have no test."""
    def pvalue(*sample: Any) -> Any:
        try:
            return test(*sample)
        except rp.DegenerateDataError:
            return np.nan

    return np.array([pvalue(*sample) for sample in zip(*samples)])


class Trial:
    """The change falls with the first measurement, and rises with other covariates. Of several, the last is 0 or 1."""

    def __init__(self, rng: np.random.Generator, kind: str, sizes: tuple[int, ...], count: int, samples: int) -> None:
        self.arm = np.repeat(np.arange(len(sizes)), sizes)
        shape = samples, len(self.arm)
        self.covariates = rng.standard_normal((*shape, count))
        self.covariates[..., max(count - 1, 1):] = self.covariates[..., max(count - 1, 1):] > 0
        # A change of exactly 0 owes nothing to the covariates.
        slopes = np.resize([-0.5, 0.4, 0.3], count) * ("zeros" not in kind)
        self.change = self.covariates @ slopes + noise(rng, kind, shape, self.arm == 0)
        if kind == WILD_COVARIATES:
            codes = rng.random(shape) < 0.04
            self.covariates[..., 0] = np.where(codes, -999, self.covariates[..., 0] + wild(rng, shape, 0.04))

    def rejections(self, effect: float = 0, **options: Any) -> float:
        return rejected(pvalues(
            lambda change, covariates: rp.change_test(change, None, self.arm, covariates=covariates, **options).pvalue,
            self.change + effect * (self.arm == 0), self.covariates))


def covariates(rng: np.random.Generator) -> None:
    designs = {"2 arms of 10, 1 covariate": ((10, 10), 1), "2 of 10, 3 covariates": ((10, 10), 3),
               "10 and 30, 3 covariates": ((10, 30), 3), "2 of 50, 3 covariates": ((50, 50), 3),
               "3 of 10, 3 covariates": ((10, 10, 10), 3)}

    def cell(kind: str, name: str) -> str:
        level = Trial(rng, kind, *designs[name], SAMPLES).rejections()
        target(0.03 * (kind == "Normal") <= level <= 0.068, f"level with covariates for {name} on {kind}")
        return percent(level)

    table("Error rate (%) of `change_test` with covariates", ["Data", *designs],
          ([kind, *(cell(kind, name) for name in designs)] for kind in KINDS))


def covariates_power(rng: np.random.Generator) -> None:
    def row(n: int) -> list[object]:
        # The analysis of covariance has 80% power here. Chance imbalance in covariates costs three subjects' worth.
        df = 2 * n - 5
        shift = optimize.brentq(lambda size: stats.nct.sf(stats.t.isf(0.025, df), df, size) - 0.8, 0, 9)
        effect = shift * np.sqrt(2 / n * (1 + 3 / (df - 1)))
        trials = [Trial(rng, kind, (n, n), 3, 4000) for kind in ("Normal", "8% of wild outcomes", WILD_COVARIATES)]
        found = [(each.rejections(effect), each.rejections(effect, alpha=0, equal_var=True)) for each in trials]
        target(found[0][0] >= found[0][1] - 0.05, f"power with covariates on normal data, {n} an arm")
        target(found[1][0] >= 0.68, f"power with covariates and wild outcomes, {n} an arm")
        return [n, *(f"{100 * ours:.0f} / {100 * theirs:.0f}" for ours, theirs in found)]

    table("Power (%) for two arms and 3 covariates: ours / the analysis of covariance",
          ["Subjects an arm", "Normal", "8% of wild outcomes", WILD_COVARIATES], map(row, (10, 15, 50)))


def visits(
    rng: np.random.Generator, kind: str, sizes: tuple[int, ...], count: int, missing: float, samples: int,
) -> Any:
    """Each subject has a level of its own, except where ties are the point."""
    group = np.repeat(np.arange(len(sizes)), sizes)
    shape = samples, len(group), count
    levels = rng.standard_normal((*shape[:2], 1)) * ("zeros" not in kind)
    return np.where(rng.random(shape) < missing, np.nan, levels + noise(rng, kind, shape, group[:, None] == 0)), group


def effects(cells: Any, group: Any, alpha: float = 0.2) -> list[float]:
    def three(sample: Any) -> list[float]:
        found = rp.repeated_test(sample, group=group, alpha=alpha)
        assert found.condition_effect and found.group_effect
        return [found.pvalue, found.condition_effect.pvalue, found.group_effect.pvalue]

    return [rejected(each) for each in pvalues(three, cells).T]


def groups_by_conditions(rng: np.random.Generator) -> None:
    designs = {"2 groups of 10, 2 conditions": ((10, 10), 2, 0), "2 of 10, 4 conditions": ((10, 10), 4, 0),
               "3 of 20, 4 conditions, 15% missing": ((20, 20, 20), 4, 0.15)}

    def cell(kind: str, name: str) -> str:
        levels = effects(*visits(rng, kind, *designs[name], SAMPLES // 2))
        target(0.025 <= levels[0] <= 0.075, f"level of the interaction for {name} on {kind}")
        target(0.03 * (kind == "Normal") <= min(levels[1:]) and max(levels[1:]) <= 0.068,
               f"level of a main effect for {name} on {kind}")
        return " / ".join(map(percent, levels))

    def power(kind: str) -> str:
        cells, group = visits(rng, kind, (20, 20), 4, 0, 2000)
        cells[:, group == 0, -1] += 1.25
        ours, theirs = (effects(cells, group, alpha)[0] for alpha in (0.2, 0))
        target(ours >= (theirs - 0.05 if kind == "Normal" else 0.68), f"power for the interaction on {kind}")
        return f"{100 * ours:.0f} / {100 * theirs:.0f}"

    table("Error rate (%) of `repeated_test` with groups: interaction / conditions / groups", ["Data", *designs],
          ([kind, *(cell(kind, name) for name in designs)] for kind in KINDS[:-1]))
    kinds = ("Normal", "8% of wild outcomes")
    table("Power (%) for the interaction of 2 groups of 20 and 4 conditions: ours / at α = 0", kinds,
          [[*map(power, kinds)]])


def crossovers(rng: np.random.Generator) -> None:
    def rejections(kind: str, n: int, effect: float = 0, **options: Any) -> float:
        first = np.arange(2 * n) < n
        one, two = (noise(rng, kind, (SAMPLES, 2 * n), first) for _ in range(2))
        differences = one - two + np.where(first, 1, -1) * ("zeros" not in kind) + effect
        return rejected(pvalues(lambda each: rp.crossover_test(each, None, ~first, **options).pvalue, differences))

    def row(kind: str) -> list[object]:
        levels = [rejections(kind, 10), rejections(kind, 25), rejections(kind, 10, 3, margin=3)]
        target(0.03 * (kind == "Normal") <= min(levels) and max(levels) <= 0.068, f"level of a crossover on {kind}")
        powers = [rejections(kind, 10, 0.94, alpha=alpha) for alpha in (0.2, 0)]
        target(kind != "Normal" or powers[0] >= powers[1] - 0.05, "power of a crossover")
        return [kind, *map(percent, levels), " / ".join(f"{100 * each:.0f}" for each in powers)]

    table("Error rate (%) of `crossover_test`, and its power / that at α = 0",
          ["Data", "10 a sequence", "25 a sequence", "10, at a margin", "Power, 10 a sequence"], map(row, KINDS[:-1]))


SECTIONS = [covariates, covariates_power, groups_by_conditions, crossovers]
