"""Running this program and others, and seeded input for them."""

import json
import random
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

Rows = list[list[int]]
THEOREMS: Path = Path(__file__).parents[2] / "theorems"


def execute(command: Sequence[str | Path], stdin: str = "", statuses: Sequence[int] = (0,)) -> str:
    """The standard output of a command that ends with one of `statuses`."""
    done = subprocess.run(command, input=stdin, text=True, capture_output=True, timeout=600)
    if done.returncode not in statuses:
        raise RuntimeError(f"{command} exited with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def expect_equal(found: object, expected: object, what: str) -> None:
    if found != expected:
        raise AssertionError(f"{what}:\n  found    {found}\n  expected {expected}")


def run_gp(script: str) -> list[str]:
    """The lines that PARI/GP prints. It goes on after an error, so callers count them."""
    return execute(["gp", "-q", "-f", "-s", "200M"], script).splitlines()


@dataclass(frozen=True)
class Program:
    """The crosscode binary under test."""

    path: Path

    def text(self, *arguments: object, stdin: str = "", statuses: Sequence[int] = (0,)) -> str:
        return execute([self.path, *map(str, arguments)], stdin, statuses)

    def json(self, *arguments: object, stdin: str = "", statuses: Sequence[int] = (0,)) -> Any:
        return json.loads(self.text(*arguments, "--format", "json", stdin=stdin, statuses=statuses))


def random_rows(source: random.Random, m: int, rows: int, columns: int) -> Rows:
    """Rows and entries get random powers of two, so that pivots are often zero divisors."""

    def shift() -> int:
        return source.choice([0, source.randint(0, m)])

    return [
        [(source.getrandbits(m) << max(row_shift, shift())) % 2**m for _ in range(columns)]
        for row_shift in [shift() for _ in range(rows)]
    ]
