"""Messages name the row, the argument and the kind of part at fault. R's test-messages.R has the same cases."""

import io
import json

import numpy as np
import pandas as pd
import pytest

import renyipair as rp
from support import ROOT

CASES = json.loads((ROOT / "tests/fixtures/label-cases.json").read_text())
IDS, ARMS = [f"s{i:02}" for i in range(12)], np.repeat(["ctl", "drug"], 6)
WIDE = pd.DataFrame({name: np.array(CASES[name], float) for name in ("post", "pre")}, pd.Index(IDS, name="id"))
LONG = WIDE.reset_index().melt("id", var_name="visit", value_name="kg")
LATE = WIDE.post + [1, 0, 3, -2, 2, 0, 4, 1, -1, 3, 2, 5]


def infinite(column):
    return column.mask(column.index == "s08", -np.inf)


@pytest.mark.parametrize("call, part", [
    (lambda: rp.change_test(WIDE.post, infinite(WIDE.pre), ARMS), "group 'drug'"),
    (lambda: rp.change_test(infinite(WIDE.post), WIDE.pre, ARMS, covariates=LATE), "group 'drug'"),
    (lambda: rp.change_test(WIDE, group=ARMS, covariates={"late": infinite(LATE)}), "covariate 'late'"),
    (lambda: rp.crossover_test(infinite(WIDE.post), WIDE.pre, ARMS), "sequence 'drug'"),
    (lambda: rp.repeated_test(WIDE.assign(late=infinite(LATE))), "condition 'late'"),
    (lambda: rp.repeated_test(WIDE.assign(late=infinite(LATE)), group=ARMS), "condition 'late'"),
    (lambda: rp.reliability(WIDE.assign(late=infinite(LATE))), "occasion 'late'")])
def test_an_infinite_value_in_a_study_has_its_row(call, part):
    with pytest.raises(rp.DegenerateDataError, match=rf"^The {part}.*infinite.*at position 8 \(label 's08'\)\.$"):
        call()


@pytest.mark.parametrize("call", [
    rp.fit, rp.pairwise, rp.repeated_test, lambda table: rp.change_test(table, group="arm"),
    lambda table: rp.widen(table, "kg", "visit", "id")])
def test_a_table_of_one_column_points_to_the_separator(call):
    with pytest.raises(ValueError, match="Check the separator"):
        call(pd.read_csv(io.StringIO(LONG.to_csv(sep=";", index=False))))


def test_the_decimals_of_a_misread_file_are_not_tested_in_silence():
    with pytest.warns(rp.TableWarning, match="only one column, 'post;pre'.*Check the separator"):
        rp.means_test(pd.read_csv(io.StringIO("post;pre\n62;61,5\n71;72,2\n67;65,9\n")))
    rp.means_test(pd.DataFrame({"change, kg": WIDE.post - WIDE.pre}))


def test_a_stray_third_visit_is_named_and_counted():
    wide = rp.widen(pd.concat([LONG, LONG[:1].assign(visit="week 6")]), "kg", "visit", "id")
    for call in (rp.means_test, rp.agreement, lambda table: rp.change_test(table, group=ARMS)):
        with pytest.raises(ValueError, match="but visit has 3: 'post', 'pre', 'week 6'.*'week 6', which has only 1 of"):
            call(wide)


@pytest.mark.filterwarnings("ignore:No test will take")
@pytest.mark.parametrize("units", [",,kg", "-,,kg", "-,week,kg"])
def test_a_row_of_units_is_blamed(units):
    table = pd.read_csv(io.StringIO(LONG.to_csv(index=False).replace("\n", f"\n{units}\n", 1)))
    with pytest.raises(TypeError, match=r"is text \('kg'\).*If its row holds units"):
        rp.means_test(rp.widen(table, "kg", "visit", "id"))


@pytest.mark.parametrize("text", CASES["detection_limits"] + CASES["other_words"])
def test_a_detection_limit_is_told_from_other_words(text):
    with pytest.raises(TypeError, match=r"x\[1\] is text") as caught:
        rp.means_test([1, text, 3])
    assert ("detection limit" in str(caught.value)) == (text in CASES["detection_limits"])
    assert "units" not in str(caught.value)


def test_an_empty_reference_is_called_by_the_name_of_its_argument():
    arms, gapped = np.tile(["a", "b", "c"], 4), WIDE.mask(np.tile([[True], [False], [False]], (4, 2)))
    for analysis in (rp.change_test, rp.repeated_test):
        with pytest.raises(rp.DegenerateDataError, match="'a' cannot be the reference"):
            analysis(gapped, group=arms, reference="a")


def test_a_crossover_speaks_of_sequences():
    for x, sequence in ((WIDE.post, ["a"] * 11 + ["b"]), (WIDE.pre + 1, ARMS)):
        with pytest.raises(rp.DegenerateDataError, match="^The sequence") as caught:
            rp.crossover_test(x, WIDE.pre, sequence)
        assert "group" not in str(caught.value)
    sequences = rp.crossover_test(WIDE, sequence=ARMS).sequences
    assert list(sequences.sequence) == list(sequences.to_frame()["sequence"]) == ["ctl", "drug"]


def test_reliability_speaks_of_occasions():
    with pytest.raises(ValueError, match="1,000 occasions, but data has 1,001"):
        rp.reliability(np.ones((3, 1001)))
    with pytest.warns(rp.TableWarning, match="The occasion 'lost' has no values"):
        assert rp.reliability(WIDE.assign(lost=np.nan)).icc == rp.reliability(WIDE).icc


def test_the_limits_of_studies_are_reported():
    limits = rp.library_info().limits
    named = [limits[name] for name in ("compared", "terms", "study_cells", "grouped_rows")]
    assert named == [1000, 200, 250_000_000, 1_000_000]


def test_a_warning_within_a_group_names_it():
    sites = pd.concat([WIDE.assign(late=LATE, lost=LATE[::-1].to_numpy(), site=1), WIDE.assign(late=LATE, site=2)])
    with pytest.warns(rp.TableWarning, match="^In the group 2: The condition 'lost'") as caught:
        rp.repeated_test(sites.groupby("site"))
    assert [each.filename for each in caught] == [__file__]
    with pytest.warns(rp.TableWarning, match="^The condition 'lost'"):
        rp.repeated_test(sites[12:].drop(columns="site"))
