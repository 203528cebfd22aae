//! What the paper says about its three constructions, checked on a range.

use itertools::{Itertools, iproduct};
use num_bigint::{BigInt, BigUint};

use super::Theorem;
use super::claim::{PaperClaim, all_words, formula, inline};
use super::printed::{
    COROLLARY_9_SIZE, COROLLARY_17_LARGEST_T, THEOREM_13_FACTOR, THEOREM_14_GENERATOR,
    THEOREM_14_NOTE, THEOREM_14_SIZE, THEOREM_15_FACTORS,
};
use crate::code::Construction::{Corollary9, Corollary17, Theorem14};
use crate::code::{Bounds, Code, Construction, Role};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::ring::Modulus;

/// One code of a construction.
struct Member {
    m: u32,
    t: u32,
    h: Matrix,
    code: Code,
}

impl Member {
    fn new(construction: Construction, m: u32, t: u32) -> Result<Self> {
        let h = construction.parity_check(Modulus::new(m)?, &t.into())?;
        Ok(Self { m, t, code: Code::new(h.clone(), Role::ParityCheck), h })
    }

    /// log₂ of the linear sphere-packing bound over the size.
    fn gap(&self) -> Result<u64> {
        let bound =
            Bounds::new(self.code.length(), self.code.modulus(), &self.t.into())?.cross_linear;
        Ok(bound.bits() - 1 - self.code.log2_size())
    }
}

fn members(construction: Construction) -> Result<(&'static str, Vec<Member>)> {
    let (range, cases): (&str, Vec<(u32, u32)>) = match construction {
        Theorem14 => (
            "t = 2, 3 and 2t <= m <= 2t+20",
            iproduct!(2..=3, 0..=20).map(|(t, more)| (2 * t + more, t)).collect(),
        ),
        _ => (
            "t <= 64, k+2 <= m <= k+6",
            iproduct!(1..=64u32, 2..=6).map(|(t, more)| (t.ilog2() + more, t)).collect(),
        ),
    };
    Ok((range, cases.into_iter().map(|(m, t)| Member::new(construction, m, t)).try_collect()?))
}

fn for_members(
    construction: Construction,
    subject: &str,
    printed: &str,
    fault: impl Fn(&Member) -> Result<Option<String>>,
) -> Result<PaperClaim> {
    PaperClaim::general(subject, printed, members(construction)?, |member| {
        Ok(fault(&member)?.map(|fault| format!("at t = {}, m = {}, {fault}", member.t, member.m)))
    })
}

fn corrects(construction: Construction) -> Result<PaperClaim> {
    for_members(construction, "errors", "the code corrects t", |member| {
        Ok(member
            .code
            .collision(&member.t.into())?
            .map(|found| format!("{} collide", found.errors.iter().join(" and "))))
    })
}

fn has_size(construction: Construction, printed: &str) -> Result<PaperClaim> {
    for_members(construction, "size", printed, |member| {
        let size = BigUint::from(1u8) << member.code.log2_size();
        Ok((formula(printed, member.m, member.t)? != size.clone().into())
            .then(|| format!("the size is {size}")))
    })
}

fn follows_from(construction: Construction, theorem: Theorem) -> Result<PaperClaim> {
    for_members(
        construction,
        "proof",
        &format!("H meets the conditions of Theorem {}", theorem.number()),
        |member| {
            let mut printed = theorem
                .conditions(&member.h, &member.t.into())?
                .into_iter()
                .filter(|each| !each.is_repaired);
            Ok(printed
                .find_map(|each| Some(format!("condition {} fails: {}", each.name, each.verdict?))))
        },
    )
}

fn theorem_14_span(m: u32, t: u32) -> Result<Code> {
    let rows: Vec<Vec<_>> = THEOREM_14_GENERATOR
        .iter()
        .map(|row| row.iter().map(|entry| formula(entry, m, t)).try_collect())
        .try_collect()?;
    Ok(Code::new(Matrix::from_rows(Modulus::new(m)?, rows)?, Role::Generator))
}

pub(super) fn before_corollary_9() -> Result<Vec<PaperClaim>> {
    let compare = |m: u32| {
        let rival = Member::new(Theorem14, m, 2)?;
        let first_row: Vec<u32> = vec![1 << (m - rival.t.ilog2() - 2); 2];
        let mut best = 0;
        for second_row in all_words(m, 2) {
            let code = Code::new(
                Matrix::from_rows(rival.code.modulus(), [&first_row, &second_row])?,
                Role::ParityCheck,
            );
            if code.collision(&rival.t.into())?.is_none() {
                best = best.max(1u64 << code.log2_size());
            }
        }
        let size = 1u64 << rival.code.log2_size();
        let computed = format!("at most {best} words with it, and Theorem 14 has {size}");
        Ok(PaperClaim::new(
            format!("t = {}, m = {m}", rival.t),
            "a first row of all 2^(m-k-2) loses nothing",
            computed,
            best >= size,
        ))
    };
    (4..=5).map(compare).collect()
}

