"""The LaTeX of `paper`, typeset by pdflatex."""

import tempfile
from pathlib import Path

from .tools import Program, execute, expect_equal

PACKAGES: list[str] = ["texlive-latex-base"]
OPENING: str = r"\documentclass{article}\usepackage{amsmath}\begin{document}"


def run(program: Program) -> str:
    items = program.text("paper", "--format", "latex")
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "paper.tex")
        source.write_text(f"{OPENING}\n{items}\\end{{document}}\n")
        log = execute(["pdflatex", "-halt-on-error", "-output-directory", folder, source])
    expect_equal([line for line in log.splitlines() if line.startswith("Overfull")], [], "lines past the margin")
    return f"pdflatex sets {items.count('begin{tabular}')} tables within the margins"
