"""Kinds of data, each made from a standard normal sample. All but the outliers treat x and y alike."""

from typing import Any, Callable

import numpy as np
from outliers import Pattern
from scipy import stats


def margins(change: Callable[[Any], Any]) -> Pattern:
    return lambda x, y, rng: (change(x), change(y))


def scaled(draw: Callable[[np.random.Generator, Any], Any]) -> Pattern:
    def pattern(x: Any, y: Any, rng: np.random.Generator) -> tuple[Any, Any]:
        scale = draw(rng, x.shape)
        return x * scale, y * scale
    return pattern


def spoilt(share: float, pattern: Pattern) -> Pattern:
    def some(x: Any, y: Any, rng: np.random.Generator) -> tuple[Any, Any]:
        bad = np.arange(x.shape[1]) < int(share * x.shape[1])
        new_x, new_y = pattern(x, y, rng)
        return np.where(bad, new_x, x), np.where(bad, new_y, y)
    return some


def proportional_error(x: Any, y: Any, rng: np.random.Generator) -> tuple[Any, Any]:
    level = np.exp(0.6 * rng.standard_normal(x.shape))
    return level * (1 + 0.2 * x), level * (1 + 0.2 * y)


# The columns of this kind are correlated whatever went in, so it has no null of zero correlation.
PROPORTIONAL = "Error of 20% of a lognormal magnitude"
HARDEST = ("Lognormal: exp(z)", "40% at a detection limit")
SKEWED = (*HARDEST, PROPORTIONAL, "Mildly skewed: exp(z/2)", "Small counts, half of them 0", "Half at a ceiling")

KINDS: dict[str, Pattern] = {
    "Normal": lambda x, y, rng: (x, y),
    "8% of y moved by 10σ": spoilt(0.08, lambda x, y, rng: (x, y + 10)),
    "A quarter of y is −999": spoilt(0.25, lambda x, y, rng: (x, -999)),
    "A tenth of the pairs times 3": scaled(lambda rng, shape: np.where(rng.random(shape) < 0.1, 3, 1)),
    "Student's t, 3 df": scaled(lambda rng, shape: np.sqrt(3 / rng.chisquare(3, shape))),
    "Uniform margins": margins(stats.norm.cdf),
    "Ratings from 1 to 5": margins(lambda z: np.clip(np.round(3 + 1.2 * z), 1, 5)),
    "Small counts, half of them 0": margins(lambda z: np.floor(np.exp(0.7 * z))),
    "Mildly skewed: exp(z/2)": margins(lambda z: np.exp(z / 2)),
    PROPORTIONAL: proportional_error,
    HARDEST[0]: margins(np.exp),
    HARDEST[1]: margins(lambda z: np.maximum(z, stats.norm.ppf(0.4))),
    "Half at a ceiling": margins(lambda z: np.minimum(z, 0)),
    "45% zeros, the rest exponential": margins(lambda z: np.maximum(-np.log(stats.norm.sf(z) / 0.55), 0)),
    "Two clusters, 10σ apart": margins(lambda z: z + 5 * np.sign(z)),
    "30% respond by 8σ": margins(lambda z: z + 8 * (z > stats.norm.ppf(0.7))),
    "Readings rounded to 1σ": margins(lambda z: np.round(50 + z / 10, 1)),
    "Binary": margins(lambda z: 1.0 * (z > 0)),
}

Draw = Callable[[np.random.Generator, tuple[int, ...]], Any]


def signs(rng: np.random.Generator, shape: tuple[int, ...]) -> Any:
    return rng.choice((-1.0, 1.0), shape)


def readings(rng: np.random.Generator, shape: tuple[int, ...]) -> Any:
    """The caller's own subtraction leaves tied differences with rounding noise."""
    level = rng.uniform(4, 9, shape)
    return np.round(level + 0.1 * rng.standard_normal(shape), 1) - np.round(level, 1)


# Differences that are symmetric about 0.
SYMMETRIC: dict[str, Draw] = {
    "Cauchy": lambda rng, shape: rng.standard_cauchy(shape),
    "Uniform": lambda rng, shape: rng.uniform(-1, 1, shape),
    "Two clusters at ±5σ": lambda rng, shape: 5 * signs(rng, shape) + rng.standard_normal(shape),
    "Two clusters at ±50σ": lambda rng, shape: 50 * signs(rng, shape) + rng.standard_normal(shape),
    "30% respond by 8σ, either way": lambda rng, shape: (
        rng.standard_normal(shape) + 8 * signs(rng, shape) * (rng.random(shape) < 0.3)),
    "45% zeros, the rest Laplace": lambda rng, shape: rng.laplace(size=shape) * (rng.random(shape) > 0.45),
    "Half at a ceiling both times": lambda rng, shape: np.subtract(*np.minimum(rng.standard_normal((2, *shape)), 0)),
    "Readings to one decimal, subtracted": readings,
    "Binary both times": lambda rng, shape: np.subtract(*rng.integers(2, size=(2, *shape)), dtype=float),
}

# The changes in each of some like arms, or the values under each of some like conditions.
LIKE: dict[str, Draw] = {
    "Normal": lambda rng, shape: rng.standard_normal(shape),
    "Lognormal": lambda rng, shape: rng.lognormal(0, 1, shape),
    "30% respond by 8σ": lambda rng, shape: rng.standard_normal(shape) + 8 * (rng.random(shape) < 0.3),
    "Two clusters at ±5σ": SYMMETRIC["Two clusters at ±5σ"],
    "Half at a ceiling": lambda rng, shape: np.minimum(rng.standard_normal(shape), 0),
    "45% zeros, the rest exponential": lambda rng, shape: rng.exponential(size=shape) * (rng.random(shape) > 0.45),
    "Readings to one decimal, subtracted": readings,
    "Binary, 30% of ones": lambda rng, shape: 1.0 * (rng.random(shape) < 0.3),
}
