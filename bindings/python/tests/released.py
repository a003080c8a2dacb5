"""What version 0.1.0 offered and answered, read in the same way from that release and from today's package.

Run with 0.1.0 installed, this file wrote released-python.json and stored-format-1-labelled.pickle in tests/fixtures.
They are the record of that release, so they are never written again.
"""

import functools
import inspect
import json
import pickle
import warnings

import numpy as np
import pandas as pd

import renyipair as rp
from support import ROOT, TESTS, run, sample

FIXTURES = ROOT / "tests" / "fixtures"
RECORD = FIXTURES / "released-python.json"
PICKLES = ("stored-format-1.pickle", "stored-format-1-labelled.pickle")
QUICK = {"n_resamples": 199, "seed": 3}


def signature(function):
    return [
        {"name": each.name, "kind": each.kind.name,
         "default": None if each.default is each.empty else repr(each.default)}
        for each in inspect.signature(function).parameters.values()]


def public(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def signatures():
    """Of each public function and method."""
    found = {}
    for name in rp.__all__:
        thing = getattr(rp, name)
        members = {f"{name}.{each}": getattr(thing, each) for each in public(thing)}
        found.update({
            path: signature(each) for path, each in {name: thing, **members}.items() if inspect.isfunction(each)})
    return found


def public_bases():
    """What a caller may test each class for, or catch it as."""
    classes = [each for each in map(rp.__dict__.get, rp.__all__) if inspect.isclass(each)]
    return {
        each.__name__: [base.__name__ for base in each.__mro__ if base in classes or base.__module__ == "builtins"]
        for each in classes}


def plain(value, depth=2):
    """A result as JSON: its attributes, its frame and its interval, with those of the results that it holds."""
    if hasattr(value, "summary") and hasattr(value, "to_frame"):
        return attributes(value, depth - 1) if depth else {}
    if isinstance(value, pd.DataFrame):
        columns = {str(name): plain(column.to_numpy()) for name, column in value.items()}
        return {"columns": " ".join(columns), "index": [str(label) for label in value.index], "values": columns}
    if hasattr(value, "_asdict"):
        return {"fields": list(value._fields), **plain(value._asdict())}
    if isinstance(value, dict):
        return {name: plain(each, depth) for name, each in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain(each, depth) for each in value]
    return value.tolist() if isinstance(value, (np.ndarray, np.generic)) else value


def attributes(result, depth):
    found = {name: getattr(result, name) for name in public(result) if not callable(getattr(result, name))}
    found["to_frame()"] = result.to_frame()
    if isinstance(result, rp.Fit):
        found["calibrated interval"] = result.confidence_interval(0.9, method="calibrated", **QUICK)
        found["asymptotic interval"] = result.confidence_interval(0.9, method="asymptotic")
    elif isinstance(result, rp.TestResult) and np.ndim(result.estimate) == np.ndim(result.pvalue):
        if "permutation" not in np.ravel(result.method):
            found["interval"] = result.confidence_interval(0.9)
    return plain(found, depth)


def dirty(n=14):
    x, y = sample(n, seed=1)
    y[6], x[2] = 25, np.nan
    return x, y


def calls():
    """Calls whose numbers are promised: fits, the Wald test, the theory, and whatever names its method."""
    x, y = dirty()
    truth, grid = (0.5, 0, 1, 1.5, 0.3), [0, 0.2, 0.5]
    planned = {"method": "calibrated", "n_simulations": 30, **QUICK}
    found = {
        "fit": rp.fit(x, y), "fit from the moments": rp.fit(x, y, 0.5, start="mle"),
        "fit from a given start": rp.fit(x, y, 0.3, start=truth), "fits": rp.fit(*sample((8, 2, 2))),
        "long fit": rp.fit(*sample(2000)).params, "path": rp.fit_path(x, y, grid),
        "selection": rp.select_alpha(x, y, alphas=grid), "normality": rp.normality_test(x, y, drop_outliers=True),
        "wald": rp.wald_test(rp.fit(x, y), lambda p: p[2] / p[3] - 1, lambda p: [0, 0, 1 / p[3], -p[2] / p[3]**2, 0]),
        "wald of two": rp.wald_test(rp.fit(x, y), lambda p: p[:2], lambda p: np.eye(2, 5)),
        "compare": rp.compare(x, y, method="calibrated", **QUICK),
        "pairwise": rp.pairwise(sample((20, 3))[0], method="calibrated", max_resamples=199, **QUICK),
        "batch": rp.means_test(*sample((8, 3)), method="calibrated", **QUICK),
        "simulate": rp.simulate(12, truth, test="variances", **planned), "power": rp.power([10, 20], truth, **planned),
        "sample size": rp.sample_size(truth, **planned), "draw": rp.draw(5, truth, seed=3),
        "covariance": rp.asymptotic_covariance(truth, 0.3), "influence": rp.influence([0, 3], 1, truth, 0.3),
        "wald influence": rp.wald_influence([0, 3], 1, truth, 0.3)}
    tests = {
        "one-sided": rp.means_test(x, y, difference=0.1, alternative="less", method="calibrated", **QUICK),
        "rao": rp.correlation_test(x, y, rho=0.3, form="rao", method="asymptotic"),
        "wald form": rp.variances_test(x, y, ratio=2, form="wald", method="calibrated", **QUICK)}
    for method, alpha, names in [
            ("calibrated", 0.2, TESTS), ("asymptotic", 0.2, TESTS),
            ("exact", 0, ("means", "variances", "correlation", "mean_vector")),
            ("permutation", 0.2, ("means", "variances", "correlation", "means_variances"))]:
        tests.update({f"{test}, {method}": run(test, x, y, method=method, alpha=alpha, **QUICK) for test in names})
    return {**plain(found), **plain(tests, depth=1)}


def labelled_results():
    """What stored-format-1.pickle lacks: labels, other methods, failures, and the small types."""
    x, y = (pd.Series(values, list("abcdefghijklmn"), name=name) for name, values in zip(("pre", "post"), dirty()))
    xs, ys = (pd.DataFrame(values, columns=list("uvw")) for values in sample((8, 3)))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", rp.FitWarning)
        failed = rp.variances_test(xs.assign(v=1.0), ys)
    return {
        "means": rp.means_test(x, y), "exact": rp.means_test(x, y, alpha=0), "failed": failed,
        "asymptotic": rp.means_test(*sample(301)), "permutation": rp.correlation_test(x, y, method="permutation"),
        "joint": rp.mean_vector_test(x, y, (0, 0)), "compare": rp.compare(x, y), "pairwise": rp.pairwise(xs, "means"),
        "wald": rp.wald_test(rp.fit(x, y), lambda p: p[:2], lambda p: np.eye(2, 5)),
        "simulation": rp.simulate(10, n_simulations=3), "interval": rp.means_test(x, y).confidence_interval(),
        "summary": rp.fit(x, y).summary(), "library": rp.library_info()}


def stored_callables():
    """Pickled by name, as in a saved pipeline."""
    return {name: functools.partial(getattr(rp, name)) for name in rp.__all__}


def stored(name):
    results = pickle.loads((FIXTURES / name).read_bytes())
    return {name: result for name, result in results.items() if name != "callables"}


if __name__ == "__main__":
    assert rp.__version__ == "0.1.0" and not RECORD.exists()
    (FIXTURES / PICKLES[1]).write_bytes(pickle.dumps({**labelled_results(), "callables": stored_callables()}, 4))
    record = {
        "signatures": signatures(), "bases": public_bases(), "calls": calls(),
        **{name: plain(stored(name)) for name in PICKLES}}
    RECORD.write_text(json.dumps(record, separators=(",", ":")) + "\n")
