"""Anything that stands for a matrix, as the subject of a question."""

from __future__ import annotations

import inspect
import io
import json
import os
import warnings
from collections.abc import Sequence
from typing import Any, TypeAlias

from ._native import Error, Subject
from ._numbers import Number, exponent, positive
from ._rows import Rows, read_rows

MatrixLike: TypeAlias = Any
"""Lists, text, a file's path, a matrix of NumPy, SymPy or Sage, or an object of this package."""


class InputWarning(UserWarning):
    """The input was read, but may not mean what it was taken for."""


def warn(message: str) -> None:
    """Warns at the line that called this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


def as_text(value: object) -> str | os.PathLike[str] | None:
    """The text or the path, if the value is one for the library's reader."""
    if isinstance(value, io.TextIOBase):
        # With a line end, it cannot be taken for the name of a file.
        return value.read() + "\n"
    # Runs of digits may be packed rows, and the reader knows when.
    if isinstance(value, list | tuple) and value and all(map(_is_run, value)):
        return json.dumps(value)
    return value if isinstance(value, str | os.PathLike) else None


def _is_run(value: object) -> bool:
    return isinstance(value, str) and value.isdigit()


def subject(
    matrix: MatrixLike,
    m: Number | None = None,
    q: Number | None = None,
    t: Number | None = None,
    *,
    from_generator: bool | None = None,
    words: bool = False,
    packed: bool = False,
    given: Sequence[str] = (),
) -> Subject:
    """`from_generator` is None if the question is not about a code."""
    if words and from_generator:
        raise Error("give words=True or from_generator=True, not both")
    m = exponent(m, q)
    read = _read(matrix, m, bool(from_generator), bool(packed), given)
    if m is not None:
        read = read.with_m(m)
    if t is not None:
        read = read.with_t(positive("t", t, read.m))
    return warned(read.as_words() if words else read, is_code=from_generator is not None)


def warned(read: Subject, *, is_code: bool) -> Subject:
    for message in read.warnings(is_code):
        warn(message)
    return read


def subject_of_rows(rows: Rows, is_generator: bool = False) -> Subject:
    if isinstance(rows.entries, list):
        read = Subject.of_rows(rows.entries, rows.columns, is_generator)
    else:
        import numpy

        widest = numpy.uint64 if rows.entries.dtype.kind == "u" else numpy.int64
        read = Subject.of_array(numpy.require(rows.entries, widest, ["C", "A"]), is_generator)
    return read if rows.m is None else read.with_m(rows.m)


def _read(
    matrix: MatrixLike, m: int | None, is_generator: bool, packed: bool, given: Sequence[str]
) -> Subject:
    if (text := as_text(matrix)) is not None:
        return Subject.read(text, is_generator, packed, m, given)
    if packed:
        raise Error("packed=True goes with text or a file")
    read = _of_object(matrix, m, is_generator)
    return read.with_given(given) if given else read


def _of_object(matrix: MatrixLike, m: int | None, is_generator: bool) -> Subject:
    if hasattr(type(matrix), "_subject"):
        own: Subject = matrix._subject(is_generator)
        return own
    if isinstance(matrix, dict):
        try:
            text = json.dumps(matrix)
        except (TypeError, ValueError) as error:
            raise Error(f"a dictionary must be JSON, as to_dict() gives it: {error}") from None
        return Subject.read(text, is_generator, False, m, [])
    rows = read_rows(matrix)
    if rows.is_vector and rows.columns == 0:
        raise Error("the matrix is empty; an array of shape (0, n) has no rows and n columns")
    return subject_of_rows(rows, is_generator)
