"""pandas, DuckDB and polars read real output in each format, and get the values that sweep meant."""

import json
import subprocess
from pathlib import Path

import duckdb
import pandas as pd
import polars as pl
import pytest
from readers import plain, printed_lines, read_with_each, run_line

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


@pytest.fixture
def sweep(program, tmp_path):
    def run(config, *flags):
        (tmp_path / "c.yaml").write_text(json.dumps(config) if isinstance(config, dict) else config)
        subprocess.run([program, "-c", tmp_path / "c.yaml", "--out", tmp_path / "out", *flags], check=True)
        return tmp_path / "out"

    return run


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
def test_known_cones_read_back(program, sweep, tmp_path, kind, compression, integer):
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
    for reader, rows in read_with_each(program, folder).items():
        assert [row["id"] for row in rows] == list(range(len(vectors))), reader
        for row, vector in zip(rows, vectors, strict=True):
            want = expected_row(vector, integer)
            assert {name: row[name] for name in want} == want, reader
    if kind == "parquet":  # with pandas's own types too, a null makes no float
        assert plain(pd.read_parquet(folder, engine="pyarrow").to_dict("records")) == rows


@pytest.mark.parametrize("kind", ["parquet", "arrow"])
def test_the_printed_lines_go_round_stray_files(program, sweep, kind):
    folder = sweep({"generator": {"sine": {"max": 7}}, "output": {"format": kind, "part_size": 10}})
    want = read_with_each(program, folder)
    (folder / "notes.txt").write_text("mine")
    (folder / "plots").mkdir()
    (folder / "plots" / "sines.svg").write_text("<svg/>")
    assert read_with_each(program, folder) == want


@pytest.mark.parametrize("kind", ["parquet", "arrow"])
def test_the_manual_has_the_printed_lines(program, sweep, kind):
    folder = sweep({"generator": {"sine": {"max": 2}}, "output": {"format": kind}})
    for page in ["docs/columns.md", "README.md"] if kind == "parquet" else ["docs/columns.md"]:
        for line in printed_lines(program, folder).values():
            assert line.replace(str(folder), "results/dim3") in (ROOT / page).read_text()


@pytest.mark.parametrize("kind", ["parquet", "arrow"])
def test_empty_parts_and_unfinished_datasets_read(program, sweep, kind):
    config = {"generator": {"sine": {"max": 7}}, "where": "sine == 7", "output": {"format": kind, "part_size": 10}}
    folder = sweep(config, "--shard", "0/2")
    for reader, rows in read_with_each(program, folder).items():
        assert [row["id"] for row in rows] == [*range(40, 50), *range(60, 66)], reader


def test_long_lists_over_several_pages_read_alike(program, sweep):
    generator = {"kind": "sample", "dimension": 5, "sine": {"min": 10**6, "max": 2 * 10**6}, "count": 12}
    folder = sweep({"generator": generator, "tree": {"max_nodes": 40_000}})
    readings = read_with_each(program, folder)
    assert readings["pandas"] == readings["polars"] == readings["DuckDB"]
    assert all(len(row["tree"]) == row["tree_nodes"] for row in readings["pandas"])


def test_duckdb_skips_no_row_by_text_statistics(sweep):
    generator = {"kind": "sample", "sine": {"max": 10**25}, "count": 600}
    folder = sweep({"generator": generator, "tree": {"max_nodes": 400}, "output": {"part_size": 600}})
    for sine in pd.read_parquet(folder, engine="pyarrow", columns=["sine"])["sine"][::20]:
        assert duckdb.sql(f"SELECT count(*) FROM '{folder}/*.parquet' WHERE sine = '{sine}'").fetchall() == [(1,)]


def test_dim3_as_it_stands(program, sweep):
    folder = sweep((ROOT / "configs/dim3.yaml").read_text())
    frame = run_line(printed_lines(program, folder)["pandas"])
    assert (len(frame), frame["tree"].list.len().sum()) == (1_160_878, 13_297_730)
    assert frame.filter(like="ok_").all().all()
    totals = duckdb.sql(f"SELECT count(DISTINCT id), sum(len(tree)) FROM '{folder}/*.parquet'")
    assert totals.fetchall() == [(1_160_878, 13_297_730)]
    assert pl.read_parquet(folder / "*.parquet")["tree"].list.len().sum() == 13_297_730
