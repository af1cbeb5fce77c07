"""A progress bar for a notebook or a terminal."""

from __future__ import annotations

import html
import shutil
import sys
import time
from typing import Any

_DELAY_SECONDS = 0.5
_TEXT_BAR_WIDTH = 12


def _notebook() -> Any:
    """Return the module IPython if this is a kernel of Jupyter, and otherwise None."""
    ipython = sys.modules.get("IPython")
    if ipython is not None and hasattr(ipython.get_ipython(), "kernel"):
        return ipython
    return None


def _is_terminal() -> bool:
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):  # It was replaced, or closed.
        return False


class ProgressBar:
    """Shows nothing for quick work, or where nobody watches."""

    def __init__(self) -> None:
        self._due = time.monotonic() + _DELAY_SECONDS
        self._display: Any = None
        self._width_on_terminal = 0

    def show(self, fraction: float, text: str) -> None:
        """Draw the bar, or move it."""
        if time.monotonic() < self._due:
            return
        fraction = min(max(fraction, 0), 1)
        text = f"{fraction:.1%}, {text}"
        if ipython := _notebook():
            drawing = (
                f'<progress value="{fraction:.4f}"></progress> {html.escape(text)}'
            )
            forms = {"text/html": drawing, "text/plain": text}
            if self._display is None:
                self._display = ipython.display.display(
                    forms, raw=True, display_id=True
                )
            else:
                self._display.update(forms, raw=True)
        elif _is_terminal():
            bar = "#" * round(fraction * _TEXT_BAR_WIDTH)
            # A line that wraps would scroll.
            width = shutil.get_terminal_size().columns - 1
            line = f"[{bar:{_TEXT_BAR_WIDTH}}] {text}"
            print(f"\r{line:{width}.{width}}", end="", file=sys.stderr, flush=True)
            self._width_on_terminal = width

    def clear(self) -> None:
        """Take the bar away, until it is shown again."""
        if self._display is not None:
            self._display.update({"text/html": "", "text/plain": ""}, raw=True)
        if self._width_on_terminal:
            blank = " " * self._width_on_terminal
            print(f"\r{blank}\r", end="", file=sys.stderr, flush=True)
            self._width_on_terminal = 0
