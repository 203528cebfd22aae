//! A code as `derive`, `construct` and `search` report it.

use std::io::{self, Write};

use crosscode::{Code, Expr, Formulas, Matrix, Modulus, Notation, Role, SymbolicMatrix, Table};
use itertools::Itertools;
use serde::Serialize;

use super::failure::{Failure, Result};
use super::output::{Export, Report, as_decimal, write_exports};

pub const NOT_RECHECKED: &str =
    "Not checked again, as the exact criterion would take too long: the family's proof covers it";

/// What is known of a code without its generator matrix.
#[derive(Serialize)]
pub struct Size {
    m: u32,
    n: usize,
    #[serde(rename = "type")]
    group_type: Vec<u32>,
    log2_size: u64,
}

impl Size {
    pub fn of(code: &Code) -> Self {
        Self::new(code.modulus(), code.length(), code.group_type())
    }

    pub fn new(modulus: Modulus, n: usize, group_type: Vec<u32>) -> Self {
        let log2_size = group_type.iter().copied().map(u64::from).sum();
        Self { m: modulus.exponent(), n, group_type, log2_size }
    }

    fn type_text(&self) -> String {
        let factor = |(count, &exponent): (usize, &u32)| match (cyclic_group(exponent), count) {
            (group, ..=3) => vec![group; count].join(" x "),
            (group, _) => format!("({group})^{count}"),
        };
        let factors = self.group_type.iter().dedup_with_count().map(factor).join(" x ");
        if factors.is_empty() { "trivial".into() } else { factors }
    }
}

/// `Z16`, or `Z(2^100)`.
pub fn cyclic_group(exponent: u32) -> String {
    match Modulus::new(exponent).map(|order| order.to_string()) {
        Ok(order) if !order.contains('^') => format!("Z{order}"),
        _ => format!("Z(2^{exponent})"),
    }
}

/// `64 words`, or `2^100 words`.
pub fn word_count(log2_size: u64) -> String {
    match log2_size {
        0 => "1 word".into(),
        1..=32 => format!("{} words", 1u64 << log2_size),
        _ => format!("2^{log2_size} words"),
    }
}

impl Report for Size {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let (ring, words) = (cyclic_group(self.m), word_count(self.log2_size));
        writeln!(out, "A code of length {} over {ring}: {words}, type {}", self.n, self.type_text())
    }

    fn exports(&self) -> Vec<Export<'_>> {
        let mut table = Table::new(["m", "n", "log2 size", "type"]);
        table.push([
            self.m.to_string(),
            self.n.to_string(),
            self.log2_size.to_string(),
            self.type_text(),
        ]);
        vec![Export::Table("code".into(), table)]
    }
}

/// A code with its matrices.
#[derive(Serialize)]
pub struct Description {
    #[serde(flatten)]
    size: Size,
    generator: Matrix,
    parity_check: Matrix,
    basis: Matrix,
}

impl Description {
    /// With `parity_check` in place of the Howell form of H, if it is given.
    pub fn of(code: &Code, parity_check: Option<Matrix>) -> Result<Self> {
        let generator = code.generator().map_err(suggest_size_only)?;
        let parity_check =
            parity_check.map_or_else(|| code.parity_check(), Ok).map_err(suggest_size_only)?;
        Ok(Self { generator, parity_check, basis: code.basis()?, size: Size::of(code) })
    }
}

pub fn suggest_size_only(error: crosscode::Error) -> Failure {
    Failure::from(error).hint("--size-only gives the size and type without the matrices")
}

impl Report for Description {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.size.write_text(out)?;
        writeln!(out)?;
        let matrices =
            [Export::Matrix("G", &self.generator), Export::Matrix("H", &self.parity_check)];
        write_exports(out, Notation::Text, &matrices)?;
        if self.basis.rows() < self.generator.rows() {
            writeln!(out, "\nFewer rows span the code too:")?;
            Notation::Text.write_matrix(out, "B", &self.basis)?;
        }
        Ok(())
    }

    fn exports(&self) -> Vec<Export<'_>> {
        vec![Export::Matrix("H", &self.parity_check)]
    }
}

/// A code for every m from some point on.
#[derive(Serialize)]
pub struct InM {
    n: usize,
    from: u64,
    #[serde(serialize_with = "as_decimal")]
    log2_size: Expr,
    #[serde(flatten)]
    matrices: Option<SymbolicMatrices>,
    /// The matrix that other systems get.
    #[serde(skip)]
    exported: Role,
}

#[derive(Serialize)]
struct SymbolicMatrices {
    generator: SymbolicMatrix,
    parity_check: SymbolicMatrix,
}

impl InM {
    pub fn new(formulas: Formulas, exported: Role, size_only: bool) -> Self {
        let Formulas { generator, parity_check, log2_size, from, .. } = formulas;
        let n = generator.columns();
        Self {
            n,
            from,
            log2_size,
            matrices: (!size_only).then_some(SymbolicMatrices { generator, parity_check }),
            exported,
        }
    }

    pub fn write_size(
        out: &mut dyn Write,
        n: usize,
        from: u64,
        log2_size: &Expr,
    ) -> io::Result<()> {
        writeln!(
            out,
            "A code of length {n} over Z(2^m), for every m >= {from}: 2^({log2_size}) words"
        )
    }

    fn matrix(&self, role: Role) -> Option<Export<'_>> {
        self.matrices.as_ref().map(|both| match role {
            Role::Generator => Export::Symbolic("G", &both.generator),
            Role::ParityCheck => Export::Symbolic("H", &both.parity_check),
        })
    }
}

impl Report for InM {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        Self::write_size(out, self.n, self.from, &self.log2_size)?;
        for matrix in
            [Role::Generator, Role::ParityCheck].into_iter().filter_map(|role| self.matrix(role))
        {
            writeln!(out)?;
            write_exports(out, Notation::Text, &[matrix])?;
        }
        Ok(())
    }

    fn exports(&self) -> Vec<Export<'_>> {
        self.matrix(self.exported).into_iter().collect()
    }
}
