"""What was released keeps working: its Go API, its datasets, and its configs' hashes and rows."""

import json
import shutil
import subprocess
from pathlib import Path

import pyarrow.compute
import pyarrow.dataset
import pyarrow.parquet
import pytest
from readers import read_with_each

ROOT = Path(__file__).resolve().parent.parent
RELEASE = (ROOT / "RELEASED").read_text().strip()


def run(*command, cwd=ROOT):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, f"{command} exited with {done.returncode}:\n{done.stdout}{done.stderr}"
    return done.stdout


@pytest.fixture(scope="session")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    run("git", "archive", "--output", folder / "source.tar", RELEASE)
    run("tar", "-xf", "source.tar", cwd=folder)
    return folder


@pytest.fixture(scope="session")
def released(source):
    run("go", "build", "-o", "sweep", "./cmd/sweep", cwd=source)
    return source / "sweep"


def check_api(old, new, scratch):
    for name, tree in {"old": old, "new": new}.items():
        run("apidiff", "-m", "-w", scratch / name, "conesweep", cwd=tree)
    changes = run("apidiff", "-m", "-incompatible", scratch / "old", scratch / "new")  # it exits 0 whatever it finds
    assert not changes, changes


def test_the_go_api_is_kept(source, tmp_path):
    check_api(source, ROOT, tmp_path)


def test_a_changed_function_is_noticed(tmp_path):
    for name, parameter in {"before": "int", "after": "int64"}.items():
        (tmp_path / name / "hnf").mkdir(parents=True)
        (tmp_path / name / "go.mod").write_text("module conesweep\n")
        (tmp_path / name / "hnf" / "hnf.go").write_text(f"package hnf\nfunc Form({parameter}) {{}}\n")
    with pytest.raises(AssertionError, match="Form: changed"):
        check_api(tmp_path / "before", tmp_path / "after", tmp_path)


def manifest(folder):
    return json.loads((folder / "_manifest.json").read_text())


def rows(folder):
    return pyarrow.dataset.dataset(folder, format=manifest(folder)["config"]["output"]["format"]).to_table()


def counts(folder):
    fields = manifest(folder)
    return [fields[key] for key in ("complete", "positions", "cones", "tree_nodes", "trees_truncated")] + [
        (r["name"], r["held"], r["failed"], r["not_applicable"], [cone["id"] for cone in r["counterexamples"]])
        for r in fields["results"]
    ]


def check_same(old, new):
    assert manifest(new)["config_hash"] == manifest(old)["config_hash"], "the hashes differ"
    assert counts(new) == counts(old), "the tallies differ"
    if manifest(old)["parts"]:
        assert rows(new).equals(rows(old)), "the rows differ"


def test_released_configs_keep_their_hashes_and_rows(program, released, source, tmp_path, subtests):
    configs = sorted((source / "configs").glob("*.yaml"))
    assert configs
    for config in configs:
        with subtests.test(config.name):
            old, new = (tmp_path / config.stem / name for name in ("old", "new"))
            for build, folder in {released: old, program: new}.items():  # this shard has no parts
                run(build, "-c", config, "--out", folder / "full", "--shard", "999999/1000000")
            check_same(old / "full", new / "full")

            generator = manifest(old / "full")["config"]["generator"]
            short = "generator.count=60"
            if generator["kind"] == "enumerate":
                short = f"generator.sine.max={ {2: 60, 3: 20, 4: 10}.get(generator['dimension'], 6) }"
            for build, folder in {released: old, program: new}.items():
                run(build, "-c", config, "--out", folder / "short", "--set", short)
            assert rows(old / "short").num_rows > 0
            check_same(old / "short", new / "short")


