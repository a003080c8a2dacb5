"""An untidy table gives the clean table's result, or a warning or an error that names the cause and the rows."""

import json
import pickle
import re
import unicodedata

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import renyipair as rp
from renyipair._input.columns import column_of
from renyipair._input.levels import levels_of
from support import ROOT, stats, study

CASES = json.loads((ROOT / "tests/fixtures/label-cases.json").read_text())
PRE, POST = np.array(CASES["pre"], float), np.array(CASES["post"], float)
LATE = POST + [1, 0, 3, -2, 2, 0, 4, 1, -1, 3, 2, 5]
IDS, ARMS = [f"s{i:02}" for i in range(12)], ["ctl"] * 6 + ["drug"] * 6
WIDE = pd.DataFrame({"post": POST, "pre": PRE, "arm": ARMS}, pd.Index(IDS, name="id"))
LONG = WIDE.reset_index().melt(["id", "arm"], var_name="visit", value_name="y")


def why(case):
    return case["why"]


def changed(table, column, entries):
    return table.assign(**{column: [entries.get(row, old) for row, old in enumerate(table[column])]})


def assert_welch(result, without=(), n_omitted=None):
    change, arms = np.delete(POST - PRE, without), np.delete(ARMS, without)
    expected = stats.ttest_ind(change[arms == "ctl"], change[arms == "drug"], equal_var=False)
    assert_allclose(tuple(result), tuple(expected))
    assert list(result.groups.group) == ["ctl", "drug"]
    assert result.n_omitted == (len(without) if n_omitted is None else n_omitted)


def assert_paired(result, without=(), n_omitted=None):
    assert_allclose(tuple(result), tuple(stats.ttest_rel(np.delete(POST, without), np.delete(PRE, without))))
    assert result.n_omitted == (len(without) if n_omitted is None else n_omitted)


def widened(long, subject="id", **options):
    return rp.widen(long, "y", "visit", subject, **options)


@pytest.mark.parametrize("case", CASES["labels"], ids=why)
def test_the_rule_for_labels(case, recwarn):
    given = pd.Categorical(case["given"], case["declared"]) if "declared" in case else case["given"]
    codes, names = levels_of(column_of(given), "arm")
    assert (names, [code + 1 or None for code in codes]) == (case["levels"], case["places"])
    assert len(recwarn) == ("warning" in case) and all(re.search(case["warning"], str(w.message)) for w in recwarn)


def test_the_compositions_that_r_carries_are_unicodes():
    triples = (ROOT / "bindings/r/inst/compositions.txt").read_text("utf-8").split("\n", 1)[1].split()
    assert all(unicodedata.normalize("NFC", triple[:2]) == triple[2] for triple in triples)
    wholes = {chr(code) for code in range(0xAC00) if len(unicodedata.normalize("NFD", chr(code))) > 1}
    assert {whole for whole in wholes if unicodedata.is_normalized("NFC", whole)} <= {each[2] for each in triples}


@pytest.mark.parametrize("dtype", [object, "string", "category"])
def test_blank_arms_are_missing_and_spaces_are_dropped(dtype):
    blank = changed(WIDE, "arm", {1: "", 8: " "}).astype({"arm": dtype})
    assert_welch(rp.change_test(blank, group="arm", alpha=0), [1, 8])
    spaced = changed(WIDE, "arm", {7: "drug ", 9: " drug"}).astype({"arm": dtype})
    assert_welch(rp.change_test(spaced, group="arm", alpha=0))
    assert rp.change_test(spaced, group="arm", baseline="drug ").estimate == rp.change_test(WIDE, group="arm").estimate
    assert spaced["arm"].iloc[7] == "drug "


def test_arms_that_differ_in_case_are_named_with_their_rows():
    with pytest.warns(rp.TableWarning, match=r"'Drug' \(rows 's07', 's09'\) and 'drug' \(rows 's06', "):
        assert len(rp.change_test(changed(WIDE, "arm", {7: "Drug", 9: "Drug"}), group="arm").groups) == 3


