"""Runs the tests of whole studies."""

from __future__ import annotations

import dataclasses
import math
from ctypes import create_string_buffer, sizeof
from typing import Any, NamedTuple

import numpy as np

from .._errors import DegenerateDataError, FitWarning, warn
from .._input import Pairs
from .._input.columns import objects
from .._input.covariates import Covariates
from .._input.levels import NO_LABEL
from .._native import Array, Estimator, Job, Records, Status, abi, doubles, flags, integers, lib, message


class Findings(NamedTuple):
    """What the library wrote. A study has only some of the tables; the weights and outliers are there if asked for."""

    overall: Records
    contrasts: Records | None = None
    changes: Records | None = None
    slopes: Records | None = None
    notes: tuple[str, ...] = ()
    weights: Array | None = None
    outliers: Array | None = None


@dataclasses.dataclass(eq=False)
class Study:
    """The data and the question. Without ``groups``, each sample of ``pairs.x`` is a condition."""

    pairs: Pairs
    groups: Array | None
    names: list[Any]
    estimator: Estimator
    baseline: int | None
    alternative: str
    settings: tuple[int | None, bool | None]
    covariates: Covariates = Covariates([], np.empty((0, 0)), [])
    equal_var: bool = False

    def __post_init__(self) -> None:
        # Intervals and plots read the data later, when the caller may have changed them.
        if self.pairs.borrowed:
            self.pairs = dataclasses.replace(self.pairs, x=self.pairs.x.copy(), y=self.pairs.y.copy(), borrowed=False)

    @property
    def conditions(self) -> list[Any]:
        return self.names

    @property
    def usual_level(self) -> float:
        return 0.95

    def reviewed(self, nan_policy: str, job: Job) -> Findings:
        """Raises if there is no test, and warns of a contrast that has none."""
        if nan_policy == "raise":
            self._refuse_missing()
        found = self._run(self.usual_level, job, is_brief=True)
        overall, contrasts = found.overall.first, found.contrasts
        if overall.status != Status.OK:
            part = abi.PARTS[overall.part_at_fault]
            names = {"condition": self.conditions, "covariate": self.covariates.names}.get(part, self.names)
            raise obstacle(overall, part, names, self.pairs, found.notes[0])
        if contrasts and len(troubled := np.flatnonzero(contrasts["status"] != Status.OK)):
            first = {side: repr(names[troubled[0]]) for side, names in self.sides("contrasts", contrasts).items()}
            under = f" under {first['condition']}" if "condition" in first else ""
            warn(
                f"{len(troubled):,} of {len(contrasts):,} contrasts have no test, first {first['x']} against "
                f"{first['y']}{under}. {message(*contrasts.array[['status', 'cause']][troubled[0]].item())}",
                FitWarning)
        return found

    def again(self, confidence_level: float = 0.0, *, weighs: bool = False) -> Findings:
        with Job(*self.settings) as job:
            return self._run(confidence_level, job, weighs)

    def classical(self) -> tuple[Study, Findings]:
        study = dataclasses.replace(self, estimator=self.estimator._replace(alpha=0.0))
        with Job(*self.settings) as job:
            return study, study.reviewed("omit", job)

    def table(self, part: str, confidence_level: float) -> Records:
        """A table of the findings; or "means", those under each condition."""
        if part != "means":
            return getattr(self.again(confidence_level), part)  # type: ignore[no-any-return]
        count = 1 if self.groups is None else len(self.names)
        means = Records.empty(abi.ContrastResult, count * len(self.conditions))
        with Job(*self.settings) as job:
            job.check(lib.renyi_condition_means(
                self.pairs.struct(), integers(self.groups), count, *self._options(confidence_level, job), means.first))
        return means

    def sides(self, part: str, rows: Records) -> dict[str, Array]:
        """The columns that name the rows of a table."""
        if part == "slopes":
            return {"term": objects(self.covariates.terms())[rows["x"]]}
        if part == "contrasts":
            return {side: objects(self.names)[rows[side]] for side in "xy"}
        groups = {} if self.groups is None else {"group": objects(self.names)[rows["x"]]}
        return {**groups, **(_under(self.conditions, rows) if part == "means" else {})}

    def _options(self, confidence_level: float, job: Job) -> tuple[abi.StudyOptions, abi.Options]:
        wanted = abi.StudyOptions(
            sizeof(abi.StudyOptions), abi.ALTERNATIVES.index(self.alternative), self.pairs.layout.log,
            self.baseline is not None, self.baseline or 0, confidence_level)
        return wanted, job.options("testing", self.estimator)

    def _run(self, confidence_level: float, job: Job, weighs: bool = False, is_brief: bool = False) -> Findings:
        found, shape = self._room()
        if is_brief:  # The slopes' intervals take most of the time, so they wait until they are read.
            found = found._replace(slopes=None)
        weights, outliers = (np.empty(shape), np.empty(shape, bool)) if weighs else (None, None)
        text = create_string_buffer(abi.NOTES_CAPACITY)
        outputs = *(table and table.first for table in found[:4]), doubles(weights), flags(outliers), text, len(text)
        job.check(self._call(self._options(confidence_level, job), *outputs))
        return found._replace(notes=tuple(text.value.decode().splitlines()), weights=weights, outliers=outliers)

    def _n_contrasts(self) -> int:
        return math.comb(len(self.names), 2) if self.baseline is None else len(self.names) - 1

    def _room(self) -> tuple[Findings, tuple[int, ...]]:
        """Empty findings, and the shape of the weights."""
        if self.groups is None:
            return _findings(1, self._n_contrasts()), (self._n_contrasts(), self.pairs.n_rows)
        return _findings(1, self._n_contrasts(), len(self.names), len(self.covariates.terms())), (self.pairs.n_rows,)

    def _call(self, options: Any, overall: Any, contrasts: Any, changes: Any, slopes: Any, *rows: Any) -> Any:
        if self.groups is None:
            return lib.renyi_repeated_test(self.pairs.struct(), *options, overall, contrasts, *rows)
        values = np.require(self.covariates.values, float, ["C", "A"])
        counts = np.array(list(map(len, self.covariates.categories)), np.int64)
        return lib.renyi_adjusted_change_test(
            self.pairs.struct(), integers(self.groups), len(self.names), doubles(values), integers(counts), len(counts),
            self.equal_var, *options, overall, changes, contrasts, slopes, *rows)

    def _refuse_missing(self) -> None:
        gaps = np.isnan([*self.pairs.x, *self.pairs.y, *self.covariates.values]).any(axis=0)
        if self.groups is not None:
            gaps |= self.groups == NO_LABEL
        if gaps.any():
            row, labels = int(gaps.argmax()), self.pairs.layout.labels.rows
            subject = f"at position {row}" if labels is None else repr(labels[row:row + 1].tolist()[0])
            raise ValueError(
                f"The input contains a missing value (nan) for the subject {subject}, and nan_policy is 'raise'. Use "
                "nan_policy='omit' to go on without it.")


