"""sweep's commands, as functions."""

import hashlib
import os
import re
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ._errors import UNEXPECTED
from ._process import call, warn
from ._values import decode, encode

Config = str | os.PathLike[str] | Mapping[str, Any]
Settings = Mapping[str, Any] | None

# The line of a run's summary that names its folder.
_FOLDER = re.compile(r"^(.*): (?:[\d,]+ parts?, .*, integers as \w+|tallies only \(format: none\))$", re.MULTILINE)


def run(
    config: Config,
    out: str | os.PathLike[str] | None = None,
    *,
    set: Settings = None,
    extend: bool = False,
    overwrite: bool = False,
    workers: int | None = None,
    quiet: bool = False,
) -> Path:
    """Writes or resumes the dataset of a config, which is a path or a dict, and returns its folder.

    If a check or conjecture does not come out as expected, the dataset is still whole, and there is a warning.
    """
    flags = _flags(extend=extend, overwrite=overwrite, workers=workers, quiet=quiet)
    if out is not None:
        flags.append(f"--out={os.path.expanduser(out)}")
    elif extend and isinstance(config, Mapping) and not _names_a_folder({**config, **(set or {})}):
        raise ValueError("to extend from a dict with no name, give the dataset's folder as out")
    summary, status = _call_with(config, set, flags)
    if not quiet:
        print(summary, end="", file=sys.stderr)
    folder = Path(os.path.expanduser(out) if out else _FOLDER.findall(summary)[-1]).absolute()
    if status == UNEXPECTED:
        warn(f"a check or conjecture did not come out as expected; see the results in {folder / '_manifest.json'}")
    return folder


def verify(
    config: Config, *, set: Settings = None, fail_fast: bool = False, workers: int | None = None, quiet: bool = False
) -> dict[str, Any]:
    """Tests a config's checks and conjectures. A counterexample is a result, and no error: look at "ok"."""
    flags = _flags(fail_fast=fail_fast, workers=workers, quiet=quiet)
    return decode(_call_with(config, set, ["verify", "--json", *flags])[0])


def prove(config: Config, *, set: Settings = None) -> dict[str, Any]:
    """Proves or refutes a config's conjectures for simple cones of every sine. Each result has its "verdict"."""
    return decode(_call_with(config, set, ["prove", "--json"])[0])


def discover(
    config: Config, *, set: Settings = None, workers: int | None = None, quiet: bool = False
) -> dict[str, Any]:
    """Finds the relations that a config's terms satisfy on all its cones."""
    return decode(_call_with(config, set, ["discover", "--json", *_flags(workers=workers, quiet=quiet)])[0])


def inspect(cone: object, *, rows: bool = False, columns: bool = False, simplex: bool = False) -> dict[str, Any]:
    """Returns all there is to know about a cone: text in any of sweep's notations, a list of edges, or a matrix.

    The rows of a matrix, or the inner lists, are the edges, unless `columns` is true. With `simplex`, they are
    the d + 1 vertices of a lattice simplex, and the cone is the one over it.
    """
    text = cone if isinstance(cone, str) else encode(cone, "cone")
    return decode(call(["inspect", "-", "--json", *_flags(rows=rows, columns=columns, simplex=simplex)], text)[0])


def _flags(**values: int | None) -> list[str]:
    given = {name: value for name, value in values.items() if value is not None and value is not False}
    return [f"--{name.replace('_', '-')}={encode(value, name)}" for name, value in given.items()]


def _names_a_folder(config: Mapping[str, Any]) -> bool:
    return "name" in config or "output.dir" in config or "dir" in config.get("output", ())


def _call_with(config: Config, settings: Settings, arguments: list[str]) -> tuple[str, int]:
    overrides = [f"--set={key}={encode(value, f'set[{key!r}]')}" for key, value in (settings or {}).items()]
    if not isinstance(config, Mapping):
        return call([*arguments, *overrides, f"--config={os.path.expanduser(config)}"])
    text = encode(_anchored(config), "config").encode()
    # The file's name is the default one. So the same dict resumes, and another gets a folder of its own.
    name = "sweep-" + hashlib.sha256(text + "".join(overrides).encode()).hexdigest()[:8]
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, name + ".yaml")
        file.write_bytes(text)
        return call([*arguments, *overrides, f"--config={file}"], config_file=str(file))


def _anchored(value: Any, key: str = "") -> Any:
    """Starts a file of cones from the current folder, where sweep would start from the config's."""
    if isinstance(value, Mapping):
        return {name: _anchored(item, f"{key}.{name}") for name, item in value.items()}
    if key == ".generator.path" and isinstance(value, str | os.PathLike):
        return Path(value).expanduser().absolute()
    return value
