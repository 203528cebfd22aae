//! Theorems 8 and 16, searched for their smallest counterexamples.

use itertools::iproduct;

use super::Theorem;
use super::claim::{PaperClaim, all_words, inline};
use super::conditions::Row;
use crate::code::{Code, Role};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::ring::Modulus;

pub(super) fn claims(theorem: Theorem) -> Result<Vec<PaperClaim>> {
    let mut claims = vec![search(
        theorem,
        Row::First,
        "first row",
        "condition 1 rules out collisions in one coordinate",
    )?];
    // In Theorem 16, condition 2 already is the repaired condition on the second row.
    if theorem == Theorem::Eight {
        claims.push(search(
            theorem,
            Row::Second,
            "second row",
            "conditions 2 to 5 rule out collisions between coordinates",
        )?);
    }
    Ok(claims)
}

/// A code that fails although H meets every printed condition, with only the row `suspect` to blame.
/// The rows' conditions are independent, and the repaired ones suffice, so each row is sought alone.
fn search(theorem: Theorem, suspect: Row, subject: &str, printed: &str) -> Result<PaperClaim> {
    let cases = iproduct!(2..=5u32, 1..=4u32).filter(|(m, t)| 2 * t < 1 << m);
    PaperClaim::general(subject, printed, ("every H with t <= 4, m <= 5", cases), |(m, t)| {
        let modulus = Modulus::new(m)?;
        let rows = |row: Row| {
            let meets = move |entries: &[u32], is_repaired: bool| {
                theorem.row_meets(row, is_repaired, entries, modulus, t)
            };
            all_words(m, theorem.length()).filter(move |entries| {
                meets(entries, true) != (row == suspect) && meets(entries, false)
            })
        };
        let other = if suspect == Row::First { Row::Second } else { Row::First };
        let doubtful_rows: Vec<Vec<u32>> = rows(suspect).collect();
        if doubtful_rows.is_empty() {
            return Ok(None);
        }
        for sound in rows(other) {
            for doubtful in &doubtful_rows {
                let h = if suspect == Row::First { [doubtful, &sound] } else { [&sound, doubtful] };
                if let Some(collision) =
                    Code::new(Matrix::from_rows(modulus, h)?, Role::ParityCheck)
                        .collision(&t.into())?
                {
                    let [first, second] = collision.errors;
                    return Ok(Some(format!(
                        "at t = {t}, m = {m}, H = {} meets every condition, yet {first} and {second} collide",
                        inline(&h)
                    )));
                }
            }
        }
        Ok(None)
    })
}
