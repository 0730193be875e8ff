"""Runs this checkout's `sweep` for the notebooks."""

import functools
import json
import subprocess
from pathlib import Path
from typing import Any

import pandas as pd  # type: ignore[import-untyped]

ROOT = Path(__file__).resolve().parent.parent
RESULTS = ROOT / "results" / "notebooks"


@functools.cache
def program() -> Path:
    """Builds `sweep`, once for each notebook."""
    path = RESULTS / "sweep"
    subprocess.run(["go", "build", "-o", path, "./cmd/sweep"], cwd=ROOT, check=True)
    return path


def sweep(config: str, name: str, *settings: str) -> Path:
    """Runs a config in configs/, with these `--set` values, and returns the dataset's folder."""
    folder = RESULTS / name
    command = [str(program()), "-c", f"configs/{config}.yaml", "--out", str(folder), "--overwrite", "--quiet"]
    for setting in settings:
        command += ["--set", setting]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    if run.returncode != 0:
        raise RuntimeError(f"sweep exited with {run.returncode}:\n{run.stdout}{run.stderr}")
    return folder


def manifest(folder: Path) -> dict[str, Any]:
    """Returns what a dataset says about itself."""
    fields: dict[str, Any] = json.loads((folder / "_manifest.json").read_text(encoding="utf-8"))
    return fields


def load(folder: Path, columns: list[str]) -> pd.DataFrame:
    """Returns some columns. The engine is named because fastparquet misreads delta encoding."""
    return pd.read_parquet(folder, engine="pyarrow", columns=columns)


def parts(folder: Path) -> str:
    """Returns a dataset as a table for SQL's FROM."""
    return "'" + str(folder / "*.parquet").replace("'", "''") + "'"
