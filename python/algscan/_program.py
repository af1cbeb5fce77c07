"""Runs the program: its output, its messages, and interrupting it."""

from __future__ import annotations

import json
import logging
import os
import re
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from ._progress import ProgressBar

_PROGRAM_NAME = "algscan.exe" if sys.platform == "win32" else "algscan"
PROGRAM = str(Path(__file__).absolute().parent / "bin" / _PROGRAM_NAME)

_EXIT_USAGE = 2
_MAX_ERRORS_SHOWN = 10

logger = logging.getLogger("algscan")


class RunError(RuntimeError):
    """The work failed or is incomplete, or its folder is damaged."""

    partial: Any = None
    """For a hunt that was cut short, the Hunt with the sizes that it reached."""


@dataclass
class Outcome:
    """How the program ended."""

    status: int
    output: bytes
    errors: list[str]

    def error(self) -> ValueError | RunError:
        """Return the exception for a status other than 0."""
        lines = self.errors[:_MAX_ERRORS_SHOWN]
        if len(self.errors) > len(lines):
            lines.append(f"… and {len(self.errors) - len(lines):,} more")
        # A command that finds a folder incomplete or faulty says so in its output.
        text = "\n".join(lines) or self.output.decode(errors="replace").strip()
        if self.status < 0:
            text = f"the program was killed by signal {-self.status}"
        text = _in_terms_of_python(text)
        return ValueError(text) if self.status == _EXIT_USAGE else RunError(text)

    def result(self) -> bytes:
        """Return the output, or raise the error."""
        if self.status != 0:
            raise self.error()
        return self.output


def _in_terms_of_python(message: str) -> str:
    before, resumes, _ = message.partition(" To resume:\n")
    if resumes:
        return before + " The same call resumes it."
    message = re.sub(r"; see 'algscan \w+ --help'$", "", message)
    if unknown := re.fullmatch(r"unknown flag: (\S+)", message):
        return f"this function has no keyword argument {_keyword(unknown[1])}"
    # A whole command that it suggests works as it stands, in a shell.
    advice = re.sub(r"(?m)^  algscan .*", "", message)
    flag = re.search(r"(?<![\w-])--[a-z][a-z-]*", advice)
    if flag is None:
        return message
    hint = (
        f"In Python a flag is a keyword argument: {flag[0]} is {_keyword(flag[0])}=…."
    )
    return f"{message}\n({hint})"


def _keyword(flag: str) -> str:
    return re.sub("^(for|from)$", r"\1_", flag.removeprefix("--")).replace("-", "_")


def run(
    command: str,
    flags: Sequence[str],
    arguments: Sequence[str] = (),
    *,
    stdin: bytes = b"",
    reword: Callable[[str], str] = str,
    quiet: bool = False,
) -> Outcome:
    """Run a command to its end. An interruption lets it save, and is raised again.

    Notes and errors pass through ``reword``. With ``quiet``, notes are dropped.
    """
    # After "--", no argument is taken for a flag.
    words = ["algscan", command, *flags, *(["--", *arguments] if arguments else [])]
    errors = []
    # With files, neither side can block the other.
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as output:
        given.write(stdin)
        given.seek(0)
        bar = ProgressBar()
        with _start(words, given, output) as process:
            assert process.stderr is not None
            try:
                for line in process.stderr:
                    message = _read_message(line)
                    if message["kind"] == "progress":
                        bar.show(message["fraction"], message["text"])
                    elif message["kind"] == "error":
                        errors.append(reword(message["text"]))
                    elif message["kind"] == "note" and not quiet:
                        bar.clear()
                        logger.warning("%s", reword(message["text"]))
                process.wait()
            except BaseException:
                _stop(process)
                raise
            finally:
                bar.clear()
        output.seek(0)
        return Outcome(process.returncode, output.read(), errors)


def run_share(command: str, flags: Sequence[str]) -> None:
    """Do a shard or submit to Slurm, and pass on what the program says of that."""
    output = run(command, flags).result()
    logger.warning("%s", output.decode(errors="replace").rstrip())


def _start(
    words: list[str], stdin: IO[bytes], stdout: IO[bytes]
) -> subprocess.Popen[bytes]:
    creation_flags = 0
    if sys.platform == "win32":
        creation_flags = subprocess.CREATE_NEW_PROCESS_GROUP
    try:
        return subprocess.Popen(
            words,
            executable=PROGRAM,
            stdin=stdin,
            stdout=stdout,
            stderr=subprocess.PIPE,
            env=dict(os.environ, ALGSCAN_MESSAGES="json"),
            creationflags=creation_flags,
        )
    except OSError as error:
        raise RunError(f"the program could not be started: {error}") from error


def _read_message(line: bytes) -> dict[str, Any]:
    try:
        return dict(json.loads(line))
    except (ValueError, TypeError):
        # Only a crash writes plain text.
        return {"kind": "error", "text": line.decode(errors="replace").rstrip()}


def _stop(process: subprocess.Popen[bytes]) -> None:
    """Ask the program to save and end. A second interruption ends it at once."""
    # Not SIGINT: it may have had that too, and takes a second one as "do not save".
    if sys.platform == "win32":
        process.send_signal(signal.CTRL_BREAK_EVENT)
    else:
        process.send_signal(signal.SIGTERM)
    try:
        process.communicate()
    finally:
        process.kill()
        process.wait()
