//! Reports for another language and for a notebook.

use crosscode::report::{self, Detail, Part, Report, Subject, typeset};
use crosscode::{BigInt, Form, Matrix, Modulus, Role};
use serde_json::{Value, json};

#[test]
fn parts_leave_the_json_and_only_while_they_are_asked_for() {
    let subject: Subject = "[2 1; 1 2] * Mod(1, 2^200)".parse().unwrap();
    let (text, parts) = report::determinant(&subject).unwrap().to_parts();
    assert_eq!(serde_json::from_str::<Value>(&text).unwrap()["determinant"], json!({"$part": 0}));
    assert!(matches!(&parts[..], [Part::Integer(value)] if *value == BigInt::from(3)));

    let code = report::derive(&"[2 2; 0 4] * Mod(1, 16)".parse().unwrap(), Detail::Matrix).unwrap();
    let expected: Matrix = "[4 4; 0 8] * Mod(1, 16)".parse().unwrap();
    assert!(matches!(&code.to_parts().1[..], [Part::Matrix(matrix)] if *matrix == expected));
    assert_eq!(serde_json::to_value(&code).unwrap()["generator"], json!([["4", "4"], ["0", "8"]]));
}

#[test]
fn a_preview_shows_a_large_matrix_by_its_corners() {
    let identity = |n: usize| {
        let matrix = Matrix::from_fn(Modulus::new(4).unwrap(), n, n, |i, j| u8::from(i == j));
        let subject = Subject::of(&matrix.unwrap(), Role::ParityCheck);
        report::form(&subject, Form::Howell, false).unwrap()
    };
    assert_eq!(identity(20).to_preview(), identity(20).to_text());
    let preview = identity(21).to_preview();
    assert_eq!(preview.lines().count(), 10);
    assert!(preview.contains("...") && preview.contains("21 x 21"), "{preview}");
}

#[test]
fn matrices_tables_and_formulas_are_set_as_mathematics() {
    for (text, latex) in [
        ("3*2^(m-k-2)", r"3 \cdot 2^{m-k-2}"),
        ("*C^+ = floor(log2 t)", r"{*}C^{+}=\lfloor \log_2 t \rfloor"),
        ("2^2^k + x1", r"2^{2^{k}}+x_{1}"),
        ("(Z16)^4 x Z(2^m)", r"(\mathbb{Z}_{16})^{4} \times \mathbb{Z}_{2^{m}}"),
        ("a code with a != 1 5", r"\text{a code with }a \ne 1~5"),
        ("- C^L_lin", r"\bullet~C^{L}_{\mathrm{lin}}"),
        ("G = [1 5]\n    [0 8]", r"G=\left(\begin{array}{rr}1 & 5 \\ 0 & 8\end{array}\right)"),
        ("no go  1\n       2  x", r"\begin{array}{lll}\text{no go} & 1 &  \\ & 2 & x\end{array}"),
    ] {
        let squeezed = |latex: &str| latex.split_whitespace().collect::<String>();
        assert_eq!(squeezed(&typeset(text)), squeezed(latex), "{text}");
    }
}

#[test]
fn text_stays_text() {
    assert_eq!(
        typeset(r"$\input{x_y}<b>"),
        r"\$\backslash \text{input}\{\text{x}\_\text{y}\}{\lt}\text{b}{\gt}"
    );
    let mut random = fastrand::Rng::with_seed(1);
    let alphabet: Vec<char> = "{}$^()[]Zx2 =\n\\é…".chars().collect();
    for _ in 0..2000 {
        let text: String = (0..12).filter_map(|_| random.choice(&alphabet)).collect();
        let latex = typeset(&text).replace(r"\\", "");
        let bare =
            [r"\{", r"\}", r"\$"].iter().fold(latex, |latex, escape| latex.replace(escape, ""));
        assert!(!bare.contains('$'), "{text:?}");
        assert_eq!(bare.matches('{').count(), bare.matches('}').count(), "{text:?}");
    }
}
