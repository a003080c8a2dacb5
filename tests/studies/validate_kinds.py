"""The tests on data that are not normal: beside their peers, on real studies, and after the remedies of the notes."""

from pathlib import Path
from typing import Any

import numpy as np
import renyipair as rp
from kinds import HARDEST, KINDS, PROPORTIONAL, SKEWED, SYMMETRIC
from outliers import RHO
from peers import PEERS, paired_t
from report import table
from targets import normal, percent, rejected, target

TESTS = {"means": rp.means_test, "variances": rp.variances_test, "correlation": rp.correlation_test}
GENES = Path(__file__).resolve().parents[3] / "shared" / "studies" / "kidney_genes.csv"


def draw(rng: np.random.Generator, test: str, kind: str, n: int, effect: bool = False) -> tuple[Any, Any]:
    x, y = normal(rng, 20_000, n, 0.5 * effect if test == "correlation" else RHO)
    if effect and test != "correlation":
        y = y + 0.5 if test == "means" else 1.6 * y
    return KINDS[kind](x, y, rng)


def shapes(rng: np.random.Generator) -> None:
    def row(test: str, kind: str) -> list[object]:
        null, effect = draw(rng, test, kind, 25), draw(rng, test, kind, 25, effect=True)
        rivals = [lambda x, y: TESTS[test](x, y, axis=1), *PEERS[test].values()]
        levels = [rejected(rival(*null)) for rival in rivals]
        large = rejected(rivals[0](*draw(rng, test, kind, 100)))
        if test == "means" or (test == "variances" and kind in SKEWED):
            most = (0.065, 0.065) if test == "means" else (0.09, 0.067)
            target(levels[0] <= most[0] and large <= most[1], f"level of {test} on {kind}")
        cells = [f"{percent(size)} / {100 * rejected(rival(*effect)):.0f}" for size, rival in zip(levels, rivals)]
        return [kind, percent(large), *cells]

    for test in TESTS:
        table(f"Test of {test} at n = 25: error rate / power (%)", ["Data", "Ours, n = 100", "Ours", *PEERS[test]],
              (row(test, kind) for kind in KINDS if (test, kind) != ("correlation", PROPORTIONAL)))


def symmetric(rng: np.random.Generator) -> None:
    def cell(kind: str, n: int) -> str:
        d = SYMMETRIC[kind](rng, (200_000, n))
        both, one = (rp.means_test(d, axis=1, alternative=side).pvalue for side in ("two-sided", "greater"))
        found = rejected(both), rejected(one), rejected(both, 0.001) / 0.001
        # Eight differences in two tight clusters all fall in one with a chance of 0.8%, which no t test allows for.
        plain = rp.means_test(d, axis=1, alpha=0).pvalue
        most = max(0.065, rejected(plain) + 0.002), max(6, rejected(plain, 0.001) / 0.001 + 0.5)
        target(max(found[:2]) <= most[0] and found[2] <= most[1], f"level of means on {kind} at n = {n}")
        return f"{percent(found[0])} / {percent(found[1])} / {found[2]:.1f}"

    sizes = (8, 20, 50)
    table("Test of means on symmetric differences: error rate (%) / one-sided / size at 0.001, in times nominal",
          ["Differences", *(f"n = {n}" for n in sizes)],
          ([kind, *(cell(kind, n) for n in sizes)] for kind in SYMMETRIC))


def one_sign(rng: np.random.Generator) -> None:
    def cell(spread: float, n: int) -> str:
        d = rng.lognormal(0, spread, (40_000, n))
        share = rejected(rp.means_test(d[paired_t(d, 0 * d) < 0.005], axis=1))
        target(share >= 0.997, f"skewed differences of one sign at n = {n}")
        return percent(share)

    sizes = (8, 12, 25, 100)
    table("Lognormal differences that are rejected (%), of those where the paired t has p < 0.005",
          ["σ of the logs", *(f"n = {n}" for n in sizes)],
          ([spread, *(cell(spread, n) for n in sizes)] for spread in (0.5, 1, 1.5)))


def weak_spots(rng: np.random.Generator) -> None:
    """Where the tests of shape are known to reject too often."""
    def fanned(n: int) -> list[object]:
        x, noise = normal(rng, 20_000, n, 0)
        y = np.abs(x) * noise
        return [n, percent(rejected(rp.correlation_test(x, y, axis=1))),
                *(percent(rejected(peer(x, y))) for peer in PEERS["correlation"].values())]

    def far_out(kind: str) -> list[object]:
        drawn = (KINDS[kind](*normal(rng, 200_000, n, RHO), rng) for n in (15, 30, 100))
        return [kind, *(f"{rejected(rp.variances_test(x, y, axis=1), 0.001) / 0.001:.1f}" for x, y in drawn)]

    table("Error rate (%) of the test of correlation when y is |x| times noise", ["n", "Ours", *PEERS["correlation"]],
          map(fanned, (30, 100)))
    table("Size of the test of variances at 0.001, in times nominal", ["Data", "n = 15", "n = 30", "n = 100"],
          map(far_out, ("Student's t, 3 df", HARDEST[0], "45% zeros, the rest exponential")))