@pytest.mark.parametrize("blank", ["", None])
def test_blank_ids_are_not_paired_but_counted(blank):
    with pytest.warns(rp.TableWarning, match="no id in rows 1, 20"):
        wide = widened(changed(LONG, "id", {1: blank, 20: blank}), keep="arm")
    # Two subjects lack a visit, and two values a subject.
    assert_paired(rp.means_test(wide, alpha=0), [1, 8], 4)
    assert_paired(rp.means_test(wide["post"], wide["pre"][::-1], align=True, alpha=0), [1, 8], 6)
    assert_welch(rp.change_test(wide, group="arm", alpha=0), [1, 8], 4)


def test_ids_are_tidied_for_aligning_too():
    post, pre = WIDE["post"].rename({"s01": ""}), WIDE["pre"].rename({"s08": "", "s03": "s03 "})
    assert_paired(rp.means_test(post, pre[::-1], align=True, alpha=0), [1, 8], 4)
    assert_paired(rp.means_test(WIDE["post"], WIDE["pre"].rename({"s03": "s03 "}), alpha=0))
    # Sorted, the two indexes are the same, but the blanks need not be the same subjects.
    sides = [WIDE[name].rename({"s01": "", "s08": ""}).sort_index() for name in ("post", "pre")]
    assert_paired(rp.means_test(*sides, align=True, alpha=0), [1, 8], 4)
    numbered = [
        pd.Series(values, np.where(np.arange(12) == gap, np.nan, range(12))) for values, gap in ((POST, 1), (PRE, 8))]
    assert_paired(rp.means_test(*numbered, align=True, alpha=0), [1, 8], 4)


EMPTY = pd.DataFrame({"id": [None, "", ""], "arm": [None, "", ""], "visit": [None, "", ""], "y": np.nan})
FIRST_ROW_ONLY = LONG.assign(arm=LONG["arm"].where(LONG["visit"] == "post", ""))
ORDINARY = {
    "clean": LONG, "ids with spaces": changed(LONG, "id", {3: "s03 ", 20: "\xa0s08"}),
    "visits with spaces": changed(LONG, "visit", {3: "post ", 20: " pre"}),
    "empty rows": pd.concat([LONG, EMPTY]), "the arm on the first row": FIRST_ROW_ONLY,
    "keys in the index": LONG.set_index(["visit", "id"]), "a Series": LONG.set_index(["id", "arm", "visit"])["y"],
    "Boolean visits": LONG.assign(visit=LONG["visit"] == "pre"), "categories": LONG.astype("category").assign(y=LONG.y),
    "numbers and text as ids": LONG.assign(id=[*range(6), *IDS[6:]] * 2), "a dict": LONG.to_dict("list"),
    "Series in other orders": {name: column.sample(frac=1, random_state=len(name)) for name, column in LONG.items()}}


@pytest.mark.parametrize("long", ORDINARY.values(), ids=ORDINARY)
@pytest.mark.parametrize("keys", [{"keep": "arm"}, {"subject": ["id", "arm"]}, {"subject": ["arm", "id"]}])
def test_an_ordinary_long_table_gives_the_clean_result(long, keys):
    before = pickle.dumps(long)
    wide = widened(long, **keys)
    assert_paired(rp.means_test(wide, alpha=0))
    assert_welch(rp.change_test(wide, group="arm", alpha=0))
    assert tuple(rp.change_test(wide, group="arm")) == tuple(rp.change_test(WIDE, group="arm"))
    assert repr(pickle.loads(before)) == repr(long)


@pytest.mark.parametrize("keys", [{"keep": ["arm"]}, {"subject": ["id", "arm"]}, {"subject": ["arm", "id"]}])
def test_an_arm_that_changes_is_refused(keys):
    with pytest.raises(ValueError, match=r"arm changes within the subject with id = 's02'.*rows 2, 14"):
        widened(changed(LONG, "arm", {14: "drug"}), **keys)


