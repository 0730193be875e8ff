from decimal import Decimal

import pandas as pd
import pyarrow.parquet
import pytest

import conesweep

PLAIN = {"generator": {"sine": {"max": 6}, "cones": "all"}, "extras": ["singularity", "sail"]}


@pytest.mark.parametrize("integers", ["auto", "text"])
def test_a_saved_frame_has_the_datasets_own_values(integers):
    folder = conesweep.run(PLAIN, set={"output.integers": integers})
    cones = conesweep.load(folder)
    conesweep.save(cones, "saved.parquet")
    assert cones.equals(conesweep.load(folder))
    saved, stored = pyarrow.parquet.read_table("saved.parquet"), pyarrow.parquet.read_table(folder)
    assert saved.cast(stored.schema).to_pylist() == stored.to_pylist()  # a node's parent and step may now be text
    plain = pd.read_parquet("saved.parquet")
    assert list(plain) == list(cones)
    assert (plain["tree_nodes"].dtype, plain["ok_simplex"].dtype) == ("Int64", "boolean")


@pytest.mark.parametrize("sine", [2**63 + 1, 10**5000 + 1], ids=["past a word", "past Python's limit"])
def test_huge_cones_are_saved_and_swept_again(sine):
    generator = {"kind": "sample", "dimension": 2, "count": 3, "sine": {"min": sine, "max": sine}}
    cheap = {"checks": [], "tree": {"store": "none"}}
    picked = conesweep.load(conesweep.run(cheap | {"generator": generator})).iloc[[0, 2]]
    conesweep.save(picked, "saved.parquet")
    plain = pd.read_parquet("saved.parquet")
    assert (plain.index.tolist(), plain["sine"].tolist()) == ([0, 2], [str(Decimal(sine))] * 2)
    again = conesweep.load(conesweep.run(cheap | {"generator": {"kind": "file", "path": "saved.parquet"}}))
    assert again["hnf"].tolist() == picked["hnf"].tolist()