def others(rng: np.random.Generator) -> None:
    """The truth is what the fit tends to, taken from a very large sample."""
    def row(kind: str, n: int) -> list[object]:
        truth = rp.fit(*(column[0] for column in KINDS[kind](*normal(rng, 1, 2_000_000, RHO), rng))).params
        (sd_x, sd_y), covariance = truth[2:4], truth[2] * truth[3] * truth[4]
        x, y = KINDS[kind](*normal(rng, 4000, n, RHO), rng)
        calls = [(rp.mean_vector_test, {"means": truth[:2]}), (rp.covariance_test, {"covariance": covariance}),
                 (rp.covariance_matrix_test, {"matrix": [[sd_x**2, covariance], [covariance, sd_y**2]]})]

        def misses(method: str) -> float:
            ends = [rp.fit(a, b).confidence_interval(method=method) for a, b in zip(x[:1500], y[:1500])]
            return float(np.max(np.mean([(truth < low) | (truth > high) for low, high in ends], axis=0)))

        methods = ("sandwich", "calibrated")
        return [kind, n, *(" / ".join(percent(rejected(test(x, y, axis=1, method=method, n_resamples=1999, **null)))
                                      for method in methods) for test, null in calls),
                " / ".join(percent(misses(method)) for method in methods)]

    chosen = ("Normal", "A quarter of y is −999", "Student's t, 3 df", "Mildly skewed: exp(z/2)", HARDEST[0])
    table("Error rate (%) of the other tests: by the sandwich / calibrated",
          ["Data", "n", "mean vector", "covariance", "covariance matrix", "The worst of a fit's five intervals"],
          (row(kind, n) for kind in chosen for n in (25, 100)))


def logs(rng: np.random.Generator) -> None:
    def row(kind: str) -> list[object]:
        (x, y), (u, v) = (draw(rng, "means", kind, 50, effect) for effect in (False, True))
        if kind == "Normal":
            x, y, u, v = x + 10, y + 10, u + 10, v + 10
        positive = (np.minimum(x, y).min(axis=1) > 0) & (np.minimum(u, v).min(axis=1) > 0)
        x, y, u, v = x[positive], y[positive], u[positive], v[positive]
        noted = np.mean([any("option log" in note for note in rp.means_test(a, b).notes) for a, b in zip(x, y[:2000])])

        def both(test: Any, a: Any, b: Any) -> str:
            return " / ".join(percent(rejected(test(a, b, axis=1, log=log))) for log in (False, True))

        return [kind, percent(float(noted)), both(rp.means_test, u, v), both(rp.variances_test, x, y)]

    table("The note on logs at n = 50 (%): as they are / with logs",
          ["Data", "Samples with the note", "Power for means", "Error rate for variances"],
          map(row, ("Normal", PROPORTIONAL, HARDEST[0])))


def genes(rng: np.random.Generator) -> None:
    def discoveries(pvalues: Any) -> tuple[int, int]:
        ordered, rank = np.sort(pvalues), np.arange(1, len(pvalues) + 1)
        return (int(np.max(rank * (ordered <= 0.05 * rank / len(rank)))),
                int(np.argmin(ordered <= 0.05 / rank[::-1])))

    def row(patients: int) -> list[object]:
        x, y = values[:, :2 * patients:2], values[:, 1:2 * patients:2]
        pvalues = rp.means_test(x, y, axis=1).pvalue
        ours, classical = discoveries(pvalues), discoveries(paired_t(x, y))
        met = ours[0] >= 0.7 * classical[0] and (patients < 32 or ours[1] >= 0.85 * classical[1])
        target(met and not np.isnan(pvalues).any(), f"discoveries on {patients} patients")
        return [patients, *(f"{found[0]:,} / {found[1]:,}" for found in (ours, classical))]

    if not GENES.exists():
        print(f"\nThe gene study is skipped, because ../shared/studies/{GENES.name} is missing.")
        return
    values = np.genfromtxt(GENES, delimiter=",", skip_header=1)[:, -64:]
    table(f"Discoveries among {len(values):,} genes at 5%: by Benjamini and Hochberg / by Holm",
          ["Patients", "Ours", "Paired t"], map(row, (6, 8, 32)))


SECTIONS = [shapes, symmetric, one_sign, weak_spots, others, logs, genes]
