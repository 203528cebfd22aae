"""The proofs in Coq under theorems/: each compiles, needs no axiom, and speaks of this program."""

import ast
import json
import re
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir
from itertools import product
from os import cpu_count
from pathlib import Path
from typing import Any

from .tools import Program, execute, expect_equal

PACKAGES: list[str] = ["coq"]
ROOT: Path = Path(__file__).parents[2]
LIBRARY: list[str] = ["-R", ".", "Crosscode"]

# The number of each algorithm, its construction and length, and the m and t at which every word is decoded.
DECODERS: list[tuple[int, str, int, list[tuple[int, int]]]] = [
    (1, "cor9", 2, [(2, 1), (3, 1), (4, 2), (4, 3), (5, 2), (5, 5)]),
    (2, "thm14", 2, [(4, 2), (5, 2)]),
    (3, "cor17", 3, [(2, 1), (3, 1), (3, 3), (4, 2)]),
]
# The n, m and t at which the bounds are compared.
SPACES: list[tuple[int, int, int]] = [
    (2, 2, 1), (2, 3, 2), (2, 4, 6), (2, 5, 6), (2, 6, 6), (2, 6, 12), (2, 7, 12), (3, 5, 3), (4, 5, 2), (5, 6, 7),
]


def check(source: Path) -> int:
    """Compiles a file, and counts its theorems. Coq must find each of them free of axioms."""
    text = source.read_text()
    expect_equal(re.findall(r"\b(?:Admitted|Axioms?|Parameters?|Conjecture)\b", text), [], f"assumed in {source}")
    theorems = re.findall(r"^\s*Theorem (\w+)", text, re.MULTILINE)
    expect_equal(re.findall(r"^Print Assumptions (\w+)\.$", text, re.MULTILINE), theorems, f"examined in {source}")
    answers = execute(["coqc", *LIBRARY, source]).splitlines()
    expect_equal(answers, ["Closed under the global context"] * len(theorems), f"Coq on {source}")
    return len(theorems)


def evaluate(terms: list[str]) -> list[Any]:
    """The value of each term, with lists as lists and `Some x` as x."""
    imports = "From Crosscode Require Import definitions decoders length_2_optimal.\nSet Printing Depth 1000000.\n"
    Path("values.v").write_text(imports + "".join(f"Compute {term}.\n" for term in terms))
    values = re.findall(r"= (.*?)\n\s+: ", execute(["coqc", *LIBRARY, "values.v"]), re.DOTALL)
    expect_equal(len(values), len(terms), "values from Coq")
    return [ast.literal_eval(value.replace(";", ",").replace("Some", "").strip()) for value in values]


def compare_decoders(program: Program) -> int:
    """The algorithms that Coq reasons about must be those that `decode` runs."""
    terms, answers = [], []
    for number, construction, n, rings in DECODERS:
        for (m, t), (version, flag) in product(rings, [("Repaired", ""), ("Printed", "--as-printed")]):
            matrix = program.text("construct", construction, "-m", m, "-t", t, "--format", "json")
            words = "".join(" ".join(map(str, word)) + "\n" for word in product(range(2**m), repeat=n))
            options = f"-m {m} -t {t} --algorithm {number} {flag} --format json".split()
            lines = program.text("decode", matrix, *options, stdin=words, statuses=(0, 1)).splitlines()
            codewords = (json.loads(line)["codeword"] for line in lines)
            answers.append([codeword and list(map(int, codeword)) for codeword in codewords])
            symbols = f"(map Z.of_nat (seq 0 {2**m}))"
            space = f"(Nat.iter {n} (fun words => flat_map (fun x => map (cons x) words) {symbols}) [[]])"
            terms.append(f"map (algorithm_{number} {version} {m} {'' if number == 2 else t}) {space}")
    for term, answer, value in zip(terms, answers, evaluate(terms)):
        expect_equal(answer, value, term)
    return sum(map(len, answers))


def compare_bounds(program: Program) -> None:
    """The bounds that Coq proves must be those that `bounds` prints."""
    terms = [
        f"(lee_volume {n} {t}, map (fun s => r ({t} / 2 ^ Z.of_nat s)) (seq 0 {m}))" for n, m, t in SPACES
    ]
    for (n, m, t), (lee_volume, r) in zip(SPACES, evaluate(terms)):
        space = 2 ** (n * m)
        expected = {"lee": space // lee_volume, "square_linear": space >> r[0]}
        if n == 2:
            expected["pair_linear"] = space >> next(2 * s + r[s] for s in range(m) if s + r[s] <= m)
        found = program.json("bounds", "-n", n, "-m", m, "-t", t)
        expect_equal({key: int(found[key]) for key in expected}, expected, f"bounds at n = {n}, m = {m}, t = {t}")


def run(program: Program) -> str:
    # Coq writes beside its sources, so it gets a copy of them.
    with tempfile.TemporaryDirectory() as copy:
        for folder in ("theorems", "src/proof/export"):
            shutil.copytree(ROOT / folder, Path(copy, folder), ignore=shutil.ignore_patterns("*.vo"))
        with chdir(Path(copy, "theorems")), ThreadPoolExecutor(cpu_count()) as pool:
            claims = sorted(Path().glob("*.v"))
            lemmas = sorted(set(Path().rglob("*.v")) - set(claims))
            for name in execute(["coqdep", *LIBRARY, "-sort", *lemmas]).split():
                if Path(name) in lemmas:
                    check(Path(name))
            expect_equal([file for file in lemmas if not file.with_suffix(".vo").exists()], [], "not compiled")
            counts = list(pool.map(check, claims))
            expect_equal([file for file, count in zip(claims, counts) if count == 0], [], "without a theorem")
            words = compare_decoders(program)
            compare_bounds(program)
    return (
        f"Coq accepts {sum(counts)} theorems in {len(claims)} files with no axiom; its decoders and "
        f"the program's agree on {words} words, and its bounds in {len(SPACES)} spaces"
    )
