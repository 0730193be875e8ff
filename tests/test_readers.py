"""pandas, DuckDB and polars read real output in each format, and get the values that sweep meant."""

import json
import math
import subprocess
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow.dataset
import pytest

ROOT = Path(__file__).resolve().parent.parent
VECTORS = [json.loads(line) for line in (ROOT / "internal/testkit/vectors.jsonl").read_text().splitlines()]
OUTPUTS = [
    ("parquet", "zstd"),
    ("parquet", "snappy"),
    ("parquet", "gzip"),
    ("parquet", "none"),
    ("arrow", "zstd"),
    ("arrow", "lz4"),
    ("arrow", "none"),
]


@pytest.fixture(scope="session")
def program(tmp_path_factory):
    path = tmp_path_factory.mktemp("bin") / "sweep"
    subprocess.run(["go", "build", "-o", path, "./cmd/sweep"], cwd=ROOT, check=True)
    return path


@pytest.fixture
def sweep(program, tmp_path):
    def run(config, *flags):
        (tmp_path / "c.yaml").write_text(json.dumps(config) if isinstance(config, dict) else config)
        subprocess.run([program, "-c", tmp_path / "c.yaml", "--out", tmp_path / "out", *flags], check=True)
        return tmp_path / "out"

    return run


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


def read_with_each(folder, kind):
    glob = str(folder / f"*.{kind}")
    if kind == "parquet":
        frame, by_polars, by_duckdb = pd.read_parquet(folder), pl.read_parquet(glob), duckdb.read_parquet(glob)
    else:
        dataset = pyarrow.dataset.dataset(folder, format="arrow")
        frame, by_polars, by_duckdb = dataset.to_table().to_pandas(), pl.read_ipc(glob), duckdb.from_arrow(dataset)
    return {
        "pandas": plain(frame.to_dict("records")),
        "polars": plain(by_polars.to_dicts()),
        "DuckDB": plain([dict(zip(by_duckdb.columns, row, strict=True)) for row in by_duckdb.order("id").fetchall()]),
    }


def expected_row(vector, integer):
    def flat(rows):
        return [integer(entry) for row in rows for entry in row]

    simple = vector["simple"]
    row = {
        "sine": integer(vector["sine"]),
        "hnf": flat(vector["hnf"]),
        "edges": flat(vector["edges"]),
        "simple": simple,
        "plucker": flat([vector["plucker"]]),
        "gorenstein": vector["gorenstein"],
        "right_angled": vector["right_angled"],
        "rotation_cos": flat(vector["rotations"]) if simple else None,
        "special_det": integer(vector["special_det"]) if simple else None,
        "ok_transpose": True if simple else None,
        "tree_nodes": vector.get("tree_nodes"),
        "tree_depth": vector.get("tree_depth"),
        "tree_truncated": vector.get("tree_truncated"),
        "lls": None,
        "wide": 2**62 + 1 if simple else None,
        "cube": str(vector["sine"] ** 3),
    }
    for x, cosine in enumerate(vector["cosines"]):
        row[f"cos_{x + 1}"] = integer(cosine)
        row[f"cycle_product_{x + 1}"] = integer(vector["cycle_products"][x]) if simple else None
    if not simple:
        row["tree"] = None
    elif "tree" in vector:
        row["tree"] = [
            {"parent": node["parent"], "step": node["step"], "sine": integer(node["sine"])}
            | {f"cos_{x + 1}": integer(cosine) for x, cosine in enumerate(node["cosines"])}
            for node in vector["tree"]
        ]
    return row


@pytest.mark.parametrize(("kind", "compression"), OUTPUTS)
@pytest.mark.parametrize("integer", [int, str])
def test_known_cones_read_back(sweep, tmp_path, kind, compression, integer):
    vectors = [v for v in VECTORS if len(v["edges"]) == len(v["edges"][0]) == 3]
    vectors = [v for v in vectors if integer is str or v["sine"] < 2**62]
    assert {v["simple"] for v in vectors} == {True, False}
    (tmp_path / "cones.txt").write_text("\n".join(json.dumps(v["edges"]) for v in vectors))
    folder = sweep(
        {
            "generator": {"kind": "file", "path": "cones.txt"},
            "extras": ["plucker", "gorenstein", "right_angled", "lls"],
            "columns": [
                {"name": "wide", "value": "pow(2, 62) + 1 if simple else None"},
                {"name": "cube", "value": "pow(sine, 3)", "type": "text"},
            ],
            "output": {"format": kind, "compression": compression, "part_size": 4},
        }
    )
    for reader, rows in read_with_each(folder, kind).items():
        assert [row["id"] for row in rows] == list(range(len(vectors))), reader
        for row, vector in zip(rows, vectors, strict=True):
            want = expected_row(vector, integer)
            assert {name: row[name] for name in want} == want, reader


@pytest.mark.parametrize("kind", ["parquet", "arrow"])
def test_empty_parts_and_unfinished_datasets_read(sweep, kind):
    config = {"generator": {"sine": {"max": 7}}, "where": "sine == 7", "output": {"format": kind, "part_size": 10}}
    folder = sweep(config, "--shard", "0/2")
    for reader, rows in read_with_each(folder, kind).items():
        assert [row["id"] for row in rows] == [*range(40, 50), *range(60, 66)], reader


def test_long_lists_over_several_row_groups_read_alike(sweep):
    generator = {"kind": "sample", "dimension": 5, "sine": {"min": 10**6, "max": 2 * 10**6}, "count": 12}
    folder = sweep({"generator": generator, "tree": {"max_nodes": 40_000}})
    assert next(pyarrow.dataset.dataset(folder).get_fragments()).num_row_groups > 1
    readings = read_with_each(folder, "parquet")
    assert readings["pandas"] == readings["polars"] == readings["DuckDB"]
    assert all(len(row["tree"]) == row["tree_nodes"] for row in readings["pandas"])


def test_duckdb_skips_no_row_by_text_statistics(sweep):
    generator = {"kind": "sample", "sine": {"max": 10**25}, "count": 600}
    folder = sweep({"generator": generator, "tree": {"max_nodes": 400}, "output": {"part_size": 600}})
    for sine in pd.read_parquet(folder, columns=["sine"])["sine"][::20]:
        assert duckdb.sql(f"SELECT count(*) FROM '{folder}/*.parquet' WHERE sine = '{sine}'").fetchall() == [(1,)]


def test_dim3_as_it_stands(sweep):
    folder = sweep((ROOT / "configs/dim3.yaml").read_text())
    frame = pd.read_parquet(folder)
    assert (len(frame), frame["tree"].map(len).sum()) == (1_160_878, 13_297_730)
    assert frame.filter(like="ok_").all().all()
    totals = duckdb.sql(f"SELECT count(DISTINCT id), sum(len(tree)) FROM '{folder}/*.parquet'")
    assert totals.fetchall() == [(1_160_878, 13_297_730)]
    assert pl.read_parquet(folder / "*.parquet")["tree"].list.len().sum() == 13_297_730