CONFIGS = {
    "expressions": {
        "generator": {"sine": {"max": 10}, "cones": "all"},
        "checks": ["transpose", "simplex", "plucker"],
        "extras": ["plucker", "right_angled", "gorenstein", "reid_tai", "lls"],
        "where": "cos(1) != 3",
        "columns": [
            {"name": "power", "value": "pow(sine, 30)", "type": "text"},
            {"name": "odd", "value": "sine % 2 == 1"},
            {"name": "inverse", "value": "inv(cos(1), sine) if simple else None"},
        ],
        "conjectures": [
            {"name": "small", "when": "simple", "holds": "cos(1) < 4", "expect": "refuted"},
            {"name": "reduced", "holds": "all([cos(i) < sine for i in range(1, k)])"},
        ],
        "output": {"part_size": 70},
    },
    "text": {
        "generator": {"kind": "sample", "dimension": 2, "sine": {"max": 10**25}, "count": 120},
        "tree": {"max_nodes": 5},
        "extras": ["lls"],
    },
    "matrices": {
        "generator": {"kind": "matrices", "ambient": 4, "bound": 9, "cones": "all", "count": 120},
        "tree": {"store": "summary", "rule": "printed"},
    },
    "unordered": {"generator": {"dimension": 4, "sine": {"max": 16}, "up_to": "permutation"}},
    "file": {"generator": {"kind": "file", "path": "cones.csv"}, "output": {"part_size": 1}},
}


def write_config(folder, name, kind):
    (folder / "cones.csv").write_text("1,0,5,8\n1,0,30,43\n2,-1,7,9\n")
    (folder / "c.yaml").write_text(json.dumps(CONFIGS[name]))
    return ["-c", folder / "c.yaml", "--set", f"output.format={kind}"]


def check_taken_over(program, config, folder):
    """The build opens a dataset, completes it without touching a finished part, and finds every row right."""
    finished = {path: (path.stat().st_ino, path.read_bytes()) for path in folder.rglob("part-*")}
    run(program, "status", folder)
    run(program, *config, "--out", folder)
    assert finished == {path: (path.stat().st_ino, path.read_bytes()) for path in finished}, "a part was redone"
    run(program, "audit", folder, "--sample", "100000")
    run(program, "report", folder)


@pytest.mark.parametrize("kind", ["parquet", "arrow", "none"])
@pytest.mark.parametrize("name", CONFIGS)
def test_released_datasets_open_resume_and_audit(program, released, tmp_path, name, kind):
    config, whole, half = write_config(tmp_path, name, kind), tmp_path / "whole", tmp_path / "half"
    run(released, *config, "--out", whole)
    run(released, *config, "--out", half, "--shard", "1/2")
    assert 0 < len(list(half.glob("_parts/*"))) < len(list(whole.glob("_parts/*")))
    for folder in whole, half:
        check_taken_over(program, config, folder)
    check_same(whole, half)
    if kind != "none":  # the parts of the two builds must read as one table
        assert read_with_each(program, half) == read_with_each(program, whole)


def test_changed_hashes_tallies_rows_and_parts_are_noticed(program, released, tmp_path):
    config, old = write_config(tmp_path, "expressions", "parquet"), tmp_path / "old"
    run(released, *config, "--out", old)
    for key, message in {"config_hash": "the hashes differ", "tree_nodes": "the tallies differ"}.items():
        new = shutil.copytree(old, tmp_path / key)
        (new / "_manifest.json").write_text(json.dumps(manifest(old) | {key: 0}))
        with pytest.raises(AssertionError, match=message):
            check_same(old, new)
        with pytest.raises(AssertionError, match="exited with"):
            check_taken_over(program, config, new)

    new = shutil.copytree(old, tmp_path / "rows")
    part = pyarrow.parquet.read_table(new / "part-000001.parquet")
    pyarrow.parquet.write_table(part, new / "part-000001.parquet", compression="gzip")
    check_same(old, new)  # other bytes are no change
    part = part.set_column(1, part.field(1), pyarrow.compute.add(part.column(1), 1))
    pyarrow.parquet.write_table(part, new / "part-000001.parquet")
    with pytest.raises(AssertionError, match="the rows differ"):
        check_same(old, new)
    with pytest.raises(AssertionError, match="a part was redone"):
        check_taken_over(program, config, new)