def test_ids_may_start_again_in_each_arm_and_a_kept_order_reaches_the_test():
    nested = LONG.assign(id=[*range(6)] * 4)
    assert_welch(rp.change_test(widened(nested, ["id", "arm"]), group="arm", alpha=0))
    ordered = widened(LONG.assign(arm=pd.Categorical(LONG["arm"], ["drug", "ctl"])), keep="arm")
    assert list(rp.change_test(ordered, group="arm").groups.group) == ["drug", "ctl"]


def test_index_levels_are_matched_by_name():
    index = pd.MultiIndex.from_product([range(4), range(3)], names=["site", "id"])
    x, y, arm = (pd.Series(values, index) for values in (POST, PRE, ARMS))
    for other in (y.swaplevel(), y.swaplevel().sort_index()):
        assert_paired(rp.means_test(x, other, align=True, alpha=0))
    assert_welch(rp.change_test(x, y, arm.swaplevel().sort_index(), align=True, alpha=0))
    # The same tuples, which now mean other subjects.
    square = x[:9].swaplevel().sort_index()
    with pytest.warns(rp.PairingWarning):
        rp.means_test(y[:9], square)
    with pytest.raises(ValueError, match="Give them the same names"):
        rp.means_test(x, y.swaplevel().rename_axis(["subject", "site"]), align=True)


def test_a_table_with_no_rows_is_said_to_be_empty():
    for dtype in (float, object):
        with pytest.raises(rp.DegenerateDataError, match="x is empty"):
            rp.means_test(widened(LONG[:0].astype({"y": dtype}), keep="arm"))


def test_one_visit_is_not_tested_against_zero():
    one = LONG[LONG["visit"] == "pre"]
    wide = widened(one, keep="arm")
    for call in (
            lambda: rp.means_test(wide), lambda: rp.equivalence_test(wide, margin=1),
            lambda: rp.means_test(wide.groupby("arm")),
            lambda: rp.change_test(wide, group="arm"), lambda: rp.change_test(wide.reset_index("arm"), group="arm")):
        with pytest.raises(ValueError, match="only one visit, 'pre', and a pair needs two"):
            call()
    with pytest.warns(rp.TableWarning, match="only one visit, 'pre'"):
        rp.means_test(one.pivot(index="id", columns="visit", values="y"))
    assert_paired(rp.means_test(pd.DataFrame({"change": POST - PRE}), alpha=0))


@pytest.mark.parametrize("case", CASES["strays"], ids=why)
def test_a_column_of_ids_or_groups_is_named(case, recwarn):
    beside = case.get("beside", PRE)
    table = pd.DataFrame({case["name"]: case["values"], "a": beside, "b": np.roll(beside, 1)})
    rp.means_test(table.iloc[:, :2], alpha=0), rp.repeated_test(table, alpha=0), rp.pairwise(table, "means", alpha=0)
    rp.means_test(table.iloc[:, 0], table["a"], alpha=0), rp.pairwise(table, alpha=0)
    said = [str(each.message) for each in recwarn if each.category is rp.TableWarning]
    assert len(said) == 3 * bool(case["looks"])
    assert all(re.match(f"The column '{case['name']}' looks like [^,]*{case['looks']}, but", text) for text in said)


def test_codes_are_noticed_beside_a_visit_with_few_values():
    with pytest.warns(rp.TableWarning, match="'diet' looks like codes for groups"):
        rp.repeated_test({"diet": [1, 2, 3] * 4, "birth": [40, 41, 41, 42] * 3, "pre": PRE, "post": POST})


def test_a_stray_column_is_named_as_it_was_given():
    with pytest.warns(rp.TableWarning, match=r"^The column 'n°\\nid' looks like the subjects' ids, but"):
        rp.repeated_test({"kg\n(pre)": PRE, "n°\nid": POST, "late": LATE})
    with pytest.raises(ValueError, match="differ in length"):
        rp.means_test({"id": np.arange(12.0), "pre": PRE[:3]})


def test_the_group_column_of_a_real_study_is_named():
    with pytest.warns(rp.TableWarning, match="'grp' looks like codes for groups"):
        rp.repeated_test(study("alkfos"))


