"""Reruns the simulation study of Jaenada, Castilla, Martín and Pardo and compares it with their tables."""

import argparse
import csv
import itertools
import sys
import time
import warnings
from pathlib import Path
from typing import Iterator

import numpy as np
import renyipair as rp
from report import table
from tqdm import tqdm

PUBLISHED = Path(__file__).parents[1] / "fixtures" / "paper-tables.csv"
KEY = ("quantity", "n", "rho", "contamination", "fraction", "alpha")
SAMPLES = 15_000
ALPHAS = (0.0, 0.1, 0.2, 0.3, 0.5, 0.7)
MIXTURES = [("pure", 0.0), *itertools.product(("inflated", "student", "one_sided"), (0.05, 0.1, 0.2))]
DESIGNS = list(itertools.product((15, 25, 50, 100), (0.0, 0.3, 0.6, 0.9), MIXTURES))
WANTED_SHARE = 0.995

Key = tuple[str, ...]


def measure(design: int, alpha: float, start: str) -> Iterator[tuple[str, float]]:
    """One design's figures at one alpha, over the samples that have a fit. Every alpha sees the same samples."""
    n, rho, (contamination, fraction) = DESIGNS[design]
    truth = (0, 0, 1, 1, rho)

    def simulate(form: str, method: str) -> rp.Simulation:
        return rp.simulate(
            n, truth, test="variances", form=form, method=method, alpha=alpha, n_simulations=SAMPLES, seed=design,
            contamination=None if contamination == "pure" else contamination, fraction=fraction,
            start=truth if start == "truth" else start, progress=False)

    def level(run: rp.Simulation) -> float:
        return float(run.rejection_rate * SAMPLES / (SAMPLES - run.n_failed))

    modified = simulate("modified", "asymptotic")
    _, _, sd_x, sd_y, r = modified.params.T
    gap = sd_x**2 - sd_y**2
    yield "abs_error_ratio", np.nanmean(np.abs(sd_x / sd_y - 1))
    yield "abs_error_rho_uv", np.nanmean(np.abs(gap) / np.sqrt(gap**2 + 4 * (sd_x * sd_y) ** 2 * (1 - r**2)))
    yield "level_modified", level(modified)
    yield "level_wald", level(simulate("wald", "asymptotic"))
    if alpha == 0:
        yield "level_morgan_pitman", level(simulate("modified", "exact"))


def run_study(start: str) -> dict[Key, float]:
    found = {}
    for design, (n, rho, mixture) in enumerate(tqdm(DESIGNS, disable=None, leave=False, unit="design")):
        for alpha in ALPHAS:
            for quantity, value in measure(design, alpha, start):
                found[tuple(map(str, (quantity, n, rho, *mixture, alpha)))] = value
    return found


def compare(found: dict[Key, float]) -> float:
    """Prints the comparison, and returns the share of the compared cells that are within tolerance."""
    with PUBLISHED.open() as file:
        cells = [(tuple(row[name] for name in KEY), row) for row in csv.DictReader(file) if not row["excluded"]]
    missed = [(key, row) for key, row in cells if not abs(found[key] - float(row["value"])) <= float(row["tolerance"])]
    table("The published cells that are not marked as excluded", ["Quantity", "Cells", "Outside tolerance"], [
        (quantity, sum(key[0] == quantity for key, _ in cells), sum(key[0] == quantity for key, _ in missed))
        for quantity in sorted({key[0] for key, _ in cells})])
    if missed:
        table("The first cells outside tolerance", [*KEY, "published", "found", "tolerance"],
              [(*key, row["value"], f"{found[key]:.4f}", row["tolerance"]) for key, row in missed[:20]])
    share = 1 - len(missed) / len(cells)
    print(f"\n{len(cells) - len(missed):,} of {len(cells):,} cells are within tolerance ({share:.2%}).")
    return share


def main() -> int:
    parser = argparse.ArgumentParser(prog="build/study", description=__doc__)
    parser.add_argument("--start", choices=("truth", "mle", "robust"), default="truth",
                        help="where each fit starts; the published tables match the default, truth")
    parser.add_argument("--csv", type=argparse.FileType("w"), metavar="FILE", help="also write every figure here")
    arguments = parser.parse_args()

    warnings.simplefilter("ignore", rp.FitWarning)
    began = time.perf_counter()
    found = run_study(arguments.start)
    if arguments.csv:
        with arguments.csv as file:
            csv.writer(file, lineterminator="\n").writerows(
                [(*KEY, "value"), *((*key, f"{value:.6g}") for key, value in found.items())])
    share = compare(found)
    print(f"The study took {time.perf_counter() - began:.0f} seconds.")
    return int(arguments.start == "truth" and share < WANTED_SHARE)


if __name__ == "__main__":
    sys.exit(main())
