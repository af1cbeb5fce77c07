"""Hands the algebras that a caller gave to one process of the program."""

from __future__ import annotations

import json
import os
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from collections.abc import Set as AbstractSet
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ._answers import Answer
from ._flags import path_text
from ._tables import (
    as_plain,
    as_record,
    has_default_labels,
    is_cube,
    is_data_frame,
    is_iterable,
    nesting,
)

_MAX_ARGUMENT_LENGTH = 4000
_TABLE_SYNTAX = re.compile(r"\d[0-9a-z,/; ]*")
# A nested list, XML, or a table with its name: text that is hardly the name of a file.
_CONTENT = re.compile(r"^\s*[\[{(<]|\[\s*\[|: +0")


@dataclass
class _Document:
    """What the program is to read as a file: a text, or consecutive records, one to a line."""

    # The place of its first algebra in the caller's list, if there is a list.
    index: int | None
    text: bytes = b""
    records: list[dict[str, Any]] = field(default_factory=list)

    def content(self) -> bytes:
        lines = (json.dumps(record).encode() + b"\n" for record in self.records)
        return self.text + b"".join(lines)

    def place(self, line: int) -> str:
        """Say where a line, or with 0 the whole document, is in what the caller gave."""
        if self.index is None:
            whole = "the algebra" if self.records else "the input"
        elif self.records:
            whole = f"algebras[{self.index + line - 1}]" if line else "the algebras"
        else:
            whole = f"algebras[{self.index}]"
        return f"{whole}, line {line}" if line and b"\n" in self.text else whole


@dataclass
class Handover:
    """The arguments and the standard input of a process."""

    arguments: list[str] = field(default_factory=list)
    stdin: bytes = b""
    documents: dict[str, _Document] = field(default_factory=dict)

    def reword(self, message: str) -> str:
        """Name the place of a message as the caller knows it."""
        start = re.match(r"(note: )?(.+?)(?:[:#](\d+))?: ", message)
        if start is None or start[2] not in self.documents:
            return message
        place = self.documents[start[2]].place(int(start[3] or 0))
        return f"{start[1] or ''}{place}: {message[start.end() :]}"


class Inputs:
    """One algebra, a text or a file, or a list of any of these."""

    def __init__(self, given: Any) -> None:
        self._sources: list[str | _Document] = []
        if hasattr(given, "iter_rows") and "table" in given.columns:
            given = given["table"].to_list()
        if not _is_one_item(given):
            given = _collected(given)
        self.is_list = not _is_one_item(given) and _is_list_of_algebras(given)
        if not self.is_list:
            self._add(given, None)
            return
        for index, item in enumerate(given):
            try:
                self._add(item, index)
            except ValueError as error:
                raise ValueError(f"algebras[{index}]: {error}") from None

    def __bool__(self) -> bool:
        return bool(self._sources)

    @property
    def documents(self) -> list[_Document]:
        """The sources that are no files."""
        return [source for source in self._sources if isinstance(source, _Document)]

    def _add(self, item: Any, index: int | None) -> None:
        if isinstance(item, os.PathLike):
            self._sources.append(_file_argument(path_text(item)))
        elif isinstance(item, str):
            self._add_text(item, index)
        elif isinstance(item, bytes):
            self._sources.append(_Document(index, item))
        elif is_data_frame(item) and not has_default_labels(item):
            self._sources.append(_Document(index, item.to_csv().encode()))
        elif isinstance(item, Answer):
            self._add_record(item.algebra, index)
        else:
            record = as_record(item)
            if (
                index is None
                and not isinstance(item, Mapping)
                and is_cube(record["table"])
            ):
                # As a bare list, the program settles its arity or asks for it.
                self._sources.append(
                    _Document(None, json.dumps(record["table"]).encode())
                )
            else:
                self._add_record(record, index)

    def _add_text(self, text: str, index: int | None) -> None:
        is_short_line = "\n" not in text and len(text) <= _MAX_ARGUMENT_LENGTH
        if is_short_line and os.path.exists(path_text(text)):
            # The names of the examples win over files, as on the command line.
            self._sources.append("./-" if text == "-" else path_text(text))
        elif _TABLE_SYNTAX.fullmatch(text):
            self._add_record({"table": text}, index)
        elif is_short_line and text != "-" and not _CONTENT.search(text):
            self._sources.append(text)
        else:
            self._sources.append(_Document(index, text.encode(errors="replace")))

    def _add_record(self, record: dict[str, Any], index: int | None) -> None:
        last = self._sources[-1] if self._sources else None
        if isinstance(last, _Document) and last.records:
            last.records.append(record)
        else:
            self._sources.append(_Document(index, records=[record]))

    @contextmanager
    def handed_over(self) -> Iterator[Handover]:
        """Give the first document as standard input, and any others as temporary files."""
        handover = Handover()
        with tempfile.TemporaryDirectory(prefix="algscan-") as scratch:
            for source in self._sources:
                if isinstance(source, str):
                    handover.arguments.append(source)
                elif not handover.documents:
                    handover.arguments.append("-")
                    handover.stdin = source.content()
                    handover.documents["stdin"] = source
                else:
                    path = Path(scratch, str(source.index))
                    path.write_bytes(source.content())
                    handover.arguments.append(str(path))
                    handover.documents[str(path)] = source
            yield handover


def _file_argument(path: str) -> str:
    """Return a path in a form that cannot be taken for a table, an example or standard input."""
    if not os.path.exists(path):
        raise ValueError(f"there is no file or folder {path}")
    is_bare_name = os.path.isfile(path) and re.fullmatch(r"[\w-]+", path)
    return f"./{path}" if is_bare_name or path == "-" else path


def _is_one_item(value: Any) -> bool:
    is_named_or_whole = isinstance(value, (str, bytes, os.PathLike, Mapping))
    return is_named_or_whole or is_data_frame(value) or not is_iterable(value)


def _collected(value: Iterable[Any]) -> list[Any]:
    """Return the rows of a table, or the items of a list. An iterator is read only once."""
    if (
        isinstance(value, AbstractSet)
        or hasattr(value, "tolist")
        or hasattr(value, "iter_rows")
    ):
        plain = as_plain(value)
        return plain if isinstance(plain, list) else [plain]
    return [list(item) if isinstance(item, Iterator) else item for item in value]


def _is_list_of_algebras(items: list[Any]) -> bool:
    """Tell a list of algebras from the rows of one table."""
    if not items:
        return True
    if any(_is_one_item(item) for item in items):
        # A flat list of numbers is left to the program, which takes it with an arity.
        return any(isinstance(item, os.PathLike) or is_iterable(item) for item in items)
    if nesting(as_plain(items[0])) < 2:
        return False
    # Matrices of a library are whole tables, where plain lists may be the slices of one.
    are_plain = all(isinstance(item, (list, tuple)) for item in items)
    could_be_cube = are_plain and all(len(item) == len(items) for item in items)
    return not (could_be_cube and is_cube(as_plain(items)))
