import subprocess
import sys

import pytest


@pytest.fixture(scope="session")
def command():
    """Runs the command of the package under test."""

    def run(*arguments, **options):
        line = [sys.executable, "-m", "crosscode", *map(str, arguments)]
        return subprocess.run(line, capture_output=True, text=True, check=False, **options)

    return run
