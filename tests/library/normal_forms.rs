use crosscode::report::{self, Detail, Subject};
use crosscode::{BigUint, Code, ErrorKind, Form, Matrix, Role};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::*;

/// The product by its definition, on integers.
fn product(left: &Matrix, right: &Matrix) -> Matrix {
    Matrix::from_fn(left.modulus(), left.rows(), right.columns(), |i, j| {
        (0..left.columns()).map(|l| left.entry(i, l) * right.entry(l, j)).sum::<BigUint>()
    })
    .unwrap()
}

/// A matrix over Z/2^m is invertible exactly when it is so modulo 2.
fn is_invertible(matrix: &Matrix) -> bool {
    let mut basis: Vec<u64> = Vec::new();
    for row in matrix.to_rows() {
        let bits = row.iter().fold(0, |bits, entry| bits << 1 | u64::from(entry.bit(0)));
        basis.push(basis.iter().fold(bits, |bits, other| bits.min(bits ^ other)));
    }
    matrix.rows() == matrix.columns() && !basis.contains(&0)
}

/// Asserts the echelon shape and returns the number of non-zero rows.
fn assert_reduced_echelon(form: &Matrix) -> usize {
    let rows = form.to_rows();
    let leads = rows.iter().map(|row| row.iter().position(|x| x.bits() > 0)).collect_vec();
    let rank = leads.iter().flatten().count();
    assert!(leads[..rank].iter().all(Option::is_some), "{form:?}");
    assert!(leads[..rank].is_sorted_by(|a, b| a < b), "{form:?}");
    for (i, &j) in leads.iter().flatten().enumerate() {
        assert_eq!(rows[i][j].count_ones(), 1, "{form:?}");
        assert!(rows[..i].iter().all(|above| above[j] < rows[i][j]), "{form:?}");
    }
    rank
}

fn small_cases() -> impl Iterator<Item = Matrix> {
    let mut random = Rng::with_seed(1);
    (0..600).map(move |_| {
        let m = random.u32(1..=4);
        let (rows, columns) = (random.usize(0..=4), random.usize(0..=(10 / m as usize).min(5)));
        random_matrix(&mut random, m, rows, columns)
    })
}

fn boundary_cases() -> impl Iterator<Item = Matrix> {
    let mut random = Rng::with_seed(2);
    BOUNDARIES.into_iter().cartesian_product(0..25).map(move |(m, _)| {
        let (rows, columns) = (random.usize(0..=7), random.usize(0..=7));
        random_matrix(&mut random, m, rows, columns)
    })
}

#[test]
fn the_howell_form_keeps_the_span_and_has_the_span_property() {
    for a in small_cases() {
        let (form, words) = (a.normal_form(Form::Howell).unwrap(), span(&a));
        assert_eq!(assert_reduced_echelon(&form), form.rows());
        for j in 0..=a.columns() {
            let starts_with_zeros = |word: &Word| word[..j].iter().all(|&x| x == 0);
            let rows = small_rows(&form).into_iter().filter(starts_with_zeros).collect_vec();
            let expected = words.iter().filter(|word| starts_with_zeros(word)).cloned().collect();
            assert_eq!(span_of(&rows, a.modulus().exponent(), a.columns()), expected, "{a:?}");
        }
    }
}

#[test]
fn scrambling_the_generators_changes_neither_the_howell_form_nor_the_basis() {
    let mut random = Rng::with_seed(3);
    for a in boundary_cases() {
        let m = a.modulus().exponent();
        let mixing = std::iter::repeat_with(|| {
            Matrix::from_fn(a.modulus(), a.rows(), a.rows(), |_, _| random_bits(&mut random, m))
                .unwrap()
        })
        .find(is_invertible)
        .unwrap();
        let mut rows = product(&mixing, &a).to_rows();
        rows.extend(product(&random_matrix(&mut random, m, 2, a.rows()), &a).to_rows());
        random.shuffle(&mut rows);
        let scrambled = Matrix::from_rows(a.modulus(), rows).unwrap();
        assert_eq!(scrambled.normal_form(Form::Howell), a.normal_form(Form::Howell));
        for role in [Role::Generator, Role::ParityCheck] {
            assert_eq!(
                Code::new(scrambled.clone(), role).basis(),
                Code::new(a.clone(), role).basis()
            );
        }
    }
}

#[test]
fn derive_reports_the_basis_of_the_code_and_its_digits() {
    let (mut random, huge) = (Rng::with_seed(4), 40_000);
    let wide = [2, 3].map(|n| random_matrix(&mut random, huge, 1, n));
    for a in small_cases().step_by(3).chain(wide) {
        for role in [Role::Generator, Role::ParityCheck] {
            let code = Code::new(a.clone(), role);
            let answer = report::derive(&Subject::of(&a, role), Detail::Everything).unwrap();
            let answer = serde_json::to_value(answer).unwrap();
            let [g, h, basis] = [code.generator(), code.parity_check(), code.basis()];
            for (key, matrix) in [("generator", g), ("parity_check", h), ("basis", basis)] {
                assert_eq!(answer[key], serde_json::to_value(matrix.unwrap()).unwrap(), "{a:?}");
            }
        }
    }
}

