//! `weights`: minimum distances and weight distributions.

use std::io::{self, Write};

use itertools::{EitherOrBoth, Itertools};
use num_bigint::BigUint;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Subject;
use super::description::word_count;
use super::render::{Export, Page, Render, brief_natural};
use crate::code::{Distribution, Weights, WordList};
use crate::error::Result;
use crate::notation::{Notation, Table};

/// The weights of a code.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WeightsReport {
    /// log₂ of the number of words of a linear code.
    pub log2_size: Option<u64>,
    /// The number of words of a list.
    pub size: Option<usize>,
    /// The minimum distances and the distributions.
    pub weights: Weights,
}

/// The minimum distances, and the distributions that are within reach, of a linear code or of a
/// list of words.
///
/// # Errors
/// The subject cannot be evaluated, or a minimum distance is out of reach.
pub fn weights(subject: &Subject) -> Result<WeightsReport> {
    subject.answer(|| {
        if subject.is_list {
            let list = WordList::new(subject.evaluate()?);
            let size = Some(list.words().rows());
            return Ok(WeightsReport { weights: list.weights()?, log2_size: None, size });
        }
        let code = subject.code()?;
        Ok(WeightsReport {
            weights: code.weights()?,
            log2_size: Some(code.log2_size()),
            size: None,
        })
    })
}

/// A Hamming weight is at most n, so it is a number. Lee weights and counts can be huge.
impl Serialize for WeightsReport {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        fn pairs<W>(
            distribution: Option<&Distribution>,
            weight: fn(&BigUint) -> W,
        ) -> Option<Vec<(W, String)>> {
            distribution.map(|all| {
                all.iter().map(|(each, count)| (weight(each), count.to_string())).collect()
            })
        }
        let number = |weight: &BigUint| u64::try_from(weight).ok();
        let Weights {
            min_lee,
            min_hamming,
            min_euclidean,
            lee_distribution,
            hamming_distribution,
            ..
        } = &self.weights;
        let mut map = serializer.serialize_map(None)?;
        match self.size {
            Some(size) => map.serialize_entry("size", &size.to_string()),
            None => map.serialize_entry("log2_size", &self.log2_size),
        }?;
        map.serialize_entry("min_lee", &min_lee.as_ref().map(BigUint::to_string))?;
        map.serialize_entry("min_hamming", &min_hamming.as_ref().and_then(number))?;
        map.serialize_entry("min_euclidean", &min_euclidean.as_ref().map(BigUint::to_string))?;
        map.serialize_entry(
            "lee_distribution",
            &pairs(lee_distribution.as_ref(), BigUint::to_string),
        )?;
        map.serialize_entry("hamming_distribution", &pairs(hamming_distribution.as_ref(), number))?;
        map.end()
    }
}

impl WeightsReport {
    fn distributions(&self) -> [(&'static str, Option<&Distribution>); 2] {
        let Weights { lee_distribution, hamming_distribution, .. } = &self.weights;
        [("Lee", lee_distribution.as_ref()), ("Hamming", hamming_distribution.as_ref())]
    }

    /// The number of words of each weight, with a column for each distribution that is known.
    fn table(&self, number: fn(&BigUint) -> String) -> Option<Table> {
        let (names, known): (Vec<&str>, Vec<&Distribution>) =
            self.distributions().into_iter().filter_map(|(name, all)| Some((name, all?))).unzip();
        let mut table = Table::new(["weight"].iter().chain(&names));
        let rows = known
            .first()?
            .iter()
            .merge_join_by(known.get(1).copied().into_iter().flatten(), |a, b| a.0.cmp(&b.0));
        for row in rows {
            let count = |entry: Option<&(BigUint, BigUint)>| {
                entry.map_or("0".into(), |(_, count)| number(count))
            };
            let (EitherOrBoth::Left((weight, _))
            | EitherOrBoth::Right((weight, _))
            | EitherOrBoth::Both((weight, _), _)) = row;
            let (first, second) = row.left_and_right();
            table.push([number(weight), count(first), count(second)]);
        }
        Some(table)
    }
}

impl Render for WeightsReport {
    fn write_text(&self, out: &mut Page) -> io::Result<()> {
        let Weights { min_lee, min_hamming, min_euclidean, .. } = &self.weights;
        let lacking =
            if min_lee.is_some() { "out of reach" } else { "none, since there is one word" };
        for (name, minimum) in
            [("Lee", min_lee), ("Hamming", min_hamming), ("Euclidean", min_euclidean)]
        {
            let minimum = minimum.as_ref().map_or(lacking.into(), brief_natural);
            writeln!(out, "Minimum {name} distance: {minimum}")?;
        }
        if *min_lee == Some(BigUint::ZERO) {
            writeln!(out, "A word is listed twice.")?;
        }
        for (name, _) in self.distributions().into_iter().filter(|(_, all)| all.is_none()) {
            writeln!(
                out,
                "The {name} distribution of {} is out of reach.",
                word_count(self.log2_size.unwrap_or_default())
            )?;
        }
        let Some(table) = self.table(brief_natural) else { return Ok(()) };
        writeln!(out)?;
        Notation::Text.write_table(out, "weights", &table)
    }

    fn exports(&self) -> Vec<Export<'_>> {
        self.table(BigUint::to_string)
            .map(|table| Export::Table("weights".into(), table))
            .into_iter()
            .collect()
    }
}
