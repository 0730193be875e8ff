"""Puts `sweep` in the wheel: built here, or the one that scripts/release names in CONESWEEP_* variables."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from packaging.tags import platform_tags
from packaging.version import InvalidVersion, Version

ROOT = Path(__file__).resolve().parent.parent

# The binary is static, so it suits any libc. Go 1.26 needs macOS 12.
PLATFORMS = {
    "linux/amd64": "manylinux2014_x86_64.manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux2014_aarch64.manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
}


def declared(pattern: str, path: str) -> str:
    return str(re.findall(pattern, (ROOT / path).read_text(encoding="utf-8"), re.MULTILINE)[0])


def package_version() -> str:
    """Returns sweep's version as pip wants it, which spells 1.0.0-mine as 1.0.0+mine, and nightly as 0+nightly."""
    version = os.environ.get("CONESWEEP_VERSION") or declared(r'^var version = "(.*)"', "cmd/sweep/main.go")
    for spelling in (version, version.replace("-", "+", 1), f"0+{version}"):
        try:
            return str(Version(spelling))
        except InvalidVersion:
            continue
    raise SystemExit(f"a wheel cannot have the version {version}; use one like 1.0.0, 1.0.0-rc1 or 1.0.0-mine")


def build_sweep(binary: Path) -> None:
    go = declared(r"^go (\S+)", "go.mod")
    needs = f"Building conesweep from source needs Go {go} or later (https://go.dev/dl/); a release's wheel does not."
    if not shutil.which("go"):
        raise SystemExit(f"There is no `go` on the PATH. {needs}")
    command = ["go", "build", "-trimpath", "-ldflags=-s -w", "-o", str(binary), "./cmd/sweep"]
    for_this_machine = os.environ | {"CGO_ENABLED": "0", "GOOS": "", "GOARCH": ""}
    if subprocess.run(command, cwd=ROOT, env=for_this_machine, check=False).returncode != 0:
        raise SystemExit(f"`go build` failed, as shown above. {needs}")


class SweepHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        if binary := os.environ.get("CONESWEEP_BINARY"):
            platform = PLATFORMS[os.environ["CONESWEEP_TARGET"]]
        else:
            binary, platform = os.path.join(self.scratch.name, "sweep"), next(iter(platform_tags()))
            build_sweep(Path(binary))
        build_data.update(tag=f"py3-none-{platform}", pure_python=False, shared_scripts={binary: "sweep"})

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
