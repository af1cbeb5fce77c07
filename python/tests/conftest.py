"""These tests run against the installed package."""

import subprocess

import algscan
import pytest


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def order4(tmp_path_factory):
    return algscan.sweep(size=4, out=tmp_path_factory.mktemp("runs") / "order4")


@pytest.fixture
def processes(monkeypatch):
    """The command lines of the processes that are started."""
    started = []

    class Recorded(subprocess.Popen):
        def __init__(self, arguments, **options):
            started.append(arguments)
            super().__init__(arguments, **options)

    monkeypatch.setattr(subprocess, "Popen", Recorded)
    return started