def test_an_array_of_two_columns_warns_unless_axis_is_given():
    both = np.column_stack([POST, PRE])
    with pytest.warns(rp.PairingWarning, match="two columns.*axis=0"):
        assert_allclose(rp.means_test(both, alpha=0).pvalue, stats.ttest_1samp(both, 0).pvalue)
    with pytest.warns(rp.PairingWarning, match="two columns"):
        rp.equivalence_test(both.tolist(), margin=1)
    assert rp.means_test(both, axis=0).pvalue.shape == (2,) and rp.means_test(both[:, [0, 1, 1]]).pvalue.shape == (3,)


def test_grouped_rows_without_a_key_are_counted_and_keys_keep_their_names():
    table = changed(WIDE, "arm", {1: None, 8: "", 9: " drug"}).assign(site=1)
    expected = [stats.ttest_rel(POST[rows], PRE[rows]).pvalue for rows in ([0, 2, 3, 4, 5], [6, 7, 9, 10, 11])]
    for keys, options in [("arm", {}), (["arm"], {"as_index": False}), (["site", "arm"], {})]:
        with pytest.warns(rp.TableWarning, match=r"2 of 12 rows \(rows 's01', 's08'\)"):
            result = rp.means_test(table.groupby(keys, **options)[["post", "pre"]], alpha=0)
        assert_allclose(result.pvalue, expected)
        index = result.to_frame().index
        assert (index.names, list(index.get_level_values("arm"))) == (list(np.atleast_1d(keys)), ["ctl", "drug"])
        assert "for want of a group: 2 rows" in repr(pickle.loads(pickle.dumps(result)))
    kept = rp.means_test(table.drop(columns="site").groupby("arm", dropna=False), alpha=0)
    assert sorted(kept.n) == [2, 5, 5] and kept.to_frame().index.isna().sum() == 1


def test_a_resampled_frame_is_a_batch():
    days = WIDE[["post", "pre"]].set_axis(pd.date_range("2020-01-01", periods=12))
    expected = stats.ttest_rel(POST.reshape(2, 6), PRE.reshape(2, 6), axis=1)
    assert_allclose(rp.means_test(days.resample("6D"), alpha=0).pvalue, expected.pvalue)


def test_an_arm_with_no_values_is_left_out_and_said_to_be():
    table = pd.concat([WIDE, pd.DataFrame({"post": np.nan, "pre": [60, 70], "arm": "dose"}, ["a", "b"])])
    with pytest.warns(rp.TableWarning, match="group 'dose' has no complete pair, and was left out") as caught:
        result = rp.change_test(table, group="arm", alpha=0, baseline="drug")
    assert_welch(result, n_omitted=2)
    assert str(caught[0].message) in result.notes
    with pytest.raises(rp.DegenerateDataError, match="'dose' cannot be the baseline"):
        rp.change_test(table, group="arm", baseline="dose")
    with pytest.raises(rp.DegenerateDataError, match="'dose' has no complete pair.*leaves 1"):
        rp.change_test(table[6:], group="arm")


def test_a_condition_with_no_values_is_left_out_and_said_to_be():
    clean = pd.DataFrame({"pre": PRE, "post": POST, "late": LATE})
    table = clean.assign(lost=np.nan)[["pre", "lost", "post", "late"]]
    with pytest.warns(rp.TableWarning, match="condition 'lost' has no values, and was left out") as caught:
        result = rp.repeated_test(table, baseline="post")
    assert_array_equal(result.pairwise.to_frame()["pvalue"], rp.repeated_test(clean, baseline="post").pairwise.pvalue)
    assert tuple(result) == tuple(rp.repeated_test(clean)) and str(caught[0].message) in result.notes
    with pytest.raises(rp.DegenerateDataError, match="'lost' has no values.*leaves 2.*means_test"):
        rp.repeated_test(table.iloc[:, :3])
    with pytest.raises(ValueError, match="nan_policy is 'raise'"):
        rp.repeated_test(table, nan_policy="raise")
    with pytest.warns(rp.TableWarning, match="condition 'lost' has no values"):
        assert_paired(rp.means_test(widened(pd.concat([LONG, LONG[:12].assign(visit="lost", y=np.nan)])), alpha=0))


