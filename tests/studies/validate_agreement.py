"""Method comparison: the coverage of its intervals, its slope beside Passing-Bablok's, and the test of equivalence."""

import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, Iterator

import numpy as np
import renyipair as rp
from report import table
from scipy import stats
from targets import percent, rejected, target

SIZES = (20, 50, 200)
LEVELS = ("normal", "lognormal")
ERROR_SD = 2
DIFFERENCE_SD = ERROR_SD * np.sqrt(2)
QUANTITIES = ("bias", "lower_limit", "upper_limit", "slope", "concordance")
MCR_PREFIX = os.environ.get("RENYI_MCR_PREFIX")  # The conda environment that build/validate makes.


def methods(
    rng: np.random.Generator, shape: tuple[int, int], levels: str, gross: float, slope: float = 1,
    proportional: bool = False,
) -> tuple[Any, Any]:
    """y reads 1 too high. With a chance of 5% it is also raised by ``gross`` standard deviations of a difference."""
    level = rng.normal(100, 20, shape) if levels == "normal" else 50 * rng.lognormal(0, 1, shape)
    scale = level / 50 if proportional else 1
    error_x, error_y = rng.normal(0, ERROR_SD, (2, *shape))
    error_y += gross * DIFFERENCE_SD * (rng.random(shape) < 0.05)
    return level + scale * error_x, (not proportional) + slope * level + scale * error_y


def coverages(x: Any, y: Any, alpha: float) -> dict[str, float]:
    reach = stats.norm.isf(0.025) * DIFFERENCE_SD
    truths = dict(zip(QUANTITIES, (-1, -1 - reach, -1 + reach, 1, 800 / (800 + DIFFERENCE_SD**2 + 1))))
    ends = np.array([[getattr(found, name) for name in QUANTITIES] for found in (
        rp.agreement(*sample, alpha=alpha) for sample in zip(x, y))])
    return {name: np.mean((ends[:, i, 1] <= truth) & (truth <= ends[:, i, 2]))
            for i, (name, truth) in enumerate(truths.items())}


def agreement_coverage(rng: np.random.Generator) -> None:
    promised = [(levels, gross, n, 0.2) for levels in LEVELS for gross in (0, 10) for n in SIZES]
    beyond = [("normal", *case) for case in ((0, 6, 0.2), (0, 10, 0.2), (6, 20, 0.2), (6, 200, 0.2), (6, 20, 0.5))]

    def rows() -> Iterator[list[object]]:
        for case in promised + beyond:
            levels, gross, n, alpha = case
            found = coverages(*methods(rng, (10_000, n), levels, gross), alpha)
            if levels != "normal":
                del found["concordance"]
            for name, share in found.items() if case in promised else ():
                target(0.93 <= share <= 0.97, f"coverage of the {name}: {levels} levels, gross {gross}, n = {n}")
            shares = (percent(found[name]) if name in found else "" for name in QUANTITIES)
            yield [levels, f"{gross}σ" if gross else "none", n, alpha, *shares]

    table("Coverage of the 95% intervals of agreement", ["Magnitudes", "Gross errors", "n", "α", *QUANTITIES], rows())


def passing_bablok(samples: Any, method: str = "PaBa") -> Any:
    """From R's mcr: the slope of each sample (x, y), and the processor time of each."""
    with tempfile.NamedTemporaryFile() as file:
        np.array(samples, dtype=float).tofile(file.name)
        # The libraries of the system's R are built for another version.
        output = subprocess.check_output(
            [f"{MCR_PREFIX}/bin/Rscript", "--vanilla", Path(__file__).with_name("passing_bablok.R"), method,
             str(len(samples[0][0])), file.name],
            env={name: value for name, value in os.environ.items() if not name.startswith("R_")}, text=True)
    return np.loadtxt(output.splitlines(), ndmin=2).T


def slope_beside_passing_bablok(rng: np.random.Generator) -> None:
    if not MCR_PREFIX:
        print("\nSKIPPED: the slope beside Passing-Bablok's needs R's mcr, which build/validate gets with micromamba.")
        return
    slope = 1.05

    def row(levels: str, gross: float, n: int, proportional: bool = False) -> list[object]:
        samples = list(zip(*methods(rng, (3000, n), levels, gross, slope, proportional)))
        fits = [rp.agreement(*sample) for sample in samples]
        slopes = [
            [fit.slope.estimate for fit in fits], passing_bablok(samples)[0],
            [fit.classical.slope.estimate for fit in fits]]
        ours, theirs, classical = np.sqrt(np.mean((np.array(slopes) - slope) ** 2, axis=1))
        target(proportional or ours < theirs, f"slope beside Passing-Bablok: {levels} levels, gross {gross}, n = {n}")
        covered = np.mean([fit.slope.low <= slope <= fit.slope.high for fit in fits])
        noted = np.mean([any("option log" in note for note in fit.notes) for fit in fits])
        return [
            levels + ", errors of 4%" * proportional, f"{gross}σ" if gross else "none", n, f"{ours:.3g}",
            f"{theirs / ours:.2f}", f"{classical / ours:.2f}", percent(covered), percent(noted)]

    cases: list[Any] = [(levels, gross, n) for levels in LEVELS for gross in (0, 10) for n in SIZES]
    cases += [("lognormal", 0, n, True) for n in SIZES]
    table(
        f"Root mean square error of a slope of {slope}",
        ["Magnitudes", "Gross errors", "n", "Ours", "Passing-Bablok over ours", "Deming over ours", "Our coverage",
         "Logs suggested"], (row(*case) for case in cases))

    x, y = (values[0] for values in methods(rng, (1, 10_000), "lognormal", 10, slope))
    ours = min(cpu_time(rp.agreement, x, y) for _ in range(3))
    theirs = [min(passing_bablok([(x, y)] * 3, method)[1]) for method in ("PaBa", "PBequi")]
    target(ours < min(theirs), "time of a fit beside Passing-Bablok")
    table("Processor time for 10,000 pairs, with intervals, in ms",
          ["agreement, whole", "mcr's Passing-Bablok", "mcr's fast, equivariant Passing-Bablok"],
          [[f"{1e3 * ours:.3g}", *(f"{1e3 * seconds:.0f}" for seconds in theirs)]])


def cpu_time(fit: Any, x: Any, y: Any) -> float:
    start = time.process_time()
    fit(x, y)
    return time.process_time() - start


def equivalence(rng: np.random.Generator) -> None:
    def row(gross: float, n: int) -> list[object]:
        x, y = methods(rng, (20_000, n), "normal", gross)
        margin = 3.2 * DIFFERENCE_SD / np.sqrt(n)
        rates = [rejected(rp.equivalence_test(x + 1 + shift, y, margin, alpha=alpha, axis=1))
                 for shift in (margin, 0) for alpha in (0.2, 0)]
        target(rates[0] <= 0.06, f"level of the test of equivalence: gross {gross}, n = {n}")
        return [f"{gross}σ" if gross else "none", n, *map(percent, rates)]

    table(
        "Equivalence shown at 5%, with a margin of 3.2 standard errors",
        ["Gross errors", "n", "Mean at the margin", "The same, α = 0", "No bias", "The same, α = 0"],
        (row(gross, n) for gross in (0, 10) for n in (10, *SIZES)))


SECTIONS = [agreement_coverage, slope_beside_passing_bablok, equivalence]
