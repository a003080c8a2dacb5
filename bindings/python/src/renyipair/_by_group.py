"""A whole study for each group of a pandas ``groupby`` or a Polars ``group_by``."""

from __future__ import annotations

import functools
from typing import Any, Callable, Dict, TypeVar, cast

from ._errors import PREFIX, DegenerateDataError, FitWarning, optional, warn
from ._input.containers import as_builtin
from ._input.groups import groups_of, is_grouped, warn_of_ungrouped

Analysis = TypeVar("Analysis", bound=Callable[..., Any])


class GroupResults(Dict[Any, Any]):
    """A study's result for each group of a grouped table, by the group's key.

    Attributes
    ----------
    names : list
        What the table was grouped by.
    """

    names: list[Any]

    def to_frame(self) -> Any:
        """The results' frames, one under another, with the keys in the index."""
        frames = {key: result.to_frame() for key, result in self.items()}
        return optional("pandas", "to_frame").concat(frames, names=self.names)

    def __repr__(self) -> str:
        return "\n\n".join(f"Group {key!r}\n{result!r}" for key, result in self.items())


def by_group(analysis: Analysis) -> Analysis:
    """Lets the first argument be a grouped table."""
    @functools.wraps(analysis)
    def analyse(*given: Any, **options: Any) -> Any:
        if not given or not is_grouped(given[0]):
            return analysis(*given, **options)
        labels = [*given[1:], *map(options.get, ("y", "group", "sequence", "subject"))]
        if any(hasattr(each, "__len__") and not isinstance(each, str) or is_grouped(each) for each in labels):
            raise TypeError("A grouped table must hold all the data. Give names of its columns, and no y.")
        groups, results, failures = groups_of(given[0]), GroupResults(), []
        warn_of_ungrouped(groups)
        results.names = groups.keys
        for parts, rows in groups.rows.items():
            key = as_builtin(parts if len(parts) > 1 else parts[0])
            token = PREFIX.set(f"In the group {key!r}: ")
            try:
                results[key] = analysis(rows, *given[1:], **options)
            except DegenerateDataError as error:
                failures.append((key, error))
            except ValueError as error:
                raise ValueError(f"{PREFIX.get()}{error}") from error
            finally:
                PREFIX.reset(token)
        if not results:
            raise failures[0][1]
        for key, failure in failures:
            warn(f"The group {key!r} has no result, and is left out. {failure}", FitWarning)
        return results

    return cast(Analysis, analyse)
