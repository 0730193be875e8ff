"""Runs the package's own `sweep`, and passes on what it says."""

import errno
import functools
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import termios
import traceback
import tty
import warnings
from importlib import metadata
from pathlib import Path

from ._errors import UNEXPECTED, SweepError, SweepWarning

_PACKAGE = Path(__file__).parent
_WARNING = "sweep: warning: "
_PROGRESS = re.compile(r"sweep: ([\d.]+% \(.*|[a-z]+ing [^:]*…)")  # how far it is, or what it is doing
_BARS = re.compile(rb"^(\x1b\[2K)?\r.*?(?=sweep: )")  # what was drawn before a message
_ESCAPE = re.compile(r"\x1b\[[\d;?]*[A-Za-z]")


@functools.cache
def program() -> Path:
    """Returns the binary that was installed with this package, whatever is on the PATH."""
    places = [_PACKAGE.parent / "bin" / "sweep"]  # pip install --target moves it, and records the old place
    for installed in metadata.distributions(name="conesweep"):
        places += [Path(file.locate()) for file in installed.files or [] if file.name == "sweep"]
    for place in places:
        if place.is_file():
            return place.resolve()
    raise FileNotFoundError("conesweep's `sweep` program is missing; install the package again, from a wheel or clone")


def warn(message: str) -> None:
    """Warns at the user's own line."""
    ours = [Path(frame.f_code.co_filename).parent == _PACKAGE for frame, _ in traceback.walk_stack(sys._getframe())]
    warnings.warn(message, SweepWarning, stacklevel=[*ours, False].index(False) + 1)


class _Relay:
    """Sorts standard error into progress, which it shows, warnings, and the rest, which it keeps."""

    def __init__(self, source: int, config_file: str | None) -> None:
        self.source = source
        self.config_file = config_file
        self.unfinished = b""
        self.width = 0  # of what may be on the screen's last line
        self.kept: list[str] = []

    def drain(self) -> None:
        while data := self.read():
            *lines, self.unfinished = (self.unfinished + data).split(b"\n")
            for line in lines:
                self.take(_BARS.sub(b"", line).decode(errors="replace"))
            _, back, bar = self.unfinished.rpartition(b"\r")
            if back:
                self.unfinished = back + bar
                self.draw(bar.decode(errors="ignore"))

    def read(self) -> bytes:
        try:
            return os.read(self.source, 1 << 16)
        except OSError as error:
            if error.errno != errno.EIO:  # which is how a terminal ends on Linux
                raise
            return b""

    def draw(self, bar: str) -> None:
        """Writes over the last bar with spaces, as Jupyter has no code to clear a line."""
        bar = _ESCAPE.sub("", bar).rstrip()
        self.width = max(self.width, len(bar))  # first, as Ctrl-C can come while it prints
        if self.width:
            print("\r" + bar.ljust(self.width), end="" if bar else "\r", file=sys.stderr, flush=True)
        self.width = len(bar)

    def take(self, line: str) -> None:
        self.draw("")
        if self.config_file:
            line = re.sub(re.escape(self.config_file) + r"(:\d+)?", "config", line)
        if line.startswith(_WARNING):
            warn(line.removeprefix(_WARNING))
        elif _PROGRESS.fullmatch(line):
            print(line, file=sys.stderr, flush=True)
        else:
            self.kept.append(line.removeprefix("sweep: "))


def _channel() -> tuple[int, int]:
    """Returns the two ends of sweep's standard error. It draws its bar only on a terminal."""
    if not (sys.stderr and sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel")):
        return os.pipe()
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    termios.tcsetwinsize(theirs, (24, min(shutil.get_terminal_size().columns, 100)))
    return ours, theirs


def call(arguments: list[str], text: str = "", config_file: str | None = None) -> tuple[str, int]:
    """Gives sweep the text, and returns its output and status, 0 or 1. Messages call config_file "config"."""
    command = [str(program()), *arguments]
    # sweep watches for this process to end, as no handler here would see SIGKILL, or could be set from a thread.
    environment = os.environ | {"CONESWEEP_PARENT_PID": str(os.getpid())}
    with tempfile.TemporaryFile() as stdin, tempfile.TemporaryFile() as stdout:
        stdin.write(text.encode())
        stdin.seek(0)
        ours, theirs = _channel()
        relay = _Relay(ours, config_file)
        try:
            try:
                process = subprocess.Popen(command, stdin=stdin, stdout=stdout, stderr=theirs, env=environment)
            finally:
                os.close(theirs)
            status = _wait(process, relay)
        finally:
            os.close(ours)
        stdout.seek(0)
        output = os.fsdecode(stdout.read())
    if status < 0:
        relay.kept.append(f"sweep was killed by a signal ({signal.strsignal(-status)})")
        status = 128 - status
    if status > UNEXPECTED or not output:
        raise SweepError("\n".join(relay.kept) or f"sweep exited with status {status}", status)
    _show(relay.kept)
    return output, status


def _wait(process: subprocess.Popen[bytes], relay: _Relay) -> int:
    try:
        relay.drain()
        return process.wait()
    except BaseException:  # Ctrl-C, or a warning that the user has made an error
        process.send_signal(signal.SIGINT)
        relay.drain()
        process.wait()
        relay.draw("")
        _show(relay.kept)
        raise
    finally:
        process.kill()  # only a second Ctrl-C leaves it running, and a kill loses no finished part
        process.wait()
        relay.draw("")


def _show(lines: list[str]) -> None:
    for line in lines:
        print("sweep:", line, file=sys.stderr)
