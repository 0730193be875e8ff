import json
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest

import conesweep
from conesweep import SweepError

# Lists, lists of structs, lists inside those, fractions, and nulls of each.
RICH = {
    "generator": {"sine": {"max": 6}, "cones": "all"},
    "extras": ["singularity", "sail"],
    "output": {"part_size": 40},
}


def edit(path, **fields):
    Path(path).write_text(json.dumps(json.loads(Path(path).read_text()) | fields))


def cells(frame):
    """As text, in which 1, "1" and 1.0 differ."""
    return {name: repr([None if cell is pd.NA else cell for cell in column.tolist()]) for name, column in frame.items()}


@pytest.fixture
def folder():
    return conesweep.run({"generator": {"sine": {"max": 5}}, "output": {"part_size": 10}}, "out")


@pytest.mark.parametrize("file_format", ["parquet", "arrow"])
@pytest.mark.parametrize("integers", ["auto", "text"])
def test_every_storage_gives_the_same_values(file_format, integers):
    expected = pd.read_parquet(conesweep.run(RICH), engine="pyarrow", dtype_backend="pyarrow")
    assert expected["tree"].isna().any() and expected["sail"].notna().any()
    cones = conesweep.load(conesweep.run(RICH, set={"output": {"format": file_format, "integers": integers}}))
    assert list(cones) == list(expected) and cells(cones) == cells(expected)
    assert (cones["id"].dtype, cones["ok_simplex"].dtype) == ("int64", "boolean")
    assert cones["sine"].dtype == (object if integers == "text" else "int64")


def test_columns_come_in_the_order_asked(folder):
    assert list(conesweep.load(folder, ("sine", "id"))) == ["sine", "id"]
    assert conesweep.load(folder, "sine").shape == (26, 1)
    assert conesweep.load(folder, []).shape == (26, 0)
    with pytest.raises(SweepError, match="no column 'sin'; it has id, sine"):
        conesweep.load(folder, ["sin"])


def test_only_the_listed_parts_are_read(folder):
    shutil.copy(folder / "part-000000.parquet", folder / "part-000009.parquet")
    (folder / "notes.txt").write_text("mine")
    shutil.rmtree(folder / "_parts")
    assert conesweep.load(folder)["id"].tolist() == list(range(26))


def test_an_incomplete_dataset_is_refused_unless_asked(folder):
    edit(folder / "_manifest.json", complete=False, parts=[])
    with pytest.raises(SweepError, match="incomplete=True"):
        conesweep.load(folder)
    (folder / "_parts/part-000001.json").write_text('{"config_ha')
    assert conesweep.load(folder, incomplete=True)["id"].tolist() == [*range(10), *range(20, 26)]
    edit(folder / "_parts/part-000000.json", config_hash="0" * 64)
    assert conesweep.load(folder, incomplete=True)["id"].tolist() == [*range(20, 26)]
    (folder / "part-000002.parquet").unlink()
    assert conesweep.load(folder, ["id"], incomplete=True).shape == (0, 1)


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda: Path("out/part-000001.parquet").unlink(), "part-000001.parquet is missing"),
        (lambda: Path("out/part-000001.parquet").write_text("PAR1"), "changed in size"),
        (lambda: (part := Path("out/part-000001.parquet")).write_bytes(part.read_bytes()[::-1]), "cannot be read"),
        (lambda: Path("out/_manifest.json").unlink(), "not a dataset"),
        (lambda: Path("out/_manifest.json").write_text(""), "damaged"),
        (lambda: Path("out/_manifest.json").write_text('{"format_version": 1}'), "not understood"),
        (lambda: Path("out/_manifest.json").write_text("[]"), "not understood"),
        (lambda: edit("out/_manifest.json", format_version=99), "use a newer conesweep"),
        (lambda: edit("out/_manifest.json", config={"output": {"format": "none"}}), "has no rows"),
    ],
)
def test_what_cannot_be_loaded_whole_is_refused(folder, damage, message):
    damage()
    with pytest.raises(SweepError, match=message):
        conesweep.load(folder)


def test_a_wrong_number_of_rows_is_refused(folder):
    parts = json.loads((folder / "_manifest.json").read_text())["parts"]
    edit(folder / "_manifest.json", parts=[part | {"rows": 10} for part in parts])
    with pytest.raises(SweepError, match="has 26 rows, and should have 30"):
        conesweep.load(folder)


def test_load_reads_the_versions_that_sweep_reads(folder):
    edit(folder / "_manifest.json", format_version=99)
    with pytest.raises(SweepError) as by_load:
        conesweep.load(folder)
    with pytest.raises(SweepError) as by_sweep:
        conesweep.run({"generator": {"sine": {"max": 5}}}, folder)
    newest = re.compile(r"reads versions up to (\d+)")
    assert newest.search(by_load.value.message)[1] == newest.search(by_sweep.value.message)[1]
