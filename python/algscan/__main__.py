"""The command algscan, which hands over to the program."""

import os
import shutil
import signal
import subprocess
import sys
from typing import NoReturn

from ._program import PROGRAM


def main() -> NoReturn:
    """Run the program with the arguments of this process."""
    # The program uses this name in the commands that it suggests.
    name = sys.argv[0]
    if name == shutil.which("algscan"):
        name = "algscan"
    elif name.endswith("__main__.py"):
        name = PROGRAM
    arguments = [name, *sys.argv[1:]]
    if sys.platform == "win32":
        # Ctrl-C reaches the program too, which needs a moment to save.
        signal.signal(signal.SIGINT, lambda number, frame: None)
        sys.exit(subprocess.call(arguments, executable=PROGRAM))
    else:
        # Python ignores these, and the program would inherit that.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
        os.execv(PROGRAM, arguments)


if __name__ == "__main__":
    main()
