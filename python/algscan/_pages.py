"""Gets the program's pages, and sets them in a notebook."""

from __future__ import annotations

import html
import tempfile
from collections.abc import Sequence
from pathlib import Path

from . import _program

# The page may be no taller than this at first; the reader can drag it further open.
_MAX_HEIGHT_PIXELS = 900
_FRAME_STYLE = (
    "box-sizing: border-box; width: 100%; height: 600px; resize: vertical; "
    "border: 1px solid #d3d8e0; background: #fff"
)

# Without the base, a link within the page would load the notebook into the frame.
# A scroll bar with a style is never hidden, and so shows that there is more.
_HEAD = """<base href="about:srcdoc"><style>
html { font-size: 14px; }
body { margin: 0; padding: .75rem; }
.answers h1 { display: none; }
.answers > article:first-of-type h2 { margin-top: 0; }
::-webkit-scrollbar { width: 10px; height: 10px; }
::-webkit-scrollbar-thumb { border-radius: 5px; background: #aab2bf; }
</style>"""
_FIT_FRAME = f"""<script>new ResizeObserver(() => {{
  const height = Math.min(document.documentElement.offsetHeight + 3, {_MAX_HEIGHT_PIXELS});
  if (window.frameElement && height > 3) frameElement.style.height = height + "px";
}}).observe(document.documentElement);</script>"""


def written_page(
    kind: str,
    command: str,
    flags: Sequence[str],
    arguments: Sequence[str],
    stdin: bytes = b"",
) -> str:
    """Return what a command writes for --html or --latex, also about an incomplete run."""
    with tempfile.TemporaryDirectory(prefix="algscan-") as scratch:
        path = Path(scratch, "page")
        flags = [*flags, f"--{kind}={path}"]
        outcome = _program.run(command, flags, arguments, stdin=stdin, quiet=True)
        if not path.exists():
            raise outcome.error()
        return path.read_text(encoding="utf-8", errors="replace")


def framed(page: str, summary: str) -> str:
    """Put a page in a frame of its own, which no style enters or leaves.

    A notebook that is not trusted drops the frame, and shows the summary.
    """
    page = page.replace("</head>", _HEAD + "</head>", 1)
    page = page.replace("</body>", _FIT_FRAME + "</body>", 1)
    return (
        f'<iframe title="algscan" style="{_FRAME_STYLE}" srcdoc="{html.escape(page)}">'
        f"{html.escape(summary)}</iframe>"
    )