pub(super) fn corollary_9() -> Result<Vec<PaperClaim>> {
    Ok(vec![
        corrects(Corollary9)?,
        has_size(Corollary9, COROLLARY_9_SIZE)?,
        follows_from(Corollary9, Theorem::Eight)?,
    ])
}

pub(super) fn remark_10() -> Result<Vec<PaperClaim>> {
    let claim = for_members(Corollary9, "Lee distance", "at least 2t+1", |member| {
        let distance = member.code.weights()?.min_lee;
        Ok(distance
            .filter(|distance| *distance <= (2 * member.t).into())
            .map(|distance| format!("it is {distance}")))
    });
    Ok(vec![claim?])
}

pub(super) fn theorem_13() -> Result<Vec<PaperClaim>> {
    let (range, members) = members(Corollary9)?;
    let (mut offsets, mut agrees) = (Vec::new(), true);
    for member in members {
        let gap = member.gap()?;
        agrees &= formula(THEOREM_13_FACTOR, member.m, member.t)? == (1u64 << gap).into();
        offsets.push(gap as i64 - i64::from(member.t.ilog2()));
    }
    let factor =
        |offset: &i64| if *offset == 0 { "2^k".into() } else { format!("2^(k{offset:+})") };
    let computed = offsets.iter().unique().map(factor).join(" or ");
    Ok(vec![PaperClaim::new("factor", THEOREM_13_FACTOR, computed, agrees).checked_on(range)])
}

pub(super) fn theorem_14() -> Result<Vec<PaperClaim>> {
    let spans = for_members(
        Theorem14,
        "G",
        &format!("{} spans the code", inline(&THEOREM_14_GENERATOR)),
        |member| {
            Ok((theorem_14_span(member.m, member.t)?.generator()? != member.code.generator()?)
                .then(|| "it spans another code".into()))
        },
    )?;
    let (t, m, size) = THEOREM_14_NOTE;
    let note = theorem_14_span(m, t)?;
    let described = |size: u64, t: BigUint| format!("{size} words, corrects t = {t}");
    let computed = described(1 << note.log2_size(), note.largest_magnitude()?.0);
    Ok(vec![
        corrects(Theorem14)?,
        has_size(Theorem14, THEOREM_14_SIZE)?,
        spans,
        follows_from(Theorem14, Theorem::Eight)?,
        PaperClaim::value(
            format!("note: G at t = {t}, m = {m}"),
            described(size, t.into()),
            computed,
        ),
    ])
}

pub(super) fn theorem_15() -> Result<Vec<PaperClaim>> {
    let (range, members) = members(Theorem14)?;
    let claim = |&(t, printed): &(u32, u64)| {
        let gaps: Vec<u64> =
            members.iter().filter(|member| member.t == t).map(Member::gap).try_collect()?;
        let computed = gaps.iter().unique().map(|gap| 1u64 << gap).join(" or ");
        Ok(PaperClaim::value(format!("factor for t = {t}"), printed, computed).checked_on(range))
    };
    THEOREM_15_FACTORS.iter().map(claim).collect()
}

pub(super) fn corollary_17() -> Result<Vec<PaperClaim>> {
    let printed = format!("H exists for t <= {COROLLARY_17_LARGEST_T}");
    let hypothesis = PaperClaim::general("hypothesis", printed, ("2 <= m <= 8", 2..=8), |m| {
        let t = formula(COROLLARY_17_LARGEST_T, m, 1)?.into_parts().1;
        let is_refused = Corollary17.parity_check(Modulus::new(m)?, &t).is_err();
        Ok(is_refused.then(|| format!("at t = {t}, m = {m}, the exponent m-k-2 is negative")))
    })?;
    Ok(vec![corrects(Corollary17)?, hypothesis, follows_from(Corollary17, Theorem::Sixteen)?])
}

pub(super) fn lemma_20() -> Result<Vec<PaperClaim>> {
    let (_, members) = members(Corollary17)?;
    let cases = (
        "Corollary 17 with t <= 4, k+2 <= m <= k+6, c any row of G",
        members.into_iter().filter(|member| member.t <= 4),
    );
    let claim = PaperClaim::general(
        "syndrome of c + a*e_i",
        "a times column i",
        cases,
        |Member { m, t, h, code }| {
            let modulus = h.modulus();
            for (codeword, i, a) in
                iproduct!(code.generator()?.to_rows(), 0..h.columns(), -i64::from(t)..=t.into())
            {
                let received = Matrix::from_fn(modulus, h.columns(), 1, |j, _| {
                    BigInt::from(codeword[j].clone()) + a * i64::from(i == j)
                })?;
                if h.product(&received)?
                    != Matrix::from_fn(modulus, h.rows(), 1, |row, _| {
                        BigInt::from(h.entry(row, i)) * a
                    })?
                {
                    return Ok(Some(format!("at t = {t}, m = {m}, not for {a} in coordinate {i}")));
                }
            }
            Ok(None)
        },
    );
    Ok(vec![claim?])
}
