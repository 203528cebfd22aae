import itertools
import random

import numpy as np
import pytest
import sympy

import crosscode as cc


def random_rows(rows, columns, m, seed):
    generator = random.Random(seed)
    return [[generator.getrandbits(m) for _ in range(columns)] for _ in range(rows)]


def span(rows, n, q):
    digits = itertools.product(range(q), repeat=len(rows))
    return {tuple(np.array(some, int) @ np.array(rows, int).reshape(-1, n) % q) for some in digits}


@pytest.mark.parametrize("m", [1, 8, 63, 64, 65, 300])
def test_algebra_agrees_with_sympy(m):
    for seed in range(6):
        rows = random_rows(3, 3, m, seed)
        a, exact = cc.Matrix(rows, m=m), sympy.Matrix(rows)
        assert (a @ a.T).sympy() == (exact * exact.T).applyfunc(lambda entry: entry % 2**m)
        assert a.determinant() == exact.det() % 2**m
        if exact.det() % 2:
            assert (a @ a.inverse()).sympy() == sympy.eye(3)
        else:
            with pytest.raises(cc.Error, match="no inverse"):
                a.inverse()


@pytest.mark.parametrize("seed", range(8))
def test_forms_kernel_and_solutions_meet_their_definitions(seed):
    rows = random_rows(2, 3, 2, seed)
    a = cc.Matrix(rows, m=2)
    space = list(itertools.product(range(4), repeat=3))
    image = {x: list(np.array(rows) @ x % 4) for x in space}
    assert span(a.howell().tolist(), 3, 4) == span(a.hermite().tolist(), 3, 4) == span(rows, 3, 4)
    assert len(span(a.smith().tolist(), 3, 4)) == len(span(rows, 3, 4))
    assert span(a.kernel().tolist(), 3, 4) == {x for x in space if image[x] == [0, 0]}
    least = next((list(x) for x in space if image[x] == [1, 2]), None)
    assert a.solve([1, 2]).solution == least


@pytest.mark.parametrize(
    ("m", "dtype"), [(4, np.int64), (63, np.int64), (64, np.uint64), (65, object)]
)
def test_arrays_come_out_exact(m, dtype):
    array = np.asarray(cc.Matrix([[-1, 0, 1]], m=m))
    assert (array.dtype, array.tolist()) == (dtype, [[2**m - 1, 0, 1]])


def test_indices():
    a = cc.Matrix([[1, 2, 3], [4, 5, 6]], m=3)
    assert (a[0, 1], a[-1, np.int8(-1)], a[1], list(a)) == (2, 6, [4, 5, 6], a.tolist())
    assert type(a[0, 1]) is int
    assert a[:, 1].tolist() == [[2], [5]]
    assert a[:0, 1:].shape == (0, 2)
    for index in [(2, 0), (0, -4), 10**30]:
        with pytest.raises(IndexError):
            a[index]


def test_a_product_with_an_array_is_reduced():
    a = cc.Matrix([[3, 3]], m=2)
    assert np.array([[3]]) @ a == cc.Matrix([[1, 1]], m=2)
    assert a @ [[1], [1]] == cc.Matrix([[2]], m=2)
    for other, cause in [(a, "2 columns by 1 rows"), (cc.Matrix([[1], [1]], m=3), "moduli")]:
        with pytest.raises(cc.Error, match=cause):
            a @ other


def test_a_matrix_without_rows_keeps_its_columns():
    empty = cc.Matrix([[1, 0], [0, 1]], m=3).kernel()
    assert empty.shape == np.asarray(empty).shape == empty.sympy().shape == (0, 2)
    assert cc.Matrix(np.asarray(empty), m=3) == cc.Matrix(empty.sympy(), m=3) == empty


@pytest.mark.parametrize("notation", ["text", "json", "latex", "gp", "sage", "magma", "gap", "csv"])
def test_every_format_reads_back(notation):
    a = cc.Matrix(random_rows(30, 2, 70, 1), m=70)
    assert cc.Matrix(format(a, notation), m=70) == a
