use crosscode::{BigInt, Code, Construction, Matrix, Plot, PlotWindow, Role, WordList};
use fastrand::Rng;
use itertools::{Itertools, iproduct};

use crate::support::*;

/// The mark of each point, row by row from the bottom.
fn marks(plot: &Plot, side: usize) -> Vec<char> {
    let text = plot.to_string();
    let rows = text
        .lines()
        .skip(2)
        .take(side)
        .map(|row| row.trim_start().split_once(' ').unwrap().1.chars().step_by(2));
    rows.collect_vec()
        .into_iter()
        .rev()
        .flatten()
        .map(|mark| if "─│".contains(mark) { '+' } else { mark })
        .collect()
}

#[test]
fn each_point_shows_how_many_crosses_cover_it() {
    let mut random = Rng::with_seed(60);
    for _ in 0..150 {
        let (m, rows) = (random.u32(2..=4), random.usize(1..=2));
        let (q, h) = (1i64 << m, random_matrix(&mut random, m, rows, 3));
        let (t, corner) = (random.i64(1..q / 2), [random.i64(-20..20), random.i64(-20..20)]);
        let mut window = PlotWindow::new(modulus(m), random.usize(1..=20));
        (window.coordinates, window.corner) = ([2, 0], corner.map(BigInt::from));
        let (words, side) = (kernel_by_enumeration(&h), window.side);
        let expected = iproduct!(0..side as i64, 0..side as i64).map(|(y, x)| {
            let word = |[dx, dy]: [i64; 2]| {
                vec![(corner[1] + y + dy).rem_euclid(q), 0, (corner[0] + x + dx).rem_euclid(q)]
            };
            let crosses = cross_errors(2, t)
                .iter()
                .filter(|error| words.contains(&word([error[0], error[1]])))
                .count();
            [['·', '?'], ['+', '●'], ['×', '⊗']][crosses.min(2)]
                [usize::from(words.contains(&word([0, 0])))]
        });
        let expected = expected.collect_vec();
        let list = WordList::new(Matrix::from_rows(modulus(m), &words).unwrap());
        assert_eq!(
            marks(&Plot::of_words(&list, &natural(t), window.clone()).unwrap(), side),
            expected
        );
        let plot = Plot::of_code(&Code::new(h, Role::ParityCheck), &natural(t), window).unwrap();
        assert_eq!(marks(&plot, side), expected);
        let mut svg = Vec::new();
        plot.write_svg(&mut svg).unwrap();
        let drawn = String::from_utf8(svg).unwrap().matches("#collision\" x=").count();
        assert_eq!(drawn, expected.iter().filter(|mark| "×⊗".contains(**mark)).count());
    }
}

#[test]
fn a_window_shows_a_huge_cross_in_a_huge_ring() {
    let (ring, t) = (modulus(100_000), natural(1) << 500u16);
    let code =
        Code::new(Construction::Corollary9.parity_check(ring, &t).unwrap(), Role::ParityCheck);
    let mut window = PlotWindow::new(ring, 3);
    assert_eq!(
        marks(&Plot::of_code(&code, &t, window.clone()).unwrap(), 3).iter().join(""),
        "·+·+●+·+·"
    );
    window.corner[0] = BigInt::from(t.clone()) - 1;
    assert_eq!(marks(&Plot::of_code(&code, &t, window).unwrap(), 3).iter().join(""), "···++····");
}
