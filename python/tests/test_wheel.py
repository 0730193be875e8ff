import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from packaging.tags import mac_platforms
from packaging.utils import parse_wheel_filename

ROOT = Path(__file__).parents[2]


def build():
    command = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", Path.cwd()]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)


def test_without_go_the_build_says_what_is_missing():
    built = build()
    assert built.returncode != 0
    assert "no `go` on the PATH" in built.stderr and "Traceback" not in built.stderr


@pytest.mark.parametrize(
    ("target", "platform"),
    [
        ("linux/amd64", "manylinux_2_17_x86_64"),
        ("linux/arm64", "musllinux_1_1_aarch64"),
        ("darwin/amd64", next(mac_platforms((12, 0), "x86_64"))),
        ("darwin/arm64", next(mac_platforms((12, 0), "arm64"))),
    ],
)
def test_a_releases_wheel_holds_the_binary_under_its_tag(monkeypatch, target, platform):
    binary = Path("built").absolute()
    binary.write_bytes(b"\0" + target.encode())
    binary.chmod(0o755)
    for name, value in {"BINARY": str(binary), "TARGET": target, "VERSION": "1.2.3-mine"}.items():
        monkeypatch.setenv(f"CONESWEEP_{name}", value)
    build().check_returncode()
    (path,) = Path().glob("*.whl")
    tags = {str(tag) for tag in parse_wheel_filename(path.name)[3]}
    assert f"py3-none-{platform}" in tags
    with zipfile.ZipFile(path) as wheel:
        described = wheel.read("conesweep-1.2.3+mine.dist-info/WHEEL").decode().splitlines()
        assert {line.removeprefix("Tag: ") for line in described if line.startswith("Tag: ")} == tags
        script = wheel.getinfo("conesweep-1.2.3+mine.data/scripts/sweep")
        assert wheel.read(script) == binary.read_bytes() and script.external_attr >> 16 & 0o111
        assert "conesweep/py.typed" in wheel.namelist()
