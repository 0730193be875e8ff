"""The guide and the cookbook are run as a reader would run them, and must print what they show.

A block whose first line is a comment with a file's name is saved under that name. In a console block, a line
that starts with "$ " is a command, and the lines under it are its standard output, where "…" stands for anything.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

DOCS = Path(__file__).resolve().parent.parent / "docs"
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"# ([\w-]+\.\w+)\n")
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)


def shows(shown, printed):
    """A line that is only "…" stands for any lines, or none. Elsewhere it stays within its line."""
    pattern = ""
    for line in shown.splitlines():
        if line == "…":
            pattern += r"(?:.*\n)*?"
        else:
            pattern += re.escape(line).replace("…", ".*") + r"\n"
    return re.fullmatch(pattern, printed) is not None


def commands_of(page, folder):
    """Yields each command with what it is shown to print, after saving the files that come before it."""
    for language, text in BLOCK.findall((DOCS / page).read_text()):
        if language == "console":
            yield from COMMAND.findall(text)
        elif name := FILE_NAME.match(text):
            (folder / name[1]).write_text(text)


def run(command, folder, program):
    path = os.pathsep.join([str(program.parent), str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = os.environ | {"PATH": path}
    done = subprocess.run(command, shell=True, cwd=folder, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1), done.stderr  # 1 is a counterexample
    assert "Traceback" not in done.stderr, done.stderr
    return done.stdout


@pytest.mark.parametrize(("page", "fewest"), [("guide.md", 8), ("cookbook.md", 15)])
def test_each_command_prints_what_the_page_shows(program, tmp_path, page, fewest):
    count = 0
    for command, shown in commands_of(page, tmp_path):
        printed = run(command, tmp_path, program)
        assert shows(shown, printed), f"$ {command}\n{printed}"
        count += 1
    assert count >= fewest
    if page == "guide.md":
        assert (tmp_path / "cone.svg").read_text() == (DOCS / "cone.svg").read_text()


def test_other_output_is_noticed():
    shown = "first\n…\n3 cones in …\n"
    assert shows(shown, "first\nsecond\n3 cones in 1 s\n")
    for printed in ["first\n4 cones in 1 s\n", "first\n3 cones in 1 s\nmore\n", "3 cones in 1 s\n", ""]:
        assert not shows(shown, printed)
