"""The LaTeX of `paper` and of each proof, typeset by pdflatex."""

import tempfile
from pathlib import Path

from .tools import THEOREMS, Program, execute, expect_equal

PACKAGES: list[str] = ["texlive-latex-base"]
OPENING: str = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
TITLE: str = r"\input{x} 100% of $ & # _ ^ ~ < | é ß ≥ 码"


def typeset(document: str) -> list[str]:
    """The complaints about lines past the margin."""
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "document.tex")
        source.write_text(document)
        log = execute(["pdflatex", "-halt-on-error", "-output-directory", folder, source])
    return [line for line in log.splitlines() if line.startswith("Overfull")]


def run(program: Program) -> str:
    items = program.text("paper", "--format", "latex")
    expect_equal(typeset(f"{OPENING}\n{items}\\end{{document}}\n"), [], "lines past the margin")
    statements = [proof.with_suffix(".toml") for proof in THEOREMS.glob("*.proof")]
    with tempfile.TemporaryDirectory() as folder:
        statements.append(Path(folder, "title.toml"))
        statements[-1].write_text(f"title = '{TITLE}'\nholds = ['k < t']")
        for statement in statements:
            document = program.text("prove", statement, "--export", "latex", statuses=(0, 1))
            expect_equal(typeset(document), [], f"lines past the margin in {statement.name}")
    return f"pdflatex sets {items.count('begin{tabular}')} tables and {len(statements)} arguments within the margins"
