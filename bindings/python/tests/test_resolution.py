"""Floats coarser than doubles: their rounding is not scatter."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import renyipair as rp
from support import sample

X, Y = (50 + 12 * column for column in sample(30))
F = X.astype(np.float32)
HOLDERS = [np.asarray, list, pd.Series, lambda a: pd.Series(a, dtype="Float32"), np.ma.masked_invalid]


@pytest.mark.parametrize("hold", HOLDERS)
@pytest.mark.parametrize("function", [rp.fit, rp.means_test, rp.compare, rp.select_alpha, rp.normality_test])
def test_a_column_computed_from_the_other_is_refused(function, hold):
    with pytest.raises(rp.DegenerateDataError) as caught:
        function(hold(F / 10), hold(F / 10 + 2))
    assert caught.value.status == ("constant" if function is rp.means_test else "collapsed")


@pytest.mark.parametrize("dtype", [np.float32, np.float16])
def test_the_coarser_input_decides(dtype):
    for pair in ((X, (X + 2).astype(dtype)), (X.astype(dtype), X + 2)):
        with pytest.raises(rp.DegenerateDataError):
            rp.fit(*pair)


@pytest.mark.parametrize("remote", [False, True])
def test_pairwise_marks_only_the_computed_pair(remote):
    data = pd.DataFrame({"f": F / 10, "shifted": F / 10 + 2, "other": Y})
    with ThreadPoolExecutor(1) as pool, pytest.warns(rp.FitWarning):
        result = rp.pairwise(data, method="asymptotic", executor=pool if remote else None)
    assert result.status.tolist() == ["collapsed", "ok", "ok"]


@pytest.mark.parametrize("dtype", [np.float32, np.float16])
@pytest.mark.parametrize("alpha", [0, 0.2])
def test_ordinary_data_give_the_answer_of_doubles(dtype, alpha):
    x, y = X.astype(dtype), Y.astype(dtype)
    coarse, fine = rp.fit(x, y, alpha), rp.fit(x.astype(float), y.astype(float), alpha)
    assert_array_equal(coarse.params, fine.params)
    assert_array_equal(coarse.weights, fine.weights)
