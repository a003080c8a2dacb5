import os
import subprocess

import pytest

from machines import WINDOWS


@pytest.fixture(scope="session", autouse=True)
def wine():
    """One Wine server for the whole run. Started by a test, its helpers would hold that test's pipes open."""
    options = {"env": os.environ | WINDOWS.environment, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    os.makedirs(WINDOWS.environment["WINEPREFIX"], exist_ok=True)
    subprocess.run(["wineserver", "--persistent"], **options)
    try:
        subprocess.run(["wine", "wineboot"], check=True, timeout=600, **options)
        yield
    finally:
        subprocess.run(["wineserver", "--kill"], **options)
