import json
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def program(tmp_path_factory):
    path = tmp_path_factory.mktemp("bin") / "sweep"
    subprocess.run(["go", "build", "-o", path, "./cmd/sweep"], cwd=Path(__file__).parent.parent, check=True)
    return path


@pytest.fixture
def sweep(program, tmp_path):
    def run(*arguments, config=None, status=0):
        if config:
            (tmp_path / "c.yaml").write_text(json.dumps(config))
            arguments = ("-c", "c.yaml", *arguments)
        done = subprocess.run([program, *arguments], cwd=tmp_path, capture_output=True, text=True, check=False)
        assert done.returncode == status, done.stderr
        return done

    return run
