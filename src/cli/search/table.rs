//! `search --table`: the built-in table of longest codes.

use std::io::{self, Write};

use crosscode::{BigUint, LongestCode, Matrix, Notation, Table};
use itertools::Itertools;
use serde::Serialize;

use crate::cli::describe::cyclic_group;
use crate::cli::failure::{Failure, Result};
use crate::cli::output::{Export, Output, Report, as_decimal, write_exports};
use crate::cli::terminal::with_progress;

#[derive(Serialize)]
struct Row {
    #[serde(serialize_with = "as_decimal")]
    t: u32,
    redundancy: u32,
    /// The entry holds from this m on, up to the next one.
    from: u32,
    n: usize,
    upper_bound: usize,
    optimal: bool,
    group: &'static [u32],
    /// The exponent of the ring that `parity_check` is over.
    m: u32,
    parity_check: Matrix,
}

#[derive(Serialize)]
struct Rows {
    rows: Vec<Row>,
}

/// The entries that hold for this m and t, or for any where they are left out.
pub fn show(m: Option<&BigUint>, t: Option<&BigUint>, output: &Output) -> Result<()> {
    let cells = LongestCode::table().chunk_by(|a, b| (a.t, a.redundancy) == (b.t, b.redundancy));
    let entries = cells.filter(|cell| t.is_none_or(|t| *t == cell[0].t.into())).flat_map(|cell| {
        let Some(m) = m else { return cell };
        let fitting = cell.partition_point(|entry| *m >= entry.m.into());
        &cell[fitting.saturating_sub(1)..fitting]
    });
    let row = |entry: &'static LongestCode| -> Result<Row> {
        let (n, parity_check) = (entry.length(), entry.parity_check()?);
        Ok(Row {
            t: entry.t,
            redundancy: entry.redundancy,
            from: entry.m,
            n,
            upper_bound: entry.upper_bound,
            optimal: n == entry.upper_bound,
            group: entry.group_type(),
            m: parity_check.modulus().exponent(),
            parity_check,
        })
    };
    let rows: Vec<Row> = entries.map(row).try_collect()?;
    if rows.is_empty() {
        return Err(Failure::bad_input("the table has only t <= 15, with 2t < 2^m"));
    }
    output.emit(&Rows { rows })
}

/// The text of the table's file.
pub fn recompute() -> String {
    with_progress(|| LongestCode::recompute().map(|entry| entry.to_string() + "\n").collect())
}

impl Report for Rows {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_exports(out, Notation::Text, &self.exports())
    }

    fn exports(&self) -> Vec<Export<'_>> {
        let mut table = Table::new(["t", "redundancy", "from m", "length", "bound", "group"]);
        for row in &self.rows {
            let numbers = [
                row.t as usize,
                row.redundancy as usize,
                row.from as usize,
                row.n,
                row.upper_bound,
            ];
            let group = row.group.iter().map(|&exponent| cyclic_group(exponent)).join(" x ");
            table.push(numbers.iter().map(usize::to_string).chain([group]));
        }
        vec![Export::Table("longest".into(), table)]
    }
}
