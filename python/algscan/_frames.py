"""Reads Parquet files with pandas, Polars or DuckDB. Each is imported only when it is used."""

from __future__ import annotations

import glob
import importlib
from collections.abc import Mapping, Sequence
from typing import Any


def _library(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        if error.name != name:
            raise
        raise ModuleNotFoundError(
            f"this needs {name}: pip install {name}", name=name
        ) from None


def has_pyarrow() -> bool:
    """Report whether pandas has its reader of Parquet. It raises if pandas is missing."""
    _library("pandas")
    try:
        _library("pyarrow")
    except ModuleNotFoundError:
        return False
    return True


def with_pandas(files: Sequence[str], columns: Sequence[str] | None) -> Any:
    """Return a data frame. A column of numbers or verdicts keeps its type beside nulls."""
    pandas, pyarrow = _library("pandas"), _library("pyarrow")
    parquet = importlib.import_module("pyarrow.parquet")
    table = parquet.read_table(list(files), columns=columns, partitioning=None)
    frame = table.to_pandas()
    nullable = {
        pyarrow.int64(): pandas.Int64Dtype(),
        pyarrow.bool_(): pandas.BooleanDtype(),
    }
    for name, column in zip(table.column_names, table.columns):
        if column.null_count > 0 and column.type in nullable:
            frame[name] = nullable[column.type].__from_arrow__(column)
    return frame


def from_rows(rows: Sequence[Mapping[str, Any]], columns: Sequence[str]) -> Any:
    """Return a data frame of pandas, as with_pandas does, from rows of JSON."""
    pandas = _library("pandas")
    data = {}
    for name in columns:
        values = [row[name] for row in rows]
        has_gaps = None in values and any(isinstance(value, int) for value in values)
        data[name] = pandas.array(values) if has_gaps else values
    return pandas.DataFrame(data)


def with_polars(files: Sequence[str], columns: Sequence[str] | None) -> Any:
    """Return a data frame."""
    polars = _library("polars")
    frame = polars.scan_parquet(list(files), glob=False, hive_partitioning=False)
    if columns is not None:
        frame = frame.select(list(columns))
    return frame.collect()


def with_duckdb(files: Sequence[str]) -> Any:
    """Return a relation of the default connection."""
    patterns = [glob.escape(file) for file in files]
    return _library("duckdb").read_parquet(patterns, hive_partitioning=False)
