import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def program(tmp_path_factory):
    path = tmp_path_factory.mktemp("bin") / "sweep"
    subprocess.run(["go", "build", "-o", path, "./cmd/sweep"], cwd=Path(__file__).parent.parent, check=True)
    return path
