"""Loads a dataset by the very lines that `sweep status` prints."""

import glob
import math
import re
import subprocess

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow.dataset


def printed_lines(program, folder):
    status = subprocess.run([program, "status", folder], check=True, stdout=subprocess.PIPE, text=True)
    return dict(re.findall(r"^  (pandas|polars|DuckDB) +(.*)$", status.stdout, re.MULTILINE))


def run_line(line):
    return eval(line, {"glob": glob, "pandas": pd, "polars": pl, "pyarrow": pyarrow})


def plain(value):
    """Turns what a reader gave into Python's own types, and refuses floats."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | np.ndarray):
        return [plain(item) for item in value]
    if isinstance(value, np.generic):
        value = value.item()
    if value is pd.NA or (isinstance(value, float) and math.isnan(value)):
        return None
    assert not isinstance(value, float)
    return value


def read_with_each(program, folder):
    lines = printed_lines(program, folder)
    if "DuckDB" in lines:
        by_duckdb = duckdb.sql(lines["DuckDB"])
    else:
        by_duckdb = duckdb.from_arrow(pyarrow.dataset.dataset(sorted(folder.glob("*.arrow")), format="arrow"))
    return {
        "pandas": plain(run_line(lines["pandas"]).to_dict("records")),
        "polars": plain(run_line(lines["polars"]).to_dicts()),
        "DuckDB": plain([dict(zip(by_duckdb.columns, row, strict=True)) for row in by_duckdb.order("id").fetchall()]),
    }
