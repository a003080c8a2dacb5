"""The tests that people use today, from SciPy or their textbook formulas. Each gives a p-value for every row."""

from typing import Any

import numpy as np
from scipy import stats


def student(t: Any, df: Any) -> Any:
    return 2 * stats.t.sf(np.abs(t), df)


def centred(values: Any) -> Any:
    return values - values.mean(axis=1, keepdims=True)


def paired_t(x: Any, y: Any) -> Any:
    return stats.ttest_rel(x, y, axis=1).pvalue


def wilcoxon(x: Any, y: Any) -> Any:
    """The signed-rank test without the zeros, by the normal approximation with its corrections, as R's with ties."""
    d = x - y
    ranks = np.where(d == 0, 0, stats.rankdata(np.abs(d), axis=1) - (d == 0).sum(axis=1, keepdims=True))
    excess = np.maximum(np.abs((np.sign(d) * ranks).sum(axis=1)) - 1, 0)
    return 2 * stats.norm.sf(excess / np.sqrt((ranks**2).sum(axis=1)))


def yuen(x: Any, y: Any) -> Any:
    """Yuen's test of 20% trimmed means, for dependent groups."""
    n = x.shape[1]
    cut = n // 5
    kept = n - 2 * cut

    def winsorized(values: Any) -> Any:
        ordered = np.sort(values, axis=1)
        return np.clip(values, ordered[:, [cut]], ordered[:, [n - cut - 1]])

    squares = (centred(winsorized(x) - winsorized(y))**2).sum(axis=1)
    difference = stats.trim_mean(x, 0.2, axis=1) - stats.trim_mean(y, 0.2, axis=1)
    return student(difference / np.sqrt(squares / (kept * (kept - 1))), kept - 1)


def pearson(x: Any, y: Any) -> Any:
    r, df = np.mean(stats.zscore(x, axis=1) * stats.zscore(y, axis=1), axis=1), x.shape[1] - 2
    return student(r * np.sqrt(df / (1 - r**2)), df)


def spearman(x: Any, y: Any) -> Any:
    return pearson(stats.rankdata(x, axis=1), stats.rankdata(y, axis=1))


def hc4(x: Any, y: Any) -> Any:
    """The slope of y on x over Cribari-Neto's HC4 standard error: Wilcox's test of zero correlation."""
    n, u = x.shape[1], centred(x)
    squares = (u**2).sum(axis=1, keepdims=True)
    slope = (u * y).sum(axis=1, keepdims=True) / squares
    leverage = 1 / n + u**2 / squares
    meat = (u * (centred(y) - slope * u))**2 / (1 - leverage)**np.minimum(4, n * leverage / 2)
    return student(slope[:, 0] * squares[:, 0] / np.sqrt(meat.sum(axis=1)), n - 2)


PEERS = {
    "means": {"Paired t": paired_t, "Wilcoxon": wilcoxon, "Yuen": yuen},
    "variances": {"Morgan–Pitman": lambda x, y: pearson(x + y, x - y), "HC4": lambda x, y: hc4(x - y, x + y)},
    "correlation": {"Pearson": pearson, "Spearman": spearman, "HC4": hc4},
}
