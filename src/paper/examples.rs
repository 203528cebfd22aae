//! The paper's examples and tables, recomputed.

use itertools::Itertools;
use num_bigint::BigUint;

use super::claim::{PaperClaim, inline, matrix, tuple};
use super::printed::{BoundsTable, EXAMPLE_2, EXAMPLE_11, EXAMPLE_21, Example, TABLE_COLUMNS};
use super::{Algorithm, AlgorithmVersion, PaperDecoder};
use crate::code::{Bounds, Code, Role, WordList, lee_distance};
use crate::error::Result;
use crate::ring::Modulus;

fn corrects(is_true: bool, t: u32) -> String {
    format!("{} t = {t}", if is_true { "corrects" } else { "does not correct" })
}

pub(super) fn codes(example: &Example) -> Result<Vec<PaperClaim>> {
    let (mut claims, t) = (Vec::new(), BigUint::from(example.t));
    for (part, printed) in (1..).zip(example.codes) {
        let h = matrix(printed.m, printed.h)?;
        let subject = |name: &str| format!("{part}) Z{}, {name}", h.modulus());
        let constructed = example.construction.parity_check(h.modulus(), &t)?;
        let (code, spanned) = (
            Code::new(h.clone(), Role::ParityCheck),
            Code::new(matrix(printed.m, printed.g)?, Role::Generator),
        );
        let with_size =
            |g: String, code: &Code| format!("{g} spans {} words", 1u64 << code.log2_size());
        let g = code.generator()?;
        claims.extend([
            PaperClaim::new(
                subject("H"),
                inline(printed.h),
                inline(&constructed.to_rows()),
                constructed == h,
            ),
            PaperClaim::value(
                subject("errors"),
                corrects(true, example.t),
                corrects(code.collision(&t)?.is_none(), example.t),
            ),
            PaperClaim::value(subject("size"), printed.size, 1u64 << code.log2_size()),
            PaperClaim::new(
                subject("G"),
                with_size(inline(printed.g), &spanned),
                with_size(inline(&g.to_rows()), &code),
                spanned.generator()? == g,
            ),
        ]);
    }
    Ok(claims)
}

pub(super) fn example_2() -> Result<Vec<PaperClaim>> {
    let (printed, t) = (EXAMPLE_2, EXAMPLE_2.t);
    let modulus = Modulus::new(printed.m)?;
    let is_lee_code = printed
        .lee_code
        .iter()
        .array_combinations()
        .all(|[v, w]| lee_distance(modulus, v, w) > (2 * t).into());
    let is_cross_code =
        WordList::new(matrix(printed.m, printed.cross_code)?).overlap(&t.into())?.is_none();
    // The printed code is the largest if it meets the sphere-packing bound.
    let bound = Bounds::new(2, modulus, &t.into())?.lee;
    let largest = if is_lee_code && bound == printed.lee_code.len().into() {
        bound.to_string()
    } else {
        format!("at most {bound}")
    };
    Ok(vec![
        PaperClaim::value(
            format!("Lee code {}", inline(printed.lee_code)),
            corrects(true, t),
            corrects(is_lee_code, t),
        ),
        PaperClaim::value("size of the largest Lee code", printed.largest_lee_code, largest),
        PaperClaim::value(
            format!("cross code {}", inline(printed.cross_code)),
            corrects(true, t),
            corrects(is_cross_code, t),
        ),
    ])
}

pub(super) fn example_21() -> Result<Vec<PaperClaim>> {
    let (printed, code) = (EXAMPLE_21, &EXAMPLE_11.codes[1]);
    let decoder = PaperDecoder::new(
        Algorithm::One,
        AlgorithmVersion::Printed,
        &matrix(code.m, code.h)?,
        &EXAMPLE_11.t.into(),
    )?;
    let trace = decoder.decode(&printed.received.map(BigUint::from))?;
    let (codeword, error) =
        trace.result.map_or(("failure".into(), "failure".into()), |(codeword, error)| {
            (tuple(codeword), tuple((0..2).map(|j| &error.value * u8::from(j == error.coordinate))))
        });
    Ok(vec![
        PaperClaim::value(
            format!("syndrome of {}", tuple(printed.received)),
            tuple(printed.syndrome),
            tuple(trace.syndrome),
        ),
        PaperClaim::value("error", tuple(printed.error), error),
        PaperClaim::value("codeword", tuple(printed.codeword), codeword),
    ])
}

pub(super) fn table(printed: &BoundsTable) -> Result<Vec<PaperClaim>> {
    let mut claims = Vec::new();
    for (q, row) in printed.rows {
        let bounds = Bounds::new(printed.n, Modulus::from_order(&q.into())?, &printed.t.into())?;
        let computed = [bounds.lee, bounds.cross, bounds.lee_linear, bounds.cross_linear];
        let cells = itertools::izip!(TABLE_COLUMNS, row, computed);
        claims.extend(cells.map(|(column, printed, computed)| {
            PaperClaim::value(format!("Z{q}, {column}"), printed, computed)
        }));
    }
    Ok(claims)
}
