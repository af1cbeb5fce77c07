"""Long work in a real kernel and on a real terminal."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import algscan
import pytest
from jupyter_client.manager import start_new_kernel

# It would take years, and has no checkpoint before an hour has passed.
ENDLESS = """import algscan
algscan.sweep(size=5, cross_check=True, jobs=1, checkpoint="1h", force=True, out="five")
"""
PATIENCE_SECONDS = 120


def saved_rows():
    return algscan.load("five", partial=True).rows


def is_working_here():
    """Report whether the program runs in the present folder."""
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            is_program = (process / "exe").resolve().name == "algscan"
            if is_program and (process / "cwd").resolve() == Path.cwd():
                return True
    return False


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_the_run_is_saved_when_python_alone_is_stopped(number):
    watched, terminal = os.openpty()
    with subprocess.Popen(
        [sys.executable, "-c", ENDLESS], stderr=terminal, start_new_session=True
    ) as python:
        try:
            shown = b""
            while shown.count(b"checked") < 3:
                shown += os.read(watched, 1000)
                assert b"Error" not in shown
            assert is_working_here()
            python.send_signal(number)
            assert python.wait() == -number
            deadline = time.monotonic() + PATIENCE_SECONDS
            while is_working_here():
                assert number == signal.SIGKILL
                assert time.monotonic() < deadline
                time.sleep(0.05)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(python.pid, signal.SIGKILL)
            os.close(watched)
            os.close(terminal)
    assert saved_rows() > 0


def test_an_interrupted_kernel_saves_the_run_and_the_same_call_resumes_it():
    kernel, client = start_new_kernel()

    def run_and_interrupt():
        shown = []

        def watch(message):
            shown.append(str(message["content"]))
            if "<progress" in shown[-1] and "".join(shown).count("<progress") == 3:
                kernel.interrupt_kernel()

        reply = client.execute_interactive(
            ENDLESS, output_hook=watch, stop_on_error=False, timeout=PATIENCE_SECONDS
        )
        assert reply["content"]["ename"] == "KeyboardInterrupt"
        assert not is_working_here()
        return "".join(shown), saved_rows()

    try:
        first_output, first_rows = run_and_interrupt()
        second_output, second_rows = run_and_interrupt()
    finally:
        client.stop_channels()
        kernel.shutdown_kernel(now=True)
    assert "resuming" not in first_output
    assert "resuming" in second_output
    assert 0 < first_rows < second_rows
