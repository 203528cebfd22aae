"""Exported matrices and tables, loaded by PARI/GP, GAP and NumPy themselves."""

import json
import random
from dataclasses import dataclass
from typing import Callable

from .tools import Program, execute, expect_equal, random_rows, run_gp

PACKAGES: list[str] = ["pari-gp", "gap-core", "python3-numpy"]


@dataclass(frozen=True)
class System:
    format: str
    run: Callable[[str], list[str]]
    # Statements that print the matrix F as a list of rows, and the table `code` as it is.
    print_matrix: str
    print_table: str
    # Whether its matrices know their modulus, which is then printed after the rows.
    has_modulus: bool


def run_gap(script: str) -> list[str]:
    quiet = script.replace(";\n", ";;\n")
    setup = 'SetPrintFormattingStatus("*stdout*", false);;\n'
    return execute(["gap", "-q", "-A", "--quitonbreak"], setup + quiet).splitlines()


def run_python(script: str) -> list[str]:
    return execute(["/usr/bin/python3", "-"], script).splitlines()


SYSTEMS: list[System] = [
    System("gp", run_gp, "print([vector(#F~, i, lift(F[i,])), F[1,1].mod])", "print(code)", True),
    System(
        "gap",
        run_gap,
        'Print([List(F, row -> List(row, Int)), Characteristic(F[1][1])], "\\n");',
        'Print(code, "\\n");',
        True,
    ),
    System("numpy", run_python, "print([F.tolist()])", "import json; print(json.dumps(code.tolist()))", False),
]


def run(program: Program) -> str:
    source = random.Random(2)
    count = 0
    for system in SYSTEMS:
        script = program.text("derive", "[2 2 2; 0 4 -2]", "-m", 4, "--size-only", "--format", system.format)
        script += system.print_table + "\n"
        expected: list[object] = [[[4, 3, 6, "Z16 x Z2 x Z2"]]]
        for m in (1, 4, 63, 64, 65, 300):
            for height, n in ((1, 1), (1, 3), (3, 1), (3, 4)):
                call = ["form", "hermite", random_rows(source, m, height, n), "-m", m]
                script += program.text(*call, "--format", system.format) + system.print_matrix + "\n"
                rows = [[int(entry) for entry in row] for row in program.json(*call)["form"]]
                expected.append([rows, 2**m] if system.has_modulus else [rows])
        expect_equal([json.loads(line) for line in system.run(script)], expected, system.format)
        count += len(expected)
    return f"{count} matrices and tables load intact"
