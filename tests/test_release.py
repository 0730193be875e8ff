"""What was released keeps working: its Go API, its datasets, and its configs' hashes and rows."""

import functools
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
# The commit that first wrote each format version. Whatever they wrote must open for ever.
WRITERS = {1: "8831ed005e45637ccf289bba67d8f18e07dd6641", 2: "bae60f65c6522d0bb44514442902a939e5e0cd07"}


def run(*command, cwd=ROOT, accepted=(0,)):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode in accepted, f"{command} exited with {done.returncode}:\n{done.stdout}{done.stderr}"
    return done.stdout


@pytest.fixture(scope="session")
def build_of(tmp_path_factory):
    """Returns a function that gives a commit's sweep, which stands in that commit's source."""

    @functools.cache
    def build(commit):
        folder = tmp_path_factory.mktemp("release")
        run("git", "archive", "--output", folder / "source.tar", commit)
        run("tar", "-xf", "source.tar", cwd=folder)
        run("go", "build", "-o", "sweep", "./cmd/sweep", cwd=folder)
        return folder / "sweep"

    return build


@pytest.fixture(scope="session")
def released(build_of):
    return build_of(RELEASE)


@pytest.fixture(scope="session")
def source(released):
    return released.parent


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
    totals = ("complete", "positions", "cones", "tree_nodes", "trees_truncated", "summaries")
    return [fields.get(key) for key in totals] + [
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
                # On a short range a misprint may go unrefuted, which is exit 1.
                run(build, "-c", config, "--out", folder / "short", "--set", short, accepted=(0, 1))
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
SINCE_VERSION_2 = {
    "summaries": {
        "generator": {"sine": {"max": 12, "where": "sine != 7"}, "cones": "all"},
        "extras": ["singularity", "width", "hilbert_basis"],
        "define": [{"name": "ratio", "value": "cos(1) / sine"}],
        "columns": [{"name": "part", "value": "ratio"}],
        "summaries": [{"name": "s", "by": ["group", "simple"], "sum": "ratio", "min": "mld", "max": "width"}],
        "output": {"part_size": 200},
    },
    "simplices": {"generator": {"dimension": 4, "cones": "terminal", "up_to": "simplex", "sine": {"max": 30}}},
    "family": {
        "generator": {
            "kind": "family",
            "parameters": [{"name": "n", "min": 2, "max": 12}, {"name": "a", "min": 1, "max": "n"}],
            "cone": "quotient(n, [1, a, a + 1])",
        },
        "summaries": [{"name": "s", "by": "n", "max": "a * sine"}],
        "output": {"part_size": 20},
    },
}
WRITTEN = [(1, name) for name in CONFIGS] + [(2, name) for name in CONFIGS | SINCE_VERSION_2]


def write_config(folder, name, kind):
    (folder / "cones.csv").write_text("1,0,5,8\n1,0,30,43\n2,-1,7,9\n")
    (folder / "c.yaml").write_text(json.dumps((CONFIGS | SINCE_VERSION_2)[name]))
    return ["-c", folder / "c.yaml", "--set", f"output.format={kind}"]


def check_taken_over(program, config, folder):
    """The build opens a dataset, completes it without touching a finished part, and finds every row right."""
    finished = {path: (path.stat().st_ino, path.read_bytes()) for path in folder.rglob("part-*")}
    run(program, "status", folder)
    run(program, *config, "--out", folder)
    assert finished == {path: (path.stat().st_ino, path.read_bytes()) for path in finished}, "a part was redone"
    run(program, "audit", folder, "--sample", "5000")
    run(program, "report", folder)


@pytest.mark.parametrize("kind", ["parquet", "arrow", "none"])
@pytest.mark.parametrize(("version", "name"), WRITTEN)
def test_released_datasets_open_resume_and_audit(program, build_of, tmp_path, version, name, kind):
    released = build_of(WRITERS[version])
    config, whole, half = write_config(tmp_path, name, kind), tmp_path / "whole", tmp_path / "half"
    run(released, *config, "--out", whole)
    run(released, *config, "--out", half, "--shard", "1/2")
    assert 0 < len(list(half.glob("_parts/*"))) < len(list(whole.glob("_parts/*")))
    for folder in whole, half:
        check_taken_over(program, config, folder)
    check_same(whole, half)
    if kind != "none":  # the parts of the two builds must read as one table
        assert read_with_each(program, half) == read_with_each(program, whole)


@pytest.mark.parametrize("kind", ["parquet", "none"])
def test_an_extension_that_version_2_began_is_finished(program, build_of, tmp_path, kind):
    config, clean, extended = write_config(tmp_path, "summaries", kind), tmp_path / "clean", tmp_path / "extended"
    released = build_of(WRITERS[2])
    run(released, *config, "--out", clean)
    run(released, *config, "--out", extended, "--set", "generator.sine.max=8")
    run(released, *config, "--out", extended, "--extend", "--shard", "1/2")
    assert manifest(extended)["format_version"] == 2
    check_taken_over(program, config, extended)
    assert counts(extended) == counts(clean)


def test_the_wrong_list_that_version_2_wrote_is_found_and_mended(program, build_of, tmp_path):
    (tmp_path / "c.yaml").write_text("generator: {dimension: 4, cones: canonical, up_to: simplex, sine: {max: 40}}")
    config, folder = ["-c", tmp_path / "c.yaml", "--out", tmp_path / "out"], tmp_path / "out"
    run(build_of(WRITERS[2]), *config)
    assert manifest(folder)["cones"] == 8713
    assert "but a duplicate of" in run(program, "audit", folder, "--repair", accepted=(1,))
    run(program, *config)
    run(program, "audit", folder)
    assert manifest(folder)["cones"] == 8507


def test_an_older_release_reads_our_datasets_or_says_that_they_are_newer(program, build_of, tmp_path, subtests):
    for config in sorted((ROOT / "configs").glob("*.yaml")):
        folder = tmp_path / config.stem
        run(program, "-c", config, "--out", folder, "--shard", "999999/1000000")
        for version, commit in WRITERS.items():
            with subtests.test(config.name, version=version):
                # Unlike status, audit needs the extras and the expressions. With no parts it exits 1.
                done = subprocess.run([build_of(commit), "audit", folder], capture_output=True, text=True, check=False)
                if manifest(folder)["format_version"] <= version:
                    assert "missing  part-000000" in done.stdout, done.stderr
                else:
                    assert "use a newer sweep" in done.stderr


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
