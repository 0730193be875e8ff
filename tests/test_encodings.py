"""Independent readers get back every value that our own Parquet encodings were given."""

import json
import random
import subprocess

import fastparquet
import pyarrow.compute
import pyarrow.parquet
import pytest
from readers import plain, read_with_each

EDGES = [sign * 2**bits + step for bits in (0, 8, 16, 31) for sign in (1, -1) for step in (-1, 0, 1)]
EXTREMES = [2**63 - 1, 2**63 - 2, -(2**63), -(2**63) + 1]


def random_columns(seed):
    """Returns expressions in n that mean the same to sweep and to Python. Their ranges change within a part."""
    draw = random.Random(seed)

    def noise(variable="n"):
        return f"(({variable} + {draw.randrange(99)})**2 * {draw.randrange(10**6)} % 1000003)"

    def values(variable):
        spans = [draw.choice([1, 3, 255, 256, 257, 700, 65535, 65536, 65537]) for _ in range(4)]
        kinds = [
            f"{noise(variable)} % {spans}[n // 1500 % 4]",
            f"{noise(variable)} % {sorted(spans)}[n // 1500 % 4] + {draw.choice(EDGES)}",
            f"{draw.choice(EXTREMES[:2])} - {noise(variable)} % 200",
            f"{draw.choice(EXTREMES[2:])} + {noise(variable)} % 200",
            f"{draw.sample(EDGES + EXTREMES, 9)}[{noise(variable)} % 9]",
        ]
        return draw.choice(kinds)

    def sometimes(value):
        missing = draw.choice(["False", f"{noise()} % 3 == 0", "n % 3000 < 1700", "n > 0"])
        return f"None if {missing} else {value}"

    columns = {f"number_{i}": ("int64", sometimes(values("n"))) for i in range(12)}
    columns |= {f"flag_{i}": ("bool", sometimes(f"{noise()} % 5 < 2")) for i in range(3)}
    columns["text"] = ("text", sometimes(f"({values('n')}) * 10**(n % 30)"))
    for i in range(4):
        length = f"{draw.choice([40_000, 70_000])} if n == {draw.randrange(1, 6000)} else {noise()} % 9"
        columns[f"list_{i}"] = ("list", sometimes(f"[{values('j')} for j in range({length})]"))
    columns["steady"] = ("list", "[n % 300, 7] * 20")
    return columns


@pytest.mark.parametrize(("seed", "compression"), [*enumerate(["zstd", "snappy", "gzip", "none"])])
def test_random_tables_read_back(program, tmp_path, seed, compression):
    columns = random_columns(seed)
    config = {
        "generator": {
            "kind": "family",
            "parameters": [{"name": "n", "min": 1, "max": 12_001}],
            "when": "n <= 6000 or n > 12000",  # one full part, one empty, and one of a single row
            "cone": "from_cosines([1], n)",
        },
        "checks": [],
        "tree": {"store": "none"},
        "columns": [{"name": name, "type": kind, "value": value} for name, (kind, value) in columns.items()],
        "output": {"part_size": 6000, "compression": compression},
    }
    (tmp_path / "c.yaml").write_text(json.dumps(config))
    out = tmp_path / "out"
    subprocess.run([program, "-c", tmp_path / "c.yaml", "--out", out], check=True)
    subprocess.run([program, "audit", out, "--sample", "50"], check=True)

    want = {"n": [*range(1, 6001), 12_001]}
    for name, (kind, value) in columns.items():
        of = eval(f"lambda n: {value}")
        want[name] = [str(v) if kind == "text" and v is not None else v for v in map(of, want["n"])]
    for reader, rows in read_with_each(program, out).items():
        for name, values in want.items():
            assert [row[name] for row in rows] == values, (reader, name)

    flat = [name for name, (kind, _) in columns.items() if kind != "list"] + ["n"]
    frames = [fastparquet.ParquetFile(part).to_pandas(flat) for part in sorted(out.glob("*.parquet"))]
    for name in flat:
        assert [plain(v) for frame in frames for v in frame[name].astype(object)] == want[name], ("fastparquet", name)

    for part in out.glob("*.parquet"):
        check_statistics(pyarrow.parquet.ParquetFile(part))


@pytest.mark.parametrize("first", [2**63 - 30_000, -(2**63)])
def test_consecutive_values_read_back_beside_others(program, tmp_path, first):
    """One row group has pages of consecutive values before and after one with a gap."""
    config = {
        "generator": {
            "kind": "family",
            "parameters": [{"name": "n", "min": first, "max": first + 29_999}],
            "when": f"n != {first + 15_000}",
            "cone": "from_cosines([1], 2)",
        },
        "checks": [],
        "tree": {"store": "none"},
        "columns": [{"name": "ballast", "type": "list", "value": "[1] * 30"}],
        "output": {"part_size": 30_000},
    }
    (tmp_path / "c.yaml").write_text(json.dumps(config))
    out = tmp_path / "out"
    subprocess.run([program, "-c", tmp_path / "c.yaml", "--out", out], check=True)
    subprocess.run([program, "audit", out, "--sample", "50"], check=True)
    (part,) = out.glob("*.parquet")
    file = pyarrow.parquet.ParquetFile(part)
    assert file.num_row_groups == 1 and "DELTA_BINARY_PACKED" in file.metadata.row_group(0).column(1).encodings
    check_statistics(file)

    want = [(i, first + i) for i in range(30_000) if i != 15_000]
    exported = subprocess.check_output([program, "export", out, "--as", "jsonl", "--columns", "id,n"])
    tables = read_with_each(program, out) | {
        "fastparquet": fastparquet.ParquetFile(part).to_pandas(["id", "n"]).to_dict("records"),
        "sweep": map(json.loads, exported.splitlines()),
    }
    for reader, rows in tables.items():
        assert [(row["id"], row["n"]) for row in rows] == want, reader


def check_statistics(file):
    for g in range(file.num_row_groups):
        for c, values in enumerate(file.read_row_group(g).columns):
            statistics = file.metadata.row_group(g).column(c).statistics
            if pyarrow.types.is_list(values.type):
                values = pyarrow.compute.list_flatten(values)
            else:
                assert statistics.null_count == values.null_count
            extremes = pyarrow.compute.min_max(values).as_py()
            assert (statistics.min, statistics.max) == (extremes["min"], extremes["max"])


def test_a_row_group_is_a_whole_part_of_the_main_job(program, tmp_path):
    (tmp_path / "c.yaml").write_text("generator: {sine: {min: 199, max: 199}}\noutput: {part_size: 30000}")
    subprocess.run([program, "-c", tmp_path / "c.yaml", "--out", tmp_path / "out"], check=True)
    metadata = pyarrow.parquet.read_metadata(tmp_path / "out" / "part-000000.parquet")
    assert (metadata.num_row_groups, metadata.num_rows) == (1, 30_000)
