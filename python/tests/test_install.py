"""Installs the package as a user without Go would."""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]

SWEEP = """import algscan, importlib.resources
assert importlib.resources.files("algscan").joinpath("py.typed").is_file()
run = algscan.sweep(size=4, out="order4")
print(run.rows, len(run.find("counterexample")), run._repr_html_()[:7])
"""


def built_wheel():
    processor = {"x86_64": "amd64", "aarch64": "arm64"}[platform.machine()]
    subprocess.run([ROOT / ".ci" / "release", "dist", f"linux/{processor}"], check=True)
    [wheel] = Path("dist").glob("*.whl")
    return str(wheel)


@pytest.mark.parametrize(
    "source", [built_wheel, lambda: f"git+{ROOT.as_uri()}"], ids=["wheel", "git"]
)
def test_a_fresh_environment_without_go_sweeps_order_4(source):
    subprocess.run([sys.executable, "-m", "venv", "fresh"], check=True)
    commands = Path("fresh", "bin").absolute()
    (commands / "git").symlink_to(shutil.which("git"))

    def run(*command):
        environment = dict(os.environ, PATH=str(commands))
        return subprocess.check_output(command, env=environment, text=True)

    run("pip", "install", source())
    assert run("pip", "freeze").count("\n") == 1
    assert shutil.which("go", path=commands) is None
    assert run("python", "-c", SWEEP) == "700688 249 <iframe\n"
    report = run("algscan", "report", "order4")
    assert "249 classes are counterexamples" in report
    assert " algscan find order4" in report
    assert run("python", "-m", "algscan", "find", "order4", "--count") == "700688\n"
