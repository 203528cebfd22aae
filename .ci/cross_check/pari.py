"""Kernels, spans and Smith forms against PARI/GP."""

import random
from typing import Sequence

from .tools import Program, expect_equal, random_rows, run_gp

PACKAGES: list[str] = ["pari-gp"]
EXPONENTS: list[int] = [1, 2, 3, 4, 8, 9, 16, 17, 32, 33, 63, 64, 65, 128, 129, 256, 257, 1000]

# PARI works by columns, with its pivots last, so spans are compared through its integer HNF.
# Version 2.15 finds no kernel for the zero matrix if that is over twice as tall as wide: `short`.
PRELUDE: str = """
span(M, n, q) = mathnfmodid(concat(matrix(n, 1), M), q);
short(A, n, q) = if (#A > 2 * n, span(A, n, q), A);
compare(A, G, H, B, type, q) = { my(n = #A~, kernel = span(matkermod(short(A, n, q)~, q), n, q));
  print([span(G, n, q) == kernel,
         span(B, n, q) == kernel,
         span(H, n, q) == span(matimagemod(A, q), n, q),
         vecsort([e | e <- apply(d -> valuation(q / d, 2), matsnf(kernel)), e > 0], , 4) == type]) };
"""


def as_columns(rows: Sequence[Sequence[object]], n: int) -> str:
    if not rows:
        return f"matrix({n}, 1)"
    return "Mat([" + ";".join(",".join(map(str, row)) for row in rows) + "])~"


def run(program: Program) -> str:
    source = random.Random(1)
    shapes = [(m, source.randint(1, 7), source.randint(1, 7)) for m in EXPONENTS for _ in range(20)]
    # Large enough for blocked elimination.
    shapes += [(m, rows, n) for m in (3, 16, 40, 200) for rows, n in ((70, 90), (90, 70))]
    calls: list[str] = []
    for m, height, n in shapes:
        rows = random_rows(source, m, height, n)
        code = program.json("derive", "-", "-m", m, stdin=str(rows))
        matrices = [rows, code["generator"], code["parity_check"], code["basis"]]
        calls.append(f"compare({', '.join(as_columns(each, n) for each in matrices)}, {code['type']}, 2^{m})")
    answers = run_gp(PRELUDE + "\n".join(calls) + "\n")
    expect_equal(len(answers), len(calls), "answers from PARI/GP")
    for call, answer in zip(calls, answers):
        expect_equal(answer, "[1, 1, 1, 1]", call)
    return f"G, H, basis and type agree on {len(calls)} matrices"
