"""Answers that are written in m, t and k."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, overload

from . import _native, _sympy
from ._display import Shown
from ._input import MatrixLike, subject
from ._matrix import MAX_REPR_ENTRIES, Matrix
from ._native import Subject
from ._numbers import Number, integer, positive


class Formula(str):
    """An integer expression, as a string that the program reads as an entry.

    >>> size = Formula("2*m-2*k-3")
    >>> size.at(m=8, t=3)
    11
    >>> size.sympy()
    -2*k + 2*m - 3
    """

    __slots__ = ()

    def at(self, m: Number | None = None, t: Number | None = None) -> int:
        """Its value. t also gives k = ⌊log₂ t⌋."""
        m = None if m is None else positive("m", m)
        return integer("the formula", self, m, None if t is None else positive("t", t, m))

    def sympy(self) -> Any:
        """The expression in SymPy, with symbols that have no assumptions."""
        return _sympy.from_text(self)

    def _repr_latex_(self) -> str:
        return f"${_native.typeset(self)}$"


class SymbolicMatrix(Shown):
    """A matrix of formulas. Two are equal if their entries are written alike.

    >>> H = SymbolicMatrix("[2^(m-k-2), 2^(m-k-2); 0, 2^(m-k-1)]")
    >>> H[1, 1]
    '2^(m-k-1)'
    >>> H.at(m=4, t=3)
    Matrix([[2, 2], [0, 4]], m=4)
    """

    __slots__ = ("_native", "_rows")

    def __init__(self, entries: MatrixLike) -> None:
        self._adopt(subject(entries).formulas())

    def _adopt(self, native: _native.Formulas) -> SymbolicMatrix:
        self._native = native
        self._rows = tuple(tuple(map(Formula, row)) for row in native.to_rows())
        return self

    @classmethod
    def _of(cls, native: _native.Formulas) -> SymbolicMatrix:
        return object.__new__(cls)._adopt(native)

    def _subject(self, is_generator: bool) -> Subject:
        return Subject.of_rows(self._rows, self.shape[1], is_generator)

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return self._native.shape

    def at(self, m: Number, t: Number | None = None) -> Matrix:
        """The matrix at this m, and at this t if the entries use t or k."""
        return Matrix(self, m, t=t)

    def tolist(self) -> list[list[Formula]]:
        """The rows, as lists of formulas."""
        return list(map(list, self._rows))

    def sympy(self) -> Any:
        """The matrix in SymPy, with symbols that have no assumptions.

        >>> SymbolicMatrix("[1, t + 1]").sympy()
        Matrix([[1, t + 1]])
        """
        import sympy

        return sympy.Matrix(*self.shape, [entry.sympy() for row in self._rows for entry in row])

    @overload
    def __getitem__(self, index: tuple[int, int]) -> Formula: ...
    @overload
    def __getitem__(self, index: int) -> list[Formula]: ...

    def __getitem__(self, index: int | tuple[int, int]) -> Formula | list[Formula]:
        if isinstance(index, tuple):
            i, j = index
            return self._rows[i][j]
        return list(self._rows[index])

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[list[Formula]]:
        return iter(self.tolist())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SymbolicMatrix):
            return NotImplemented
        return (self.shape, self._rows) == (other.shape, other._rows)

    def __hash__(self) -> int:
        return hash(self._rows)

    def __reduce__(self) -> tuple[Any, ...]:
        return _from_rows, (self._rows, self.shape[1])

    def __format__(self, notation: str) -> str:
        return self._native.written(notation, "A").rstrip("\n") if notation else str(self)

    def __str__(self) -> str:
        return super().__repr__()

    def __repr__(self) -> str:
        is_small = 0 < self.shape[0] * self.shape[1] <= MAX_REPR_ENTRIES
        return f"SymbolicMatrix({self.tolist()})" if is_small else str(self)

    def _preview(self) -> str:
        return self._native.preview("")


def _from_rows(rows: list[list[str]], columns: int) -> SymbolicMatrix:
    return SymbolicMatrix._of(Subject.of_rows(rows, columns, False).formulas())