@dataclasses.dataclass(eq=False)
class Crossover(Study):
    """The groups are the two sequences, and the first has x first."""

    margin: tuple[float, ...] | None = None

    @property
    def usual_level(self) -> float:
        return 0.95 if self.margin is None else 0.9

    def sides(self, part: str, rows: Records) -> dict[str, Array]:
        return {"sequence": objects(self.names)[rows["x"]]}

    def _room(self) -> tuple[Findings, tuple[int, ...]]:
        return _findings(2, 0, 2), (self.pairs.n_rows,)

    def _call(self, options: Any, overall: Any, contrasts: Any, changes: Any, slopes: Any, *rows: Any) -> Any:
        margin = None if self.margin is None else np.array(self.margin)
        return lib.renyi_crossover_test(
            self.pairs.struct(), integers(self.groups), doubles(margin), *options, overall, changes, *rows)


@dataclasses.dataclass(eq=False)
class GroupedVisits(Study):
    """Each sample of ``pairs.x`` is one of the ``visits``. The contrasts are of the changes ``since`` one, if any."""

    visits: list[Any] = dataclasses.field(default_factory=list)
    since: int | None = None

    @property
    def conditions(self) -> list[Any]:
        return self.visits

    def sides(self, part: str, rows: Records) -> dict[str, Array]:
        compared = [name for place, name in enumerate(self.visits) if place != self.since]
        return {**(_under(compared, rows) if part == "contrasts" else {}), **super().sides(part, rows)}

    def _room(self) -> tuple[Findings, tuple[int, ...]]:
        count = self._n_contrasts() * (len(self.visits) - (self.since is not None))
        return _findings(3, count), (len(self.visits), self.pairs.n_rows)

    def _call(self, options: Any, overall: Any, contrasts: Any, changes: Any, slopes: Any, *rows: Any) -> Any:
        return lib.renyi_grouped_repeated_test(
            self.pairs.struct(), integers(self.groups), len(self.names), -1 if self.since is None else self.since,
            *options, overall, contrasts, *rows)


def obstacle(result: Any, part: str, names: list[Any], pairs: Pairs, why: str) -> DegenerateDataError:
    """The library's words on a study without a result, with the caller's names for the part and the row at fault."""
    verb = {"covariate": "adjusted for", "occasion": "used"}.get(part, "compared")
    which = f"The {part} {names[result.at_fault]!r} cannot be {verb}. " if result.at_fault >= 0 else ""
    where = f" The first is at {pairs.position(result.row_at_fault)}." if result.row_at_fault >= 0 else ""
    return DegenerateDataError(which + why + where, abi.FIT_STATUSES[result.status])


def _findings(tests: int, *rows: int) -> Findings:
    tables: list[Any] = [Records.empty(abi.ContrastResult, count) if count else None for count in rows]
    return Findings(Records.empty(abi.StudyResult, tests), *tables)


def _under(conditions: list[Any], rows: Records) -> dict[str, Array]:
    return {"condition": objects(conditions)[np.arange(len(rows)) * len(conditions) // len(rows)]}
