//! Theorem 1 to Proposition 7, checked in small spaces.
//!
//! The paper does not assume 2t < 2^m here, so the spheres are listed from the cross distance.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;

use super::claim::{PaperClaim, all_words, tuple};
use super::printed::LEMMA_5_VOLUME;
use crate::code::{WordList, cross_distance, lee_distance};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::ring::Modulus;
use crate::symbolic::{Expr, Parameters};

#[derive(Clone, Copy)]
struct Space {
    m: u32,
    n: usize,
    t: u32,
}

impl Space {
    fn modulus(self) -> Result<Modulus> {
        Modulus::new(self.m)
    }

    fn zero(self) -> Vec<u32> {
        vec![0; self.n]
    }

    fn size(self) -> usize {
        1 << (self.m as usize * self.n)
    }

    fn sphere(self, centre: &[u32]) -> Result<BTreeSet<Vec<u32>>> {
        let modulus = self.modulus()?;
        Ok(all_words(self.m, self.n)
            .filter(|word| {
                cross_distance(modulus, word, centre).is_some_and(|d| d <= self.t.into())
            })
            .collect())
    }

    /// Whether the code {0, word} corrects t.
    fn separates(self, word: &[u32]) -> Result<bool> {
        Ok(WordList::new(Matrix::from_rows(self.modulus()?, [&self.zero()[..], word])?)
            .overlap(&self.t.into())?
            .is_none())
    }

    fn printed_volume(self) -> Result<BigInt> {
        LEMMA_5_VOLUME
            .parse::<Expr>()?
            .evaluate(&Parameters::new().with_t(self.t).with("n", self.n.into()))
    }

    fn name(self) -> String {
        format!("in Z{}^{} with t = {}", 1 << self.m, self.n, self.t)
    }
}

fn spaces() -> (&'static str, impl Iterator<Item = Space>) {
    let all = iproduct!(1..=3, 1..=3)
        .flat_map(|(m, n)| (1..=1 << (m - 1)).map(move |t| Space { m, n, t }));
    ("m <= 3, n <= 3, t <= 2^(m-1)", all)
}

/// Any two words, of which one may be taken to be zero.
fn pairs() -> (&'static str, impl Iterator<Item = (Space, Vec<u32>)>) {
    let with_words =
        |space: Space| all_words(space.m, space.n).skip(1).map(move |word| (space, word));
    (
        "m <= 3, n <= 3, t < 2^(m-1)",
        spaces().1.filter(|space| 2 * space.t < 1 << space.m).flat_map(with_words),
    )
}

/// The first code {0, w} with disjoint spheres that `is_fault` objects to, given a sphere's volume.
fn two_word_code(space: Space, is_fault: impl Fn(usize) -> bool) -> Result<Option<String>> {
    let around_zero = space.sphere(&space.zero())?;
    if is_fault(around_zero.len()) {
        for word in all_words(space.m, space.n) {
            if space.sphere(&word)?.is_disjoint(&around_zero) {
                return Ok(Some(format!(
                    "{}, the code {{{}, {}}}",
                    space.name(),
                    tuple(space.zero()),
                    tuple(word)
                )));
            }
        }
    }
    Ok(None)
}

pub(super) fn theorem_1() -> Result<Vec<PaperClaim>> {
    let claim = PaperClaim::general(
        "statement",
        "a Lee code for t errors is a cross code for t",
        pairs(),
        |(space, word)| {
            let is_fault = lee_distance(space.modulus()?, &word, &[]) > (2 * space.t).into()
                && !space.separates(&word)?;
            Ok(is_fault
                .then(|| format!("{}, the crosses of 0 and {} meet", space.name(), tuple(word))))
        },
    );
    Ok(vec![claim?])
}

pub(super) fn definition_3() -> Result<Vec<PaperClaim>> {
    let modulus = Modulus::new(2)?;
    let is_finite = |v: &[u32], w: &[u32]| cross_distance(modulus, v, w).is_some();
    let detour = iproduct!(all_words(2, 2), all_words(2, 2))
        .find(|(v, w)| is_finite(&[], v) && is_finite(v, w) && !is_finite(&[], w));
    let computed = detour.as_ref().map_or("holds in Z4^2".into(), |(v, w)| {
        format!("fails from (0, 0) by {} to {}", tuple(v), tuple(w))
    });
    Ok(vec![PaperClaim::new("triangle inequality", "fails", computed, detour.is_some())])
}

pub(super) fn theorem_4() -> Result<Vec<PaperClaim>> {
    let claim = PaperClaim::general(
        "statement",
        "a sphere is its centre plus the cross errors",
        spaces(),
        |space| {
            let (centre, t) = (vec![1; space.n], space.t as i32);
            let moved = |(i, error): (usize, i32)| {
                (0..space.n)
                    .map(|j| (1 + if i == j { error } else { 0 }).rem_euclid(1 << space.m) as u32)
                    .collect()
            };
            let cross: BTreeSet<Vec<u32>> = iproduct!(0..space.n, -t..=t).map(moved).collect();
            Ok((cross != space.sphere(&centre)?).then(|| format!("they differ {}", space.name())))
        },
    );
    Ok(vec![claim?])
}

pub(super) fn after_theorem_4() -> Result<Vec<PaperClaim>> {
    let direction = |subject: &str, printed: &str, is_far: bool| {
        PaperClaim::general(subject, printed, pairs(), |(space, word)| {
            let distance = cross_distance(space.modulus()?, &word, &[]);
            let is_fault = distance.as_ref().is_none_or(|d| *d > (2 * space.t).into()) == is_far
                && space.separates(&word)? != is_far;
            let (distance, crosses) = (
                distance.map_or("infinite".into(), |d| d.to_string()),
                if is_far { "meet" } else { "do not meet" },
            );
            Ok(is_fault.then(|| {
                format!(
                    "{}, the crosses of {} and {} {crosses}, and d+ is {distance}",
                    space.name(),
                    tuple(space.zero()),
                    tuple(word)
                )
            }))
        })
    };
    [
        direction("if", "a code corrects t if d+ >= 2t+1", true),
        direction("only if", "a code corrects t only if d+ >= 2t+1", false),
    ]
    .into_iter()
    .try_collect()
}

pub(super) fn lemma_5() -> Result<Vec<PaperClaim>> {
    let claim = PaperClaim::general("volume", LEMMA_5_VOLUME, spaces(), |space| {
        let (volume, printed) = (space.sphere(&space.zero())?.len(), space.printed_volume()?);
        Ok((printed != volume.into())
            .then(|| format!("{}, the volume is {volume}, not {printed}", space.name())))
    });
    Ok(vec![claim?])
}

pub(super) fn theorem_6() -> Result<Vec<PaperClaim>> {
    let claim = PaperClaim::general(
        "bound",
        format!("|C| <= 2^(n*m) / ({LEMMA_5_VOLUME})"),
        spaces(),
        |space| {
            let printed = space.printed_volume()?;
            let code = two_word_code(space, |_| &printed * 2 > space.size().into())?;
            Ok(code.map(|code| format!("{code} has 2 > {}/{printed} words", space.size())))
        },
    );
    Ok(vec![claim?])
}

pub(super) fn proposition_7() -> Result<Vec<PaperClaim>> {
    let (_, cases) = spaces();
    let claim = PaperClaim::general(
        "statement",
        "there is no perfect cross code",
        ("codes of two words, m <= 3, n <= 3", cases),
        |space| {
            Ok(two_word_code(space, |volume| 2 * volume == space.size())?
                .map(|code| format!("{code} is perfect")))
        },
    );
    Ok(vec![claim?])
}
