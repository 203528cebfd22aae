use crosscode::{BigInt, Expr, Parameters, brief};
use fastrand::Rng;

use crate::support::*;

fn value(text: &str) -> BigInt {
    text.parse::<Expr>().unwrap().evaluate(&Parameters::new().with_m(5u8).with_t(6u8)).unwrap()
}

#[test]
fn expressions_follow_the_usual_rules_and_print_as_they_read() {
    let cases = [
        ("-2^2", -4),
        ("(-2)^3", -8),
        ("2^3^2", 512),
        ("1 - (2 - 3)", 2),
        ("2*-3", -6),
        ("0^0", 1),
        ("0x1F + 1e3", 1031),
        ("(2t+1)2^{m-k-2}", 26),
        ("-(m - t)*k", 2),
    ];
    for (text, expected) in cases {
        assert_eq!(value(text), expected.into(), "{text}");
        assert_eq!(value(&text.parse::<Expr>().unwrap().to_string()), expected.into(), "{text}");
    }
}

#[test]
fn a_brief_number_is_exact_or_shows_its_true_ends_and_length() {
    let mut random = Rng::with_seed(70);
    let round = [99, 100, 101, 120, 121, 122, 3000]
        .into_iter()
        .flat_map(|e| [-1, 0, 1].map(|off| BigInt::from(10).pow(e) + off));
    let others = (0..300).map(|case| {
        let bits = random.u32(1..4000);
        let dense = BigInt::from(random_bits(&mut random, bits));
        if case % 2 == 0 { -dense } else { (BigInt::from(random.i16(..)) << bits) + random.i8(..) }
    });
    for number in round.chain(others) {
        let (text, digits) = (brief(&number), number.magnitude().to_string());
        if text.contains('…') {
            let (count, sign) = (digits.len(), if number < BigInt::ZERO { "-" } else { "" });
            assert_eq!(
                text,
                format!("{sign}{}…{}[{count} digits]", &digits[..10], &digits[count - 10..])
            );
            assert!(count > 100);
        } else {
            assert_eq!(value(&text), number);
        }
    }
}