#[test]
fn transforms_lead_to_the_forms() {
    for a in small_cases().chain(boundary_cases()) {
        for form in [Form::Howell, Form::Hermite] {
            let result = a.transformed(form).unwrap();
            assert_reduced_echelon(&result.form);
            assert_eq!(product(&result.left, &a), result.form);
            assert_eq!(result.left.product(&a).unwrap(), result.form);
            assert_eq!(a.normal_form(form).unwrap(), result.form);
            assert!(form == Form::Howell || is_invertible(&result.left));
        }
        let smith = a.transformed(Form::Smith).unwrap();
        let right = smith.right.unwrap();
        assert!(is_invertible(&smith.left) && is_invertible(&right));
        assert_eq!(product(&product(&smith.left, &a), &right), smith.form);
        assert_eq!(a.normal_form(Form::Smith).unwrap(), smith.form);
        let rank = assert_reduced_echelon(&smith.form);
        assert!((0..rank).map(|i| smith.form.entry(i, i)).is_sorted());
        for (i, j) in (0..a.rows()).cartesian_product(0..a.columns()) {
            assert_eq!(smith.form.entry(i, j).bits() > 0, i == j && i < rank);
        }
    }
}

#[test]
fn a_code_is_the_set_of_words_that_pass_the_checks() {
    for h in small_cases() {
        let (code, words) = (Code::new(h.clone(), Role::ParityCheck), kernel_by_enumeration(&h));
        assert_eq!(span(&code.generator().unwrap()), words);
        assert_eq!(span(&code.basis().unwrap()), words);
        assert_eq!(1 << code.log2_size(), words.len());
        assert_eq!(1 << code.dual().log2_size(), span(&h).len());
    }
}

#[test]
fn duality_holds_in_every_representation() {
    for h in boundary_cases() {
        let (m, code) = (h.modulus().exponent(), Code::new(h.clone(), Role::ParityCheck));
        let (g, basis) = (code.generator().unwrap(), code.basis().unwrap());
        assert!(product(&g, &h.transpose()).to_rows().concat().iter().all(|x| x.bits() == 0));
        let spanned = Code::new(g.clone(), Role::Generator);
        let dual_bits = Code::new(h.clone(), Role::Generator).log2_size();
        assert_eq!(spanned.log2_size() + dual_bits, u64::from(m) * h.columns() as u64);
        assert_eq!(spanned.group_type(), code.group_type());
        assert_eq!(g.kernel(), h.normal_form(Form::Howell));
        assert_eq!(basis.normal_form(Form::Howell).unwrap(), g);
        let order = |row: &Vec<BigUint>| {
            m - row.iter().filter_map(BigUint::trailing_zeros).min().unwrap() as u32
        };
        assert_eq!(basis.to_rows().iter().map(order).collect_vec(), code.group_type());
        assert!(code.group_type().iter().rev().is_sorted());
    }
}

#[test]
fn solve_finds_the_least_solution_or_knows_there_is_none() {
    let mut random = Rng::with_seed(4);
    for a in small_cases() {
        let m = a.modulus().exponent();
        let b = random_matrix(&mut random, m, 1, a.rows());
        let (rows, target) = (small_rows(&a), small_rows(&b).concat());
        let least = all_words(m, a.columns()).find(|x| syndrome(&rows, m, x) == target);
        let solution = a.solve(&b).unwrap();
        assert_eq!(solution.particular.map(|x| small_rows(&x).concat()), least, "{a:?} {b:?}");
        assert_eq!(solution.kernel, a.kernel().unwrap());
    }
    for a in boundary_cases() {
        let x = random_matrix(&mut random, a.modulus().exponent(), 1, a.columns());
        let b = product(&x, &a.transpose());
        assert_eq!(product(&a.solve(&b).unwrap().particular.unwrap(), &a.transpose()), b);
    }
}

#[test]
fn a_long_code_has_a_size_although_its_generator_is_past_the_limit() {
    let h = Matrix::from_fn(modulus(8), 2, 100_000, |i, j| (j as u64).pow(i as u32)).unwrap();
    let code = Code::new(h, Role::ParityCheck);
    assert_eq!(code.log2_size(), 8 * 99_998);
    assert_eq!(code.generator().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn mismatched_operands_are_errors() {
    let a = matrix(4, &[[1, 2]]);
    assert!(a.product(&a).is_err());
    assert!(a.product(&matrix(5, &[[1], [2]])).is_err());
    assert!(a.solve(&a).is_err());
    assert!(Matrix::from_rows(modulus(4), [vec![1], vec![1, 2]]).is_err());
}
