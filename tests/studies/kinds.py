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
SHARED_LEVEL = "Error of 20% of a lognormal level"
HARDEST = ("Lognormal: exp(z)", "40% at a detection limit")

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
    SHARED_LEVEL: proportional_error,
    HARDEST[0]: margins(np.exp),
    HARDEST[1]: margins(lambda z: np.maximum(z, stats.norm.ppf(0.4))),
}
