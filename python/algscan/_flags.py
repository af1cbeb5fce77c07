"""Turns keyword arguments into flags. The program judges their values."""

from __future__ import annotations

import numbers
import os
from collections.abc import Iterable
from datetime import timedelta
from typing import Any, Union

PathName = Union[str, "os.PathLike[str]"]
Texts = Union[str, Iterable[str]]

_REPEATABLE = {"law", "laws", "where", "checks", "by", "ops", "sbatch"}
# These flags take several numbers as one value, with this between them.
_SEPARATORS = {"signature": ",", "size": "-", "shard": "/"}
_PATHS = {"out", "laws", "html", "latex"}
_TIMES = {"for", "checkpoint"}
# These would change the output that the package reads.
_RESERVED = {"json", "arrays", "format", "count", "skipped", "print-script", "help"}


def path_text(path: PathName) -> str:
    """Return a path with ~ expanded, as a shell would have done."""
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise ValueError(f"{path!r:.80} is no path")
    return os.path.expanduser(os.fsdecode(path))


def as_flags(**keywords: Any) -> list[str]:
    """Return each flag with its value in one word, so that no value is taken for a flag.

    None and False leave a flag out.
    """
    flags = []
    for keyword, value in keywords.items():
        name = keyword.rstrip("_").replace("_", "-")
        if value is None or value is False:
            continue
        if name in _RESERVED:
            raise ValueError(
                f"{keyword}= is only for the command; use the result's methods"
            )
        flags += [f"--{name}={text}" for text in _texts(name, value)]
    return flags


def is_shared(flags: dict[str, Any]) -> bool:
    """Report whether flags leave some of the work to other processes."""
    return bool(as_flags(shard=flags.get("shard"), slurm=flags.get("slurm")))


def _texts(name: str, value: Any) -> list[str]:
    if isinstance(value, range) and name == "size":
        if value.step != 1:
            raise ValueError(f"size={value}: the sizes must be consecutive")
        return [f"{value.start}-{value.stop - 1}"]
    if isinstance(value, (str, bytes)) or not isinstance(value, Iterable):
        return [_text(name, value)]
    texts = [_text(name, item) for item in value]
    if name in _REPEATABLE:
        return texts
    if name in _SEPARATORS:
        return [_SEPARATORS[name].join(texts)]
    raise ValueError(f"{name}= takes one value, not {len(texts)} in a list")


def _text(name: str, value: Any) -> str:
    if name in _PATHS:
        return path_text(value)
    if isinstance(value, (bytes, os.PathLike)):
        value = os.fsdecode(value)
    if isinstance(value, timedelta):
        value = value.total_seconds()
    if name in _TIMES and isinstance(value, numbers.Real):
        return f"{float(value):f}s"
    return str(value)
