"""DataFrames as Parquet files, with every digit."""

from __future__ import annotations

import json
import os
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd
    import pyarrow as pa


def save(frame: pd.DataFrame, path: str | os.PathLike[str]) -> None:
    """Writes a DataFrame from `load`, or a part of one, as a Parquet file that pandas, DuckDB and polars open.

    Python's ints become decimal text, as in a dataset. `DataFrame.to_parquet` overflows on them past 2^63.
    """
    import pyarrow as pa
    import pyarrow.parquet

    frame = frame.copy(deep=False)
    for name, column in frame.items():
        if column.dtype == object:
            frame[name] = column.map(_with_text)
    table = pa.Table.from_pandas(frame)
    pyarrow.parquet.write_table(_with_plain_lists(table), Path(path).expanduser())


def _with_text(value: Any) -> Any:
    if isinstance(value, list):
        return [_with_text(item) for item in value]
    if isinstance(value, dict):
        return {name: _with_text(item) for name, item in value.items()}
    if isinstance(value, int) and not isinstance(value, bool):
        return str(Decimal(value))  # str alone refuses more than 4,300 digits
    return value


def _with_plain_lists(table: pa.Table) -> pa.Table:
    """pandas notes each column's dtype in the file, and then cannot parse what it wrote for Arrow's lists."""
    import pyarrow as pa

    notes = table.schema.pandas_metadata
    nested = {field.name for field in table.schema if pa.types.is_nested(field.type)}
    for column in notes["columns"]:
        if column["field_name"] in nested:
            column["numpy_type"] = "object"
    return table.replace_schema_metadata({"pandas": json.dumps(notes)})
