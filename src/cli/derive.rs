//! `derive`: G from H, or H from G.

use clap::Args;
use crosscode::{Code, Role};

use super::arguments::{MatrixArguments, RoleArgument};
use super::describe::{Description, InM, Size, suggest_size_only};
use super::failure::{Result, Status};
use super::output::{Export, Output};
use super::terminal::with_progress;

/// Derive the generator matrix G and the size of a code from H, or H from G
///
/// Without -m, the answer is in m, for every m from some point on.
#[derive(Args)]
#[command(after_help = "Examples:
  crosscode derive '[2 2 2; 0 4 -2]' -m 4
  crosscode derive '[2^(m-3) 2^(m-3); 0 2^(m-2)]'")]
pub struct Arguments {
    #[command(flatten)]
    matrix: MatrixArguments,
    #[command(flatten)]
    role: RoleArgument,
    /// Give only the size and type, in time and memory linear in the length
    #[arg(long)]
    size_only: bool,
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Status> {
        let role = self.role.role();
        let loaded = self.matrix.load_code(role)?;
        if loaded.m.is_none() {
            let formulas = loaded.family()?.formulas(role)?;
            output.emit(&InM::new(formulas, role.other(), self.size_only))?;
            return Ok(Status::Done);
        }
        let code = Code::new(loaded.evaluate()?, role);
        if self.size_only {
            output.emit(&with_progress(|| Size::of(&code)))?;
        } else if output.is_export() {
            let (name, derived) = with_progress(|| match role {
                Role::ParityCheck => ("G", code.generator()),
                Role::Generator => ("H", code.parity_check()),
            });
            output.export(&[Export::Matrix(name, &derived.map_err(suggest_size_only)?)])?;
        } else {
            output.emit(&with_progress(|| Description::of(&code, None))?)?;
        }
        Ok(Status::Done)
    }
}
