//! A statement means what its reader sees, or is refused.

use crosscode::{Role, Statement, Verdict, read_matrix};
use fastrand::Rng;
use itertools::Itertools;

use crate::{prove, statement};

#[track_caller]
fn assert_unread(text: &str, cause: &str) {
    let error = text.parse::<Statement>().expect_err(text).to_string();
    assert!(error.contains(cause), "{error:?} lacks {cause:?}");
}

fn with_matrix(matrix: &str) -> String {
    format!("given = ['m >= 3']\nH = '''{matrix}'''\ncorrects = '1'")
}

#[test]
fn a_wrapped_row_stays_one_row_or_is_refused() {
    let wrapped = with_matrix("[[1,\n  1]]");
    assert_eq!(statement(&wrapped).shape(), Some((1, "2".into())));
    assert_eq!(prove(&wrapped).verdict.word(), "refuted");
    for (matrix, cause) in [
        ("[1,\n 1]", "a line ends in a comma"),
        ("[1\n, 1]", "expected a number"),
        ("[[1\n 1]]", "expected `]`"),
        ("[1 2\n 3 4; 5 6\n 7 8]", "both `;` and line ends"),
        ("[1, t\n + 1, 2]", "may continue the entry"),
        ("[1, t +1]", "both commas and spaces"),
        ("1; 2", "put the matrix in brackets"),
        ("[[[1, 2]], [[3, 4]]]", "expected a number"),
    ] {
        assert_unread(&with_matrix(matrix), cause);
    }
    assert_unread("length = '2'\ncolumn = '[1, 1; i, i]'\ncorrects = '1'", "not a matrix");
}

/// Both readers take entries in the order of the text, with one parser, so the shape settles it.
#[test]
fn the_kernel_reads_a_matrix_as_the_other_commands_do_or_refuses_it() {
    let mut random = Rng::with_seed(5);
    let gaps = [
        ",", ", ", " ", "\t", ";", "\n", ",\n", "\n,", ";\n", "\n\n", "], [", "]\n[", "] [", " +",
        " - ",
    ];
    let mut agreed = 0;
    for _ in 0..6000 {
        let habits = [(); 2].map(|()| random.choice(gaps).unwrap());
        let (open, close) =
            random.choice([("", ""), ("[", "]"), ("[[", "]]"), ("[\n[", "]\n]")]).unwrap();
        let width = random.usize(1..4);
        let pieces = (0..width * random.usize(1..4)).flat_map(|place| {
            let usual = habits[usize::from(place % width == 0)];
            let gap = if random.u8(..8) == 0 { random.choice(gaps).unwrap() } else { usual };
            [gap, random.choice(["1", "-2", "t", "t + 1", "2^m", "(k - 1)"]).unwrap()]
        });
        // It starts with a number, as `read_matrix` may take a line of names for a heading.
        let text = format!("{open}3{}{close}", pieces.skip(2).join(""));
        let Ok(claim) = with_matrix(&text).parse::<Statement>() else { continue };
        let Ok(input) = read_matrix(&text, Role::ParityCheck) else { continue };
        let shape = (input.matrix.rows(), input.matrix.columns().to_string());
        assert_eq!(claim.shape(), Some(shape), "{text:?}");
        agreed += 1;
    }
    assert!(agreed > 1000, "{agreed}");
}

#[test]
fn an_exponent_in_a_hypothesis_assumes_nothing_unseen() {
    let claim = |given: &str| format!("variables = ['x']\ngiven = [{given}]\nholds = ['m >= 10']");
    for (given, bound) in [
        ("'t >= 2^(m-10)'", "m - 10"),
        ("'t >= 2^(k-1)', 'm >= 2*k + 3'", "k - 1"),
        ("'t >= 2^(m-10)', 'm >= 9'", "m - 10"),
        ("'0 < 2^(m-10)'", "m - 10"),
        ("'x < 2^(m-10)'", "m - 10"),
        ("'t <= 1024*2^(m-10)'", "m - 10"),
        ("'2^(m-10) = 2^(m-10)'", "m - 10"),
        ("'2^(x*m) <= t'", "m*x"),
    ] {
        assert_unread(&claim(given), &format!("add `{bound} >= 0` to `given`"));
        statement(&claim(&format!("{given}, '{bound} >= 0'")));
    }
    for given in ["'t >= 2^(m-10)', 'm >= k + 10'", "'t <= 2^(m-10)'", "'2^(m-10) = t*t'"] {
        assert_eq!(prove(&claim(given)).verdict, Verdict::Proved, "{given}");
    }
    assert_eq!(prove(&claim("'2^10*t >= 2^m'")).verdict.word(), "refuted");
    assert_unread(
        "holds = ['m >= 4']\n[[given_no]]\nintegers = []\nsuch_that = ['2^(m-3) <= t']",
        "add `m - 3 >= 0` to `such_that`",
    );
}
