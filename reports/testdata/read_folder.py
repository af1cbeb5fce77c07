"""Read a result folder with pandas, Polars and DuckDB, and print what each saw as JSON.

Usage: read_folder.py DIR FILTERS, where FILTERS is a JSON list of [column, sign, value].
"""

from __future__ import annotations

import hashlib
import json
import operator
import sys
from collections.abc import Iterable
from typing import Any

import duckdb
import pandas
import polars
import pyarrow

Filter = tuple[str, str, Any]
SIGNS = {"==": operator.eq, "<": operator.lt, ">=": operator.ge}


def read_pandas(folder: str, where: Filter | None) -> pyarrow.Table:
    if where:
        frame = pandas.read_parquet(folder, filters=[where], dtype_backend="pyarrow")
        return pyarrow.Table.from_pandas(frame)
    # By default pandas turns a column of integers with nulls into floats, so that
    # reading is only held against this one.
    frame = pandas.read_parquet(folder, dtype_backend="pyarrow")
    if not pandas.read_parquet(folder).isna().sum().equals(frame.isna().sum()):
        sys.exit("pandas finds other nulls with its default types")
    return pyarrow.Table.from_pandas(frame, preserve_index=False)


def read_polars(folder: str, where: Filter | None) -> pyarrow.Table:
    if not where:
        return polars.read_parquet(f"{folder}/*.parquet").to_arrow()
    column, sign, value = where
    lazy = polars.scan_parquet(f"{folder}/*.parquet")
    return lazy.filter(SIGNS[sign](polars.col(column), value)).collect().to_arrow()


def read_duckdb(folder: str, where: Filter | None) -> pyarrow.Table:
    query, values = f"FROM '{folder}/*.parquet'", []
    if where:
        query, values = f'{query} WHERE "{where[0]}" {where[1]} ?', [where[2]]
    return duckdb.execute(query, values).to_arrow_table()


def digest(cells: Iterable[object]) -> str:
    """Hash the cells in order, each as a line, with a null as <nil>."""
    words = {None: "<nil>", True: "true", False: "false"}
    lines = (words[c] if c is None or isinstance(c, bool) else str(c) for c in cells)
    return hashlib.sha256("".join(f"{line}\n" for line in lines).encode()).hexdigest()


def describe(table: pyarrow.Table) -> list[dict[str, object]]:
    flat = table.flatten()
    return [
        {
            "Name": name,
            "Type": str(column.type).removeprefix("large_"),
            "Rows": len(column),
            "Nulls": column.null_count,
            "Digest": digest(column.to_pylist()),
        }
        for name, column in zip(flat.column_names, flat.columns)
    ]


def main() -> None:
    folder = sys.argv[1]
    filters = [tuple(where) for where in json.loads(sys.argv[2])]
    readers = {"pandas": read_pandas, "Polars": read_polars, "DuckDB": read_duckdb}
    seen = {
        name: {
            "Columns": describe(read(folder, None)),
            "Filtered": [len(read(folder, where)) for where in filters],
        }
        for name, read in readers.items()
    }
    print(json.dumps(seen))


if __name__ == "__main__":
    main()
