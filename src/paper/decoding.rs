//! The printed algorithms, held against the exact decoder on every word of their smallest codes.

use num_bigint::BigUint;
use num_traits::Zero;

use super::claim::{PaperClaim, all_words, tuple};
use super::{Algorithm, AlgorithmVersion, PaperDecoder};
use crate::code::{Code, Decoder, Role};
use crate::error::Result;
use crate::ring::Modulus;

#[derive(Clone, Copy, PartialEq)]
enum Received {
    Codeword,
    InCross,
    Outside,
}

pub(super) fn claims(algorithm: Algorithm) -> Result<Vec<PaperClaim>> {
    let (range, codes): (&str, &[(u32, u32)]) = match algorithm {
        Algorithm::Two => ("every word at t = 2, m = 4 and 5", &[(2, 4), (2, 5)]),
        _ => (
            "every word at t <= 3, k+2 <= m <= k+3",
            &[(1, 2), (1, 3), (2, 3), (2, 4), (3, 3), (3, 4)],
        ),
    };
    let kinds = [
        (Received::Codeword, "no error", "returns the word"),
        (Received::InCross, "one cross error", "returns the codeword"),
        (Received::Outside, "any other word", "returns failure"),
    ];
    let claim = |(kind, subject, printed): (Received, &str, &str)| {
        PaperClaim::general(subject, printed, (range, codes), |&(t, m)| {
            first_fault(algorithm, m, t, kind)
        })
    };
    kinds.into_iter().map(claim).collect()
}

fn first_fault(algorithm: Algorithm, m: u32, t: u32, kind: Received) -> Result<Option<String>> {
    let h = algorithm.construction().parity_check(Modulus::new(m)?, &t.into())?;
    let printed = PaperDecoder::new(algorithm, AlgorithmVersion::Printed, &h, &t.into())?;
    let mut exact = Decoder::<BigUint>::new(&Code::new(h.clone(), Role::ParityCheck), &t.into())?;
    for word in all_words(m, h.columns()) {
        let word: Vec<BigUint> = word.into_iter().map(BigUint::from).collect();
        let (received, expected) = match exact.decode(&word)? {
            Some(decoded) if decoded.error().value.is_zero() => {
                (Received::Codeword, tuple(decoded.codeword))
            }
            Some(decoded) => (Received::InCross, tuple(decoded.codeword)),
            None => (Received::Outside, "failure".into()),
        };
        if received == kind {
            let returned = printed
                .decode(&word)?
                .result
                .map_or("failure".into(), |(codeword, _)| tuple(codeword));
            if returned != expected {
                return Ok(Some(format!(
                    "at t = {t}, m = {m}, {} gives {returned}, not {expected}",
                    tuple(word)
                )));
            }
        }
    }
    Ok(None)
}
