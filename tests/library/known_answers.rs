//! Matrices from textbooks and from other systems' bug reports.
//! The expected values are the published ones, or come from PARI/GP and enumeration.

use crosscode::{Code, Form, Matrix, Role};

use crate::support::*;

#[track_caller]
fn assert_answers(a: &Matrix, howell: &Matrix, smith: &[i64], size: u64, kernel: &Matrix) {
    assert_eq!(&a.normal_form(Form::Howell).unwrap(), howell);
    let form = small_rows(&a.normal_form(Form::Smith).unwrap());
    assert_eq!((0..smith.len()).map(|i| form[i][i]).collect::<Vec<_>>(), smith);
    assert_eq!(1 << Code::new(a.clone(), Role::Generator).log2_size(), size);
    assert_eq!(&a.kernel().unwrap(), kernel);
}

fn digits(m: u32, rows: &str) -> Matrix {
    let row = |row: &str| row.chars().map(|digit| digit.to_digit(16).unwrap()).collect::<Vec<_>>();
    Matrix::from_rows(modulus(m), rows.split(' ').map(row)).unwrap()
}

pub fn octacode() -> Matrix {
    digits(2, "10003121 01001231 00103332 00012311")
}

pub fn heptacode() -> Matrix {
    digits(2, "1132100 0113210 0011321")
}

/// Reported against GAP.
#[test]
fn a_zero_divisor_has_a_kernel() {
    assert_answers(&digits(3, "2"), &digits(3, "2"), &[2], 4, &digits(3, "4"));
}

/// Reported against OSCAR.
#[test]
fn the_smith_form_sees_past_a_zero_divisor_in_the_corner() {
    let (a, howell) = (digits(3, "426 456 882"), digits(3, "400 010 002"));
    assert_answers(&a, &howell, &[1, 2, 4], 64, &digits(3, "200 004"));
}

/// Storjohann's example.
#[test]
fn one_row_can_have_a_howell_form_of_four() {
    let howell = digits(4, "8421 0842 0084 0008");
    assert_answers(&digits(4, "8ce7"), &howell, &[1], 16, &digits(4, "1008 010c 001e"));
}

#[test]
fn the_octacode_is_self_dual() {
    assert_answers(&octacode(), &octacode(), &[1; 4], 256, &octacode());
}

#[test]
fn the_heptacode() {
    let kernel = digits(2, "1000323 0100311 0010112 0001213");
    assert_answers(&heptacode(), &digits(2, "1001132 0102333 0011321"), &[1; 3], 64, &kernel);
}

/// A press adds 1 to a row and a column of a 3 x 3 board; Mathematica refused the modulus.
#[test]
fn lights_out_with_four_colours() {
    let a = Matrix::from_fn(modulus(2), 9, 9, |i, j| u8::from(i / 3 == j / 3 || i % 3 == j % 3))
        .unwrap();
    let howell =
        "100001010 010001100 001001111 000101101 000011011 000002000 000000200 000000020 000000002";
    let kernel = digits(2, "200022200 020020202 002002220 000222222");
    assert_answers(&a, &digits(2, howell), &[1, 1, 1, 1, 1, 2, 2, 2, 2], 16384, &kernel);
    assert_eq!(a.solve(&digits(2, "000020000")).unwrap().particular, Some(digits(2, "010101232")));
}
