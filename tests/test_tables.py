"""What export and other libraries write as text or as folders reads back as the same cones."""

import gzip
import lzma

import duckdb
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

CHEAP = {"checks": [], "tree": {"store": "none"}}

GENERATORS = {
    "enumerated": {"dimension": 4, "cones": "all", "sine": {"max": 4}},
    "in a larger space": {"kind": "matrices", "dimension": 3, "ambient": 4, "bound": 5, "cones": "all", "count": 20},
    "large numbers": {"kind": "matrices", "dimension": 5, "bound": 10**12, "cones": "all", "count": 5},
    "a family": {
        "kind": "family",
        "parameters": [{"name": name, "min": 2, "max": 4} for name in ["n", "a", "b"]],
        "cone": "from_edges([[1, 0, 0], [0, 1, 0], [a, b, 7 * n + 1]])",
    },
}


@pytest.fixture
def forms_in(sweep):
    def read(path):
        config = CHEAP | {"generator": {"kind": "file", "path": path}}
        assert not sweep("--out", "again", "--overwrite", config=config).stderr, path
        return sweep("export", "again", "--as", "csv", "--columns", "hnf").stdout

    return read


@pytest.mark.parametrize("generator", GENERATORS)
def test_text_reads_back(sweep, forms_in, tmp_path, generator):
    sweep("--out", "first", config={"generator": GENERATORS[generator], "tree": {"max_nodes": 4}})
    want = sweep("export", "first", "--as", "csv", "--columns", "hnf").stdout
    texts = {"hnf.csv": want} | {
        f"all.{kind}": sweep("export", "first", "--as", kind).stdout for kind in ["csv", "jsonl"]
    }
    frame = pd.read_parquet(tmp_path / "first")
    texts["pandas.csv"] = frame.to_csv()
    texts["pandas.tsv"] = frame.to_csv(sep="\t", index=False)
    texts["series.csv"] = frame["hnf"].to_csv(index=False)
    texts["pandas.jsonl"] = frame.to_json(orient="records", lines=True)
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "all.csv.gz").write_bytes(gzip.compress(texts["all.csv"].encode()))
    for name in [*texts, "all.csv.gz"]:
        assert forms_in(name) == want, name


def test_parquet_has_the_names_of_text(sweep, forms_in, tmp_path):
    sweep("--out", "first", config=CHEAP | {"generator": {"sine": {"max": 9}}})
    want = sweep("export", "first", "--as", "csv", "--columns", "hnf").stdout
    parts = str(tmp_path / "first" / "*.parquet")
    spread = ", ".join(f"hnf[{at + 1}] AS hnf_{at}" for at in range(9))
    for columns in ["simple, cos_2, cos_1, sine", spread, "hnf::DECIMAL(38, 0)[] AS hnf", "hnf::TEXT AS HNF"]:
        duckdb.read_parquet(parts).select(columns).write_parquet(str(tmp_path / "picked.parquet"))
        assert forms_in("picked.parquet") == want, columns

    frame = pl.read_parquet(parts).select("hnf")
    (tmp_path / "spark").mkdir()
    for index, piece in enumerate([frame[:50], frame[:0], frame[50:]]):
        piece.write_parquet(tmp_path / "spark" / f"part-{index:05}-c000.snappy.parquet", compression="snappy")
    (tmp_path / "spark" / "_SUCCESS").touch()
    assert forms_in("spark") == want


def test_what_cannot_be_read_has_its_true_reason(sweep, tmp_path):
    table = pa.table({"edges": [[1, 0, 4, 9]]})
    pq.write_table(table, tmp_path / "split", use_dictionary=False, use_byte_stream_split=True)
    pq.write_table(table, tmp_path / "lz4", compression="lz4")
    (tmp_path / "packed").write_bytes(lzma.compress(b"1,0,4,9\n"))
    for path, reason in {
        "split": "BYTE_STREAM_SPLIT",
        "lz4": "compression is not supported",
        "packed": "with xz",
    }.items():
        assert reason in sweep(config={"generator": {"kind": "file", "path": path}}, status=2).stderr
