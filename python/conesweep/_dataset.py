"""Datasets as DataFrames. pandas and pyarrow are slow to import, so only `load` does so."""

from __future__ import annotations

import os
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._errors import SweepError
from ._values import decode, encode, integer

if TYPE_CHECKING:
    import pandas as pd
    import pyarrow as pa

_NEWEST_FORMAT = 3
_REMEDY = "`sweep audit --repair`, and then the run again, will mend it"


def load(
    path: str | os.PathLike[str], columns: Iterable[str] | None = None, *, incomplete: bool = False
) -> pd.DataFrame:
    """Returns a dataset's rows, in the order of id, with integers that are stored as text as Python's ints.

    A dataset that is not complete is refused, unless `incomplete` asks for the parts that are finished.
    """
    import pandas as pd
    import pyarrow as pa
    import pyarrow.dataset

    folder = Path(path).expanduser().absolute()
    manifest = _manifest(folder)
    file_format = manifest["config"]["output"]["format"]
    if file_format == "none":
        raise SweepError(f"{folder} has no rows, as its output.format is none; its tallies are in _manifest.json")
    if not manifest["complete"] and not incomplete:
        raise SweepError(f"{folder} is incomplete: run its config again, or load what there is with incomplete=True")
    parts = manifest["parts"] if manifest["complete"] else _finished_parts(folder, manifest)
    for part in parts:
        if not _is_there(folder, part):
            raise SweepError(f"{folder / part['file']} is missing, or has changed in size; {_REMEDY}")
    names = None if columns is None else [columns] if isinstance(columns, str) else list(dict.fromkeys(columns))
    if not parts:
        return pd.DataFrame(columns=names)

    try:
        dataset = pyarrow.dataset.dataset([str(folder / part["file"]) for part in parts], format=file_format)
        for name in names or []:
            if name not in dataset.schema.names:
                raise SweepError(f"{folder} has no column {name!r}; it has {', '.join(dataset.schema.names)}")
        table = dataset.to_table(columns=names)
    except (pa.ArrowInvalid, OSError) as error:
        raise SweepError(f"{folder} cannot be read ({error}); if it is damaged, {_REMEDY}") from error
    if len(table) != (listed := sum(part["rows"] for part in parts)):
        raise SweepError(f"{folder} has {len(table):,} rows, and should have {listed:,}; {_REMEDY}")
    series = {field.name: _series(field, table[field.name]) for field in table.schema}
    return pd.DataFrame(series, index=pd.RangeIndex(len(table)), copy=False)


def _manifest(folder: Path) -> dict[str, Any]:
    file = folder / "_manifest.json"
    try:
        manifest = decode(file.read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        raise SweepError(f"{folder} is not a dataset: it has no {file.name}; give the folder that run wrote") from None
    except ValueError as error:
        raise SweepError(f"{file} is damaged ({error}); restore it, or run again with overwrite=True") from None

    # JSON that is not understood may be a newer program's, so its removal is never advised.
    version = manifest.get("format_version") if isinstance(manifest, dict) else None
    if not isinstance(version, int):
        raise SweepError(f"{file} is not understood, as it has no format_version")
    if version > _NEWEST_FORMAT:
        raise SweepError(
            f"{folder}: its format_version is {version}, and this conesweep reads versions up to "
            f"{_NEWEST_FORMAT}; use a newer conesweep"
        )
    if missing := {"complete", "config", "config_hash", "parts"} - manifest.keys():
        raise SweepError(f"{file} is not understood, as it has no {min(missing)}; a newer conesweep may read it")
    return manifest


def _finished_parts(folder: Path, manifest: dict[str, Any]) -> list[dict[str, Any]]:
    """As for sweep, a receipt counts as none if it is torn, or another config's, or has lost its part."""
    # The parts from before an extension have the hash of the config that wrote them.
    own_hashes = encode([manifest["config_hash"], manifest.get("extends")], "the manifest")
    parts = []
    for file in sorted(folder.glob("_parts/part-??????.json")):
        try:
            receipt = decode(file.read_bytes())
            if f'"{receipt["config_hash"]}"' in own_hashes and _is_there(folder, receipt["part"]):
                parts.append(receipt["part"])
        except (FileNotFoundError, ValueError, KeyError):
            continue
    return parts


def _is_there(folder: Path, part: dict[str, Any]) -> bool:
    file: Path = folder / part["file"]
    return file.is_file() and file.stat().st_size == int(part["bytes"])


def _series(field: pa.Field, column: pa.ChunkedArray) -> Any:
    """Lists stay in Arrow's memory. The rest get NumPy's types, as Arrow's lack some of the arithmetic."""
    import pandas as pd
    import pyarrow as pa

    if _has_text(field.type):
        return pd.Series([value for chunk in column.chunks for value in _with_integers(chunk)], dtype=object)
    if pa.types.is_nested(field.type):
        return column.to_pandas(types_mapper=pd.ArrowDtype)
    with_nulls = {pa.int64(): pd.Int64Dtype(), pa.bool_(): pd.BooleanDtype()}
    return column.to_pandas(types_mapper=with_nulls.get if field.nullable else None)


def _has_text(kind: pa.DataType) -> bool:
    return kind == "string" or any(_has_text(kind.field(i).type) for i in range(kind.num_fields))


def _with_integers(array: pa.Array) -> list[Any]:
    """Returns the values as Python's. All text in a dataset is integers, and no struct is null."""
    import pyarrow as pa

    if pa.types.is_string(array.type):
        return [None if text is None else integer(text) for text in array.to_pylist()]
    if pa.types.is_list(array.type):
        items = iter(_with_integers(array.flatten()))
        return [None if size is None else list(islice(items, size)) for size in array.value_lengths().to_pylist()]
    if pa.types.is_struct(array.type):
        names, members = [field.name for field in array.type], map(_with_integers, array.flatten())
        return [dict(zip(names, values, strict=True)) for values in zip(*members, strict=True)]
    return list(array.to_pylist())
