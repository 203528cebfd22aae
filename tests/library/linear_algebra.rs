//! Inverses, determinants and many right sides.

use crosscode::{BigInt, BigUint, Matrix};
use fastrand::Rng;
use itertools::Itertools;
use num_integer::Integer;

use crate::support::*;

/// Leibniz's formula.
fn determinant_by_definition(a: &Matrix) -> BigUint {
    let term = |columns: Vec<usize>| {
        let inversions = columns.iter().array_combinations().filter(|[a, b]| a > b).count();
        let product: BigUint = columns.iter().enumerate().map(|(i, &j)| a.entry(i, j)).product();
        BigInt::from(product) * (-1i8).pow(inversions as u32)
    };
    let sum: BigInt = (0..a.rows()).permutations(a.rows()).map(term).sum();
    sum.mod_floor(&a.modulus().order().into()).into_parts().1
}

fn assert_inverse(a: &Matrix, determinant: &BigUint) {
    let inverse = a.inverse().unwrap();
    assert_eq!(inverse.is_some(), determinant.bit(0), "{a:?}");
    let identity = Matrix::from_fn(a.modulus(), a.rows(), a.rows(), |i, j| u8::from(i == j));
    assert!(inverse.is_none_or(|inverse| inverse.product(a) == identity), "{a:?}");
}

#[test]
fn small_determinants_and_inverses_meet_their_definitions() {
    let mut random = Rng::with_seed(70);
    for (m, n, case) in itertools::iproduct!(BOUNDARIES, 0..=5, 0..6) {
        let a = match case % 2 {
            0 => random_matrix(&mut random, m, n, n),
            _ => Matrix::from_fn(modulus(m), n, n, |_, _| random.i8(-3..4)).unwrap(),
        };
        let expected = determinant_by_definition(&a);
        assert_eq!(a.determinant().unwrap(), expected, "{a:?}");
        assert_inverse(&a, &expected);
    }
}

/// L·U with its rows rotated has the determinant of U's diagonal, up to the rotation's sign.
#[test]
fn large_determinants_are_the_product_of_their_factors() {
    let mut random = Rng::with_seed(71);
    for (m, n, is_odd) in itertools::iproduct!([7, 33, 130, 600], [49, 70], [true, false]) {
        let mut triangle = |diagonal: &dyn Fn(usize) -> usize| {
            let entry = |i: usize, j: usize| match i.cmp(&j) {
                std::cmp::Ordering::Less if i % 7 != 3 => random_bits(&mut random, m),
                std::cmp::Ordering::Equal => diagonal(i).into(),
                _ => BigUint::ZERO,
            };
            Matrix::from_fn(modulus(m), n, n, entry).unwrap()
        };
        let diagonal = |i: usize| (2 * i + 1) << usize::from(!is_odd && i % 20 == 5);
        let product = triangle(&|_| 1).transpose().product(&triangle(&diagonal)).unwrap();
        let a = Matrix::from_fn(modulus(m), n, n, |i, j| product.entry((i + 1) % n, j)).unwrap();
        let expected = (0..n).map(diagonal).map(BigInt::from).product::<BigInt>();
        let expected = (expected * (-1i8).pow(n as u32 - 1)).mod_floor(&modulus(m).order().into());
        assert_eq!(a.determinant().unwrap(), *expected.magnitude());
        assert_inverse(&a, expected.magnitude());
    }
}

#[test]
fn shapes_that_do_not_fit_are_refused() {
    let a = matrix(3, &[[1, 2]]);
    assert!(a.inverse().unwrap_err().to_string().contains("square"));
    assert!(a.determinant().unwrap_err().to_string().contains("square"));
    assert!(a.solve_many(&a).unwrap_err().to_string().contains("each row"));
}

#[test]
fn many_right_sides_have_the_solutions_of_each_alone() {
    let mut random = Rng::with_seed(72);
    let small = itertools::iproduct!(BOUNDARIES, [0, 1, 3], [0, 2, 4]);
    for (m, rows, n) in small.chain([(5, 60, 70), (40, 70, 50), (70, 50, 50)]) {
        let a = random_matrix(&mut random, m, rows, n);
        let reached = random_matrix(&mut random, m, 8, n).product(&a.transpose()).unwrap();
        let any = random_matrix(&mut random, m, 8, rows);
        let right =
            Matrix::from_fn(a.modulus(), 8, rows, |i, j| [&reached, &any][i % 2].entry(i, j));
        let right = right.unwrap();
        let found = a.solve_many(&right).unwrap();
        assert_eq!(found.kernel, a.kernel().unwrap());
        for (i, solution) in found.particular.to_rows().into_iter().enumerate() {
            let b = Matrix::from_fn(a.modulus(), 1, rows, |_, j| right.entry(i, j)).unwrap();
            let alone = a.solve(&b).unwrap().particular.map(|x| x.to_rows().concat());
            assert_eq!(found.is_solvable[i], alone.is_some(), "{a:?} {b:?}");
            assert_eq!(solution, alone.unwrap_or(vec![BigUint::ZERO; n]), "{a:?} {b:?}");
        }
    }
}
