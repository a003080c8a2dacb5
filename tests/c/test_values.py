"""The numbers that a C program gets."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose

from programs import CONSTANTS, WIDTHS, run_case
from support import ROOT, shared_data

REFERENCE = json.loads((ROOT / "tests/fixtures/reference-values.json").read_text())


def ask(case, x, y, *request, **options):
    text = " ".join(map(str, [len(x), *x, *y, *request]))
    lines = run_case("answers", case, input=text, **options).splitlines()
    return [np.array(line.split(), float) for line in lines]


def analyse(x, y, alpha, start, method, tests, **options):
    request = [alpha, CONSTANTS[f"START_{start}"]]
    for test in tests:
        null = [0] if test["null"] is None else list(np.ravel(test["null"]))
        null = [null[0], null[3], null[1]] if len(null) == 4 else (null + [0, 0])[:3]
        names = [f"TEST_KIND_{test['test']}", f"FORM_{test['form']}", f"METHOD_{method}"]
        request += [CONSTANTS[name.upper()] for name in names] + null
    return ask("analysis", x, y, *request, **options)


def reference_data(name):
    if name == "synthetic":
        return REFERENCE[name]["x"], REFERENCE[name]["y"]
    cork = np.genfromtxt(shared_data("cork.csv"), delimiter=",", names=True)
    return np.log(cork["east"]), np.log(cork["south"])


def assert_meets(found, expected):
    """Relative, so that tiny p-values count too; the absolute part only allows for rounding about an exact zero."""
    assert_allclose(found, np.ravel(expected), rtol=1e-6, atol=1e-14)


@pytest.mark.parametrize("name, expected", [
    pytest.param(name, fit, id=f"{name}-{fit['alpha']}")
    for name in sorted(REFERENCE.keys() - {"about", "model"}) for fit in REFERENCE[name]["fits"]
])
def test_reference_fits_and_tests(name, expected):
    fit, _, *tests = analyse(*reference_data(name), expected["alpha"], "MLE", "asymptotic", expected["tests"])
    assert_meets(fit, [*expected["params"], expected["objective"]])
    for found, test in zip(tests, expected["tests"], strict=True):
        assert_meets(found[:2], [test["statistic"], test["df"]])
        assert found[2] == pytest.approx(test["pvalue"], rel=1e-6, abs=0), test


@pytest.mark.parametrize("expected", REFERENCE["model"], ids=lambda model: str(model["alpha"]))
def test_reference_covariance_and_influence(expected):
    found = ask("model", expected["x"], expected["y"], expected["alpha"], *expected["params"])
    for values, key in zip(found, ["asymptotic_covariance", "influence", "wald_influence_variances"], strict=True):
        assert_meets(values, expected[key])


@pytest.mark.parametrize("width", WIDTHS[1:])
@pytest.mark.parametrize("start", ["ROBUST", "MLE"])
@pytest.mark.parametrize("n", [13, 25, 101, 1003, 100_003])
def test_the_builds_agree(n, start, width):
    x, y = np.random.default_rng(n).multivariate_normal([3.8, 3.8], [[0.1, 0.06], [0.06, 0.15]], n).T
    y[:n // 10] += 4
    tests = REFERENCE["synthetic"]["fits"][0]["tests"]
    baseline, wider = (np.concatenate(analyse(x, y, 0.2, start, "auto", tests, width=w)) for w in (128, width))
    assert_allclose(wider, baseline, rtol=1e-10, atol=1e-10)
