"""Matrices over Z/2^m."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from . import _native
from ._display import Shown
from ._input import MatrixLike, subject
from ._native import Error, Subject
from ._numbers import Number, exponent
from ._rows import presented, read_rows, residues

if TYPE_CHECKING:
    from ._result import Result
    from ._rows import Array

MAX_REPR_ENTRIES = 36


class Matrix(Shown):
    """A matrix over Z/2^m, with entries in [0, 2^m). It never changes.

    `entries` is a list of rows, text in any notation that the command reads, the path of a file,
    or a matrix of NumPy, SymPy or Sage. The ring is given by `m` or by `q` = 2^m, unless the
    entries name it. Entries may be formulas in m, and with `t` in t and k = ⌊log₂ t⌋.

    >>> A = Matrix([[2, 1], [1, -6]], m=3)
    >>> A
    Matrix([[2, 1], [1, 2]], m=3)
    >>> A == Matrix("[2 1; 1 2] * Mod(1, 8)")
    True
    >>> A @ A, A[0, 1], A[1]
    (Matrix([[5, 4], [4, 5]], m=3), 1, [1, 2])
    >>> Matrix([["2^(m-k-2)", "t"]], m=5, t=3)
    Matrix([[4, 3]], m=5)

    `format` writes all of it for another system, as the command's `--format` does:

    >>> f"{A:gp}"
    'A = [2, 1; 1, 2] * Mod(1, 8);'
    """

    __slots__ = ("_native",)
    # NumPy would otherwise take over `array @ A`, and multiply without reducing.
    __array_priority__ = 100

    def __init__(
        self,
        entries: MatrixLike,
        m: Number | None = None,
        *,
        q: Number | None = None,
        t: Number | None = None,
        packed: bool = False,
    ) -> None:
        m = exponent(m, q)
        is_plain = t is None and not packed
        direct = _directly(entries, m) if is_plain else None
        self._native: _native.Matrix = direct or subject(entries, m, t=t, packed=packed).evaluate()

    @classmethod
    def _of(cls, native: _native.Matrix) -> Matrix:
        matrix = object.__new__(cls)
        matrix._native = native
        return matrix

    def _subject(self, is_generator: bool) -> Subject:
        return Subject.of_matrix(self._native, is_generator)

    @property
    def m(self) -> int:
        """The exponent of the ring Z/2^m."""
        return self._native.m

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return self._native.shape

    @property
    def T(self) -> Matrix:
        """The transpose."""
        return Matrix._of(self._native.transpose())

    def howell(self) -> Matrix:
        """The Howell form. Two matrices have the same one exactly if their rows span the same.

        >>> Matrix([[4, 1]], m=3).howell()
        Matrix([[4, 1], [0, 2]], m=3)
        """
        return Matrix._of(self._native.normal_form("howell"))

    def hermite(self) -> Matrix:
        """The Hermite form: an echelon form U·A, for an invertible U.

        >>> Matrix([[0, 6], [6, 1]], m=3).hermite()
        Matrix([[2, 1], [0, 2]], m=3)
        """
        return Matrix._of(self._native.normal_form("hermite"))

    def smith(self) -> Matrix:
        """The Smith form: powers of two on the diagonal, each dividing the next.

        `form` also gives the transforms.

        >>> Matrix([[2, 2], [0, 4]], m=4).smith()
        Matrix([[2, 0], [0, 4]], m=4)
        """
        return Matrix._of(self._native.normal_form("smith"))

    def kernel(self) -> Matrix:
        """Rows that span all x with x·Aᵀ = 0, in Howell form.

        >>> Matrix([[2, 2], [0, 4]], m=4).kernel()
        Matrix([[4, 4], [0, 8]], m=4)
        """
        return Matrix._of(self._native.kernel())

    def solve(self, right: MatrixLike, *, many: bool = False) -> Result:
        """All x with x·Aᵀ = `right`, as the function `solve` gives them.

        >>> Matrix([[2, 1], [1, 2]], m=3).solve([1, 0]).solution
        [6, 5]
        """
        from ._algebra import solve

        return solve(self, right, many=many)

    def inverse(self) -> Matrix:
        """The inverse. If there is none it raises `Error`, where the function `invert` gives None.

        >>> Matrix([[2, 1], [1, 2]], m=3).inverse()
        Matrix([[6, 5], [5, 6]], m=3)
        """
        inverse = self._native.inverse()
        if inverse is None:
            raise Error("the matrix has no inverse, since its determinant is even")
        return Matrix._of(inverse)

    def determinant(self) -> int:
        """The determinant, in [0, 2^m).

        >>> Matrix([[1, 2], [2, 1]], m=3).determinant()
        5
        """
        return self._native.determinant()

    def tolist(self) -> list[list[int]]:
        """The rows, as lists of Python's integers."""
        return self._native.to_rows()

    def sympy(self) -> Any:
        """The matrix in SymPy, over the integers.

        >>> Matrix([[2, -1]], m=3).sympy()
        Matrix([[2, 7]])
        """
        import sympy

        return sympy.Matrix(*self.shape, [entry for row in self.tolist() for entry in row])

    def sage(self) -> Any:
        """The matrix in Sage, over Zmod(2^m).

        >>> Matrix([[2, -1]], m=3).sage().base_ring()
        Ring of integers modulo 8
        """
        try:
            from sage.all import Zmod, matrix
        except ImportError:
            from sage.all__sagemath_modules import Zmod, matrix

        return matrix(Zmod(1 << self.m), *self.shape, self.tolist())

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        """Entries are int64 for m < 64, uint64 for m = 64, and Python's integers beyond."""
        import numpy

        if copy is False:
            raise Error("a Matrix shares no memory with an array, so it must be copied")
        if self.m > 64:
            array = numpy.array(self.tolist(), dtype=object).reshape(self.shape)
        else:
            array = presented(self._native.to_array(), self.shape, self.m)
        return array if dtype is None else array.astype(dtype)

    def __matmul__(self, other: MatrixLike) -> Matrix:
        return Matrix._of(self._native.product(self._operand(other)._native))

    def __rmatmul__(self, other: MatrixLike) -> Matrix:
        return self._operand(other) @ self

    def _operand(self, other: MatrixLike) -> Matrix:
        return other if isinstance(other, Matrix) else Matrix(other, self.m)

    @overload
    def __getitem__(self, index: tuple[SupportsIndex, SupportsIndex]) -> int: ...
    @overload
    def __getitem__(self, index: SupportsIndex) -> list[int]: ...
    @overload
    def __getitem__(self, index: slice | tuple[Any, slice] | tuple[slice, Any]) -> Matrix: ...

    def __getitem__(self, index: Any) -> int | list[int] | Matrix:
        """An entry, a row as a list, or with a slice a submatrix."""
        i, j = index if isinstance(index, tuple) else (index, slice(None))
        rows, columns = _selected(i, self.shape[0]), _selected(j, self.shape[1])
        entries = [[self._native.entry(row, column) for column in columns] for row in rows]
        if isinstance(i, slice) or (isinstance(index, tuple) and isinstance(j, slice)):
            return _from_rows(entries, len(columns), self.m)
        return entries[0][0] if isinstance(index, tuple) else entries[0]

    def __len__(self) -> int:
        return self.shape[0]

    def __iter__(self) -> Iterator[list[int]]:
        return iter(self.tolist())

    def __eq__(self, other: object) -> bool:
        return self._native == other._native if isinstance(other, Matrix) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.m, self.shape, *map(tuple, self.tolist())))

    def __reduce__(self) -> tuple[Any, ...]:
        return _from_rows, (self.tolist(), self.shape[1], self.m)

    def __format__(self, notation: str) -> str:
        return self._native.written(notation, "A").rstrip("\n") if notation else str(self)

    def __str__(self) -> str:
        return self._native.preview("").rstrip("\n")

    def __repr__(self) -> str:
        rows, columns = self.shape
        if 0 < rows * columns <= MAX_REPR_ENTRIES and self.m <= 64:
            return f"Matrix({self.tolist()}, m={self.m})"
        return f"A Matrix with m = {self.m}\n{self}"

    def _preview(self) -> str:
        return str(self)

    def _latex_(self) -> str:
        return f"{super()._latex_()} \\bmod 2^{{{self.m}}}"


def _directly(entries: MatrixLike, m: int | None) -> _native.Matrix | None:
    """A matrix or an array of machine words need not pass through formulas."""
    if isinstance(entries, Matrix):
        return entries._native if m in (None, entries.m) else None
    if m is None or m > 64 or not hasattr(entries, "dtype"):
        return None
    rows = read_rows(entries)
    if isinstance(rows.entries, list) or rows.columns == 0:
        return None
    return _native.Matrix.from_array(residues(rows.entries), m)


def _from_rows(rows: list[list[int]], columns: int, m: int) -> Matrix:
    return Matrix._of(Subject.of_rows(rows, columns, False).with_m(m).evaluate())


def _selected(index: Any, length: int) -> range:
    if isinstance(index, slice):
        return range(length)[index]
    position = operator.index(index)
    if not -length <= position < length:
        raise IndexError(f"the index {position} is out of range for a length of {length}")
    return range(position % length, position % length + 1)
