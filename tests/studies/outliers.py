"""Patterns of far outliers, to put in place of some pairs of a standard normal sample with correlation RHO."""

from typing import Any, Callable

import numpy as np

RHO = 0.6
Pattern = Callable[[Any, Any, np.random.Generator], tuple[Any, Any]]
FILLS = (-999, 9999, -1e10, 1e30, 9.97e36, 1e300, np.finfo(float).max)


def moved(x: Any, y: Any, distance: Any, angle: Any, spread: float = 1) -> tuple[Any, Any]:
    """Moves pairs by a Mahalanobis distance."""
    u, v = distance * np.cos(angle), distance * np.sin(angle)
    return spread * x + u, spread * y + RHO * u + np.sqrt(1 - RHO**2) * v


def clusters(count: int, distance: float, spread: float = 1) -> Pattern:
    """Each sample's clusters lie in directions of its own."""
    def pattern(x: Any, y: Any, rng: np.random.Generator) -> tuple[Any, Any]:
        angles = rng.uniform(0, 2 * np.pi, (len(x), count))
        return moved(x, y, distance, angles[:, np.arange(x.shape[1]) % count], spread)
    return pattern


def codes(values: tuple[float, ...]) -> Pattern:
    """A code in x, in y, or in both."""
    def pattern(x: Any, y: Any, rng: np.random.Generator) -> tuple[Any, Any]:
        where = rng.integers(3, size=x.shape)
        return (np.where(where == 0, x, rng.choice(values, x.shape)),
                np.where(where == 1, y, rng.choice(values, x.shape)))
    return pattern


PATTERNS: dict[str, Pattern] = {
    "One cluster at 15σ": clusters(1, 15),
    "One cluster at 1000σ": clusters(1, 1000),
    "One repeated point at 15σ": clusters(1, 15, spread=0),
    "Two clusters at 15σ": clusters(2, 15),
    "Three clusters at 15σ": clusters(3, 15),
    "Scattered, 15σ to 45σ": lambda x, y, rng: moved(x, y, rng.uniform(15, 45, x.shape), rng.uniform(0, 7, x.shape)),
    "Along a ray, 15σ to 10¹²σ": lambda x, y, rng: moved(x, y, 15 * 10 ** rng.uniform(0, 11, x.shape), 1),
    "y alone, 15σ to 30σ either way": lambda x, y, rng: (
        x, y + rng.choice((-1, 1), x.shape) * rng.uniform(15, 30, x.shape)),
    "Leverage points at 20σ": lambda x, y, rng: moved(x, y, 20, 0),
    "Both in the wrong unit (mean 10σ, times 10)": lambda x, y, rng: (10 * (x + 10) - 10, 10 * (y + 10) - 10),
    "y in the wrong unit (times 1000)": lambda x, y, rng: (x, 1000 * (y + 10) - 10),
    "−999 in y": lambda x, y, rng: (x, np.full_like(y, -999)),
    "−999 in either or both": codes((-999,)),
    "1e30 in either or both": codes((1e30,)),
    "Mixed codes and fills, up to 1.8e308": codes(FILLS),
}

NEARER: dict[str, Pattern] = {
    "One cluster at 10σ": clusters(1, 10),
    "One cluster at 6σ": clusters(1, 6),
}
