//! `bounds`: upper bounds on the size of a code, for one m or a range.

use std::io;
use std::iter::once;
use std::ops::RangeInclusive;

use num_bigint::BigUint;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::render::{Export, Page, Quoted, Render, brief_natural};
use crate::code::Bounds;
use crate::error::{Error, Result};
use crate::notation::{Notation, Table};
use crate::progress::{self, stoppable};
use crate::ring::{Modulus, to_decimal};

/// The most that n·m may add up to over a range of m.
const MAX_TABLE_BITS: u128 = 1 << 25;

#[derive(Clone, Debug)]
struct Row {
    n: usize,
    modulus: Modulus,
    t: BigUint,
    bounds: Bounds,
}

/// The bounds for one m, or for each m of a range.
#[derive(Clone, Debug)]
pub struct BoundsTable {
    rows: Vec<Row>,
    is_range: bool,
}

/// The bounds for one m.
///
/// # Errors
/// Those of [`Bounds::new`].
pub fn bounds(n: usize, modulus: Modulus, t: &BigUint) -> Result<BoundsTable> {
    Ok(BoundsTable { rows: vec![Row::new(n, modulus, t.clone())?], is_range: false })
}

/// The bounds for each m of a range, with a t that may depend on m.
///
/// # Errors
/// The range is empty or too long. Also those of `t_at` and [`Bounds::new`].
pub fn bounds_over(
    n: usize,
    range: RangeInclusive<u32>,
    t_at: &dyn Fn(Modulus) -> Result<BigUint>,
) -> Result<BoundsTable> {
    let [first, last] = [*range.start(), *range.end()].map(u128::from);
    if first > last {
        return Err(Error::invalid("the range for m is empty"));
    }
    if (last - first + 1) * (first + last) / 2 * n as u128 > MAX_TABLE_BITS {
        return Err(Error::limit(
            "the range is too long: n*m summed over it is past the limit of 2^25",
        ));
    }
    let row = |m: u32| {
        progress::report("bounding each m", m as usize, last as usize);
        let modulus = Modulus::new(m)?;
        Row::new(n, modulus, t_at(modulus)?)
    };
    Ok(BoundsTable { rows: stoppable(|| range.map(row).collect())?, is_range: true })
}

impl Row {
    fn new(n: usize, modulus: Modulus, t: BigUint) -> Result<Self> {
        Ok(Self { n, modulus, bounds: Bounds::new(n, modulus, &t)?, t })
    }

    /// Each bound with its JSON key, which is also its column's name.
    fn named(&self) -> Vec<(&'static str, &BigUint)> {
        let bounds = &self.bounds;
        let named = [
            ("lee", Some(&bounds.lee)),
            ("cross", Some(&bounds.cross)),
            ("lee_linear", Some(&bounds.lee_linear)),
            ("cross_linear", Some(&bounds.cross_linear)),
            ("square", bounds.square.as_ref()),
            ("square_linear", bounds.square_linear.as_ref()),
            ("pair_linear", bounds.pair_linear.as_ref()),
            ("order_linear", Some(&bounds.order_linear)),
        ];
        named.into_iter().filter_map(|(name, bound)| Some((name, bound?))).collect()
    }
}

impl Serialize for Row {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("n", &self.n)?;
        map.serialize_entry("m", &self.modulus.exponent())?;
        for (key, value) in once(("t", &self.t)).chain(self.named()) {
            map.serialize_entry(key, &Quoted(value))?;
        }
        map.end()
    }
}

impl Serialize for BoundsTable {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.is_range {
            true => serializer.collect_map([("rows", &self.rows)]),
            false => self.rows[0].serialize(serializer),
        }
    }
}

impl BoundsTable {
    fn table(&self, number: fn(&BigUint) -> String) -> Table {
        let rows = &self.rows;
        let mut table =
            Table::new(once("2^m").chain(rows[0].named().into_iter().map(|(name, _)| name)));
        for row in rows {
            table.push(
                once(number(&row.modulus.order()))
                    .chain(row.named().into_iter().map(|(_, bound)| number(bound))),
            );
        }
        table
    }
}

impl Render for BoundsTable {
    fn write_text(&self, out: &mut Page) -> io::Result<()> {
        Notation::Text.write_table(out, "bounds", &self.table(brief_natural))
    }

    fn exports(&self) -> Vec<Export<'_>> {
        vec![Export::Table("bounds".into(), self.table(to_decimal))]
    }
}
