"""The built package runs outside the checkout, with the grammar inside it."""

import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent


def build(kind, source, target):
    command = [sys.executable, "-m", "hatchling", "build", "-t", kind, "-d", target]
    subprocess.run(command, cwd=source, check=True, capture_output=True)
    return next(target.iterdir())


def test_a_wheel_built_from_the_sdist_answers(tmp_path):
    with tarfile.open(build("sdist", ROOT, tmp_path / "sdist")) as sdist:
        sdist.extractall(tmp_path / "source", filter="data")
    wheel = build("wheel", next((tmp_path / "source").iterdir()), tmp_path / "wheel")
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    script = (
        "import tvmbot; print(tvmbot.__file__);"
        "print(tvmbot.ask('fv 100 10% 2y').value, tvmbot.ask('=FV(10%,2,0,-100)').value)"
    )
    run = subprocess.run(
        [sys.executable, "-c", script],
        cwd=tmp_path / "site",
        capture_output=True,
        text=True,
        check=True,
    )
    assert run.stdout.split() == [str(tmp_path / "site/tvmbot/__init__.py"), "121.0", "121.0"]
