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


FAMILY: str = "[t, 2; 2, t - 2^k]"


def check_cases(program: Program, system: System) -> int:
    """The program for an answer by cases must give the Smith form that numbers give."""
    cases = program.text("form", "smith", FAMILY, "--format", system.format)
    sign = ":=" if system.format == "gap" else "="
    reduction = "" if system.has_modulus else "F %= 2**m\n"
    script, expected = "", []
    for m, t in ((m, t) for m in (2, 3, 5, 9) for t in range(1, 16) if 2 * t < 2**m):
        script += f"m {sign} {m};\nt {sign} {t};\nF {sign} 0;\n{cases}{reduction}{system.print_matrix}\n"
        rows = [[int(x) for x in row] for row in program.json("form", "smith", FAMILY, "-m", m, "-t", t)["form"]]
        expected.append(rows)
    found = [json.loads(line)[0] for line in system.run(script)]
    expect_equal(found, expected, f"the cases in {system.format}")
    return len(expected)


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
        count += len(expected) + check_cases(program, system)
    return f"{count} matrices and tables load intact"