def test_a_dict_of_columns():
    columns = {"pre": PRE, "post": list(POST), "late": pd.Series(LATE)}
    assert repr(rp.repeated_test(columns)) == repr(rp.repeated_test(pd.DataFrame(columns)))
    assert rp.pairwise(columns).columns == ["pre", "post", "late"]
    with pytest.raises(ValueError, match=r"data\['post'\] has shape \(11,\)"):
        rp.repeated_test({**columns, "post": POST[1:]})
    with pytest.warns(rp.PairingWarning, match="different indexes"):
        rp.repeated_test({**columns, "pre": pd.Series(PRE)[::-1]})


def test_statas_missing_codes_are_missing():
    code = pd.io.stata.StataMissingValue(101)
    table = changed(changed(WIDE, "arm", {1: code}), "pre", {8: code})
    assert_welch(rp.change_test(table, group="arm", alpha=0), [1, 8])


def test_the_cell_that_made_a_column_text_is_named():
    long = changed(LONG.assign(y=LONG["y"].map("{:.1f}".format)), "y", {0: "", 19: "#DIV/0!"})
    with pytest.warns(rp.TableWarning, match=r"y in row 19 is text \('#DIV/0!'\)"):
        wide = widened(long)
    for call in (
            lambda: rp.means_test(wide), lambda: rp.fit(wide["post"], wide["pre"]), lambda: rp.pairwise(wide),
            lambda: rp.repeated_test(wide.assign(late=LATE))):
        with pytest.raises(TypeError, match=r"\[7\] \(label 's07'\) is text \('#DIV/0!'\)"):
            call()


@pytest.mark.parametrize("case", CASES["orders"], ids=lambda case: " ".join(case["names"]))
def test_numbers_that_were_sorted_as_text_get_a_note(case):
    names = [*case["names"], "z"]
    result = rp.repeated_test(dict(zip(names, (PRE, POST, LATE, LATE[::-1]))))
    notes = [note for note in result.notes if "looks wrong" in note]
    assert result.conditions == names and len(notes) == bool(case["by_number"])
    assert all(f"by number it would be {case['by_number']}." in note for note in notes)


def test_two_visits_that_were_sorted_as_text_get_a_warning():
    long = LONG.assign(visit=LONG["visit"].map({"post": "W10", "pre": "W2"}))
    with pytest.warns(rp.TableWarning, match="The order W10, W2 looks wrong"):
        assert_paired(rp.means_test(widened(long), alpha=0))
    assert_paired(rp.means_test(widened(long.astype({"visit": pd.CategoricalDtype(["W10", "W2"])})), alpha=0))


@pytest.mark.filterwarnings("ignore::renyipair.FitWarning")
@pytest.mark.parametrize("names", [("cost_$_post", "cost_$_pre"), ("after ($)", "before ($)"), ("$a_b_c$", "_$x^$")])
def test_a_users_text_stays_text_in_every_plot(names):
    table = pd.DataFrame(dict(zip(names, (POST, PRE))))
    three = table.assign(late=LATE)
    drawn = [
        rp.means_test(table), rp.fit(table), rp.fit_path(table), rp.select_alpha(table), rp.agreement(table),
        rp.repeated_test(three), rp.pairwise(three), rp.change_test(table, group=np.repeat(names, 6))]
    for axes in [*(result.plot() for result in drawn), rp.agreement(table).plot(kind="line")]:
        figure = np.ravel(axes)[0].figure
        figure.canvas.draw()
        texts = figure.findobj(lambda part: hasattr(part, "get_parse_math") and part.get_visible())
        for name in names:
            shown = [text for text in texts if name in text.get_text()]
            assert shown and not any(text.get_parse_math() for text in shown)
