"""Difference terms and other Maltsev conditions of small idempotent algebras.

Each function runs the command of its name, and takes that command's flags as keyword
arguments: ``no_witnesses=True`` for ``--no-witnesses``, ``for_="8h"`` for ``--for 8h``,
and a list for a flag that can be repeated. The results draw themselves in Jupyter.

>>> import algscan
>>> algscan.check([[0, 2, 1, 3], [2, 1, 0, 3], [1, 0, 2, 3], [3, 0, 0, 3]]).counterexample
True
>>> algscan.hunt(where="counterexample").found[0].table
'0000/0132/0321/1213'

Bad input raises ValueError, and a failed or incomplete run raises RunError. The
program's notes go to the logger ``algscan``.
"""

from importlib.metadata import version as _version

from ._answers import Answer, Answers
from ._census import Census, census
from ._check import check
from ._filling import scan, sweep
from ._hunt import Hunt, hunt
from ._program import RunError
from ._runs import Run, load

__all__ = [
    "Answer",
    "Answers",
    "Census",
    "Hunt",
    "Run",
    "RunError",
    "census",
    "check",
    "hunt",
    "load",
    "scan",
    "sweep",
]
__version__ = _version("algscan")
