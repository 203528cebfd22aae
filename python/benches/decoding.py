"""Decodes Corollary 17 from a NumPy array, in turns with the library alone on the same words.

Run it in the checkout, with the package installed. It prints a Markdown table.
"""

import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import crosscode as cc

WORDS = 1_000_000
RUNS = 40
LIBRARY = ["cargo", "bench", "--quiet", "--package", "crosscode-python", "--bench", "library", "--"]


def received_words(code: cc.Code, t: int) -> NDArray[np.uint64]:
    """Random codewords, each with a random cross error."""
    random = np.random.default_rng(1)
    digits = [random.integers(0, 2**bits, WORDS, dtype=np.uint64) for bits in code.type]
    words = code.encode(np.column_stack(digits)).astype(np.uint64)
    errors = random.integers(-t, t + 1, WORDS).astype(np.uint64)
    words[np.arange(WORDS), random.integers(0, code.n, WORDS)] += errors
    return words & np.uint64(2**code.m - 1)


def best_times(m: int, t: int, file: Path) -> tuple[float, float]:
    """The least CPU seconds for all the words, in the library and from Python."""
    code = cc.Code(cc.construct("cor17", m=m, t=t))
    words = received_words(code, t)
    words.tofile(file)
    in_library, in_python = [], []
    line = [*LIBRARY, str(m), str(t), str(file)]
    with subprocess.Popen(
        line, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as library:
        assert library.stdin and library.stdout
        for _ in range(RUNS):
            print(file=library.stdin, flush=True)
            in_library.append(float(library.stdout.readline()))
            start = time.process_time()
            ok = code.decode(words).ok
            in_python.append(time.process_time() - start)
            assert ok.all()
    return min(in_library), min(in_python)


def main() -> None:
    print("| Corollary 17 | Library | From NumPy | Ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for m, t in [(16, 3), (64, 3), (64, 1_000_000)]:
            library, python = (
                WORDS / best / 1e6 for best in best_times(m, t, Path(folder, "words"))
            )
            rates = f"{library:.1f} M/s | {python:.1f} M/s"
            print(f"| m = {m}, t = {t} | {rates} | {python / library:.2f} |")


if __name__ == "__main__":
    main()
