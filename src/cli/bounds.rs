//! `bounds`: upper bounds on the size of a code, for one m or a range.

use std::io::{self, Write};
use std::iter::once;

use clap::Args;
use crosscode::{BigUint, Bounds, Modulus, Notation, Table};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::arguments::{RingArguments, count, magnitude, required_modulus};
use super::failure::{Failure, Result, Status};
use super::output::{Export, Output, Report, brief_natural};

/// The most that n·m may add up to over a range of m.
const MAX_TABLE_BITS: u128 = 1 << 25;

/// Bound the size of a code, for cross and for Lee errors
///
/// The sphere-packing bounds come first. The tighter ones after them are for cross errors, and
/// those from squares and pairs need a length of 2 or more.
///
/// -m and -q also take a range with both ends, such as 3..5, and then give a table.
#[derive(Args)]
#[command(after_help = "Example:\n  crosscode bounds -n 2 -m 3..5 -t 3")]
pub struct Arguments {
    /// The length
    #[arg(short, value_name = "N")]
    n: String,
    #[command(flatten)]
    ring: RingArguments,
    /// The magnitude of an error
    #[arg(short, value_name = "T")]
    t: String,
}

struct Row {
    n: usize,
    modulus: Modulus,
    t: BigUint,
    bounds: Bounds,
}

enum Rows {
    One(Box<Row>),
    Range(Vec<Row>),
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Status> {
        let n = count("-n", &self.n)?;
        let row = |modulus: Modulus| -> Result<Row> {
            let t = magnitude(&self.t, Some(&modulus.exponent().into()))?;
            Ok(Row { n, modulus, bounds: Bounds::new(n, modulus, &t)?, t })
        };
        let rows = match self.range()? {
            None => Rows::One(row(required_modulus(self.ring.exponent()?.as_ref())?)?.into()),
            Some([first, last]) if first > last => {
                return Err(Failure::bad_input("the range for m is empty"));
            }
            Some([first, last]) => {
                if u128::from(last - first + 1) * u128::from(first + last) / 2 * n as u128
                    > MAX_TABLE_BITS
                {
                    return Err(Failure::bad_input(
                        "the range is too long: n*m summed over it is past the limit of 2^25",
                    ));
                }
                Rows::Range((first..=last).map(|m| row(Modulus::new(m)?)).collect::<Result<_>>()?)
            }
        };
        output.emit(&rows)?;
        Ok(Status::Done)
    }

    /// The exponents at both ends, if the ring is given as a range.
    fn range(&self) -> Result<Option<[u32; 2]>> {
        let RingArguments { m, q } = &self.ring;
        let Some((first, last)) = m.as_ref().or(q.as_ref()).and_then(|text| text.split_once(".."))
        else {
            return Ok(None);
        };
        let exponent = |end: &str| -> Result<u32> {
            let ring = RingArguments {
                m: m.as_ref().map(|_| end.into()),
                q: q.as_ref().map(|_| end.into()),
            };
            Ok(required_modulus(ring.exponent()?.as_ref())?.exponent())
        };
        Ok(Some([exponent(first)?, exponent(last.trim_start_matches('='))?]))
    }
}

impl Row {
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
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("n", &self.n)?;
        map.serialize_entry("m", &self.modulus.exponent())?;
        for (key, value) in once(("t", &self.t)).chain(self.named()) {
            map.serialize_entry(key, &value.to_string())?;
        }
        map.end()
    }
}

impl Serialize for Rows {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        match self {
            Self::One(row) => row.serialize(serializer),
            Self::Range(rows) => serializer.collect_map([("rows", rows)]),
        }
    }
}

impl Rows {
    fn table(&self, number: fn(&BigUint) -> String) -> Table {
        let rows = match self {
            Self::One(row) => std::slice::from_ref(&**row),
            Self::Range(rows) => rows,
        };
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

impl Report for Rows {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        Notation::Text.write_table(out, "bounds", &self.table(brief_natural))
    }

    fn exports(&self) -> Vec<Export<'_>> {
        vec![Export::Table("bounds".into(), self.table(BigUint::to_string))]
    }
}
