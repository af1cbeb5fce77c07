"""Copies tables of any library into plain lists. The program judges their shape and cells."""

from __future__ import annotations

import operator
import os
from collections.abc import Mapping
from collections.abc import Set as AbstractSet
from contextlib import suppress
from typing import Any

_MAX_DEPTH = 20
# With one of these keys, a dict is a record of the format json, and not a dict of operations.
_RECORD_KEYS = {"table", "matrix", "cayley_table", "operations"}


def as_plain(value: Any, depth: int = 0) -> Any:
    """Return a value in the types of JSON."""
    if value is None or isinstance(value, str) or type(value) is int:
        return value
    if depth > _MAX_DEPTH:
        raise ValueError(f"the lists are nested more than {_MAX_DEPTH} deep")
    if isinstance(value, Mapping):
        return {str(key): as_plain(item, depth + 1) for key, item in value.items()}
    if isinstance(value, AbstractSet):
        raise ValueError("a set has no order, so it is no table or row; use a list")
    if isinstance(value, os.PathLike):
        raise ValueError(f"the path {value} stands inside a table")
    if hasattr(value, "__index__") and not hasattr(value, "tolist"):
        return int(operator.index(value))
    # The data frames of Polars and pandas do not iterate by rows, nor do SymPy's matrices.
    if hasattr(value, "iter_rows"):
        return as_plain(value.iter_rows(), depth)
    if is_data_frame(value) and has_default_labels(value):
        return as_plain(value.to_numpy(), depth)
    if is_data_frame(value):
        raise ValueError("give a data frame by itself, or its cells as .to_numpy()")
    if hasattr(value, "tolist"):
        return as_plain(value.tolist(), depth)
    if is_iterable(value):
        return [as_plain(item, depth + 1) for item in value]
    with suppress(TypeError, ValueError, OverflowError):
        if value == int(value):
            return int(value)
    return str(value)


def is_iterable(value: Any) -> bool:
    """Report whether a loop can run over a value, be it only through its indices."""
    try:
        iter(value)
    except TypeError:
        return False
    return True


def is_data_frame(value: Any) -> bool:
    """Report whether a value is a data frame of pandas, whose rows and columns have labels."""
    return hasattr(value, "iterrows")


def has_default_labels(frame: Any) -> bool:
    """Report whether the rows and columns of a data frame are only counted from 0."""
    return all(list(labels) == list(range(len(labels))) for labels in frame.axes)


def is_cube(plain: Any) -> bool:
    """Report whether a list holds n tables on n elements, which may also be one table of the next arity."""
    depth = nesting(plain)
    return depth >= 3 and _has_sides(plain, len(plain), depth)


def _has_sides(plain: Any, length: int, depth: int) -> bool:
    if not isinstance(plain, list):
        return depth == 0
    return len(plain) == length and all(_has_sides(i, length, depth - 1) for i in plain)


def nesting(plain: Any) -> int:
    """Return how deep lists are nested at the start of a value."""
    if not isinstance(plain, list):
        return 0
    return 1 + (nesting(plain[0]) if plain else 0)


def as_record(table: Any) -> dict[str, Any]:
    """Return one algebra, given as a table or as a dict, as a record of the format json."""
    plain = as_plain(table)
    if not isinstance(plain, (dict, list, str)):
        raise ValueError(f"{table!r:.80} is no table, dict of operations, text or path")
    if _has_sides(plain, 1, 2) and "/" in str(plain[0][0]):
        raise ValueError("a table as text stands in a row; give it alone, or in a list")
    if not isinstance(plain, dict):
        return {"table": plain}
    if _RECORD_KEYS & plain.keys():
        return plain
    are_texts = [isinstance(operation, str) for operation in plain.values()]
    if not any(are_texts):
        return {"operations": plain}
    if not all(are_texts):
        raise ValueError("give the operations of a dict all as text, or all as rows")
    return {"table": ";".join(plain.values()), "operations": list(plain)}
