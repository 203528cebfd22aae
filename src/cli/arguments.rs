//! The arguments that commands share: the ring, the magnitude and a matrix.

use std::ffi::OsString;

use clap::Args;
use crosscode::{
    BigInt, BigUint, Expr, Family, Matrix, Modulus, Parameters, Role, SymbolicMatrix, read_matrix,
};

use super::failure::{Failure, Result};
use super::output::brief_natural;
use super::source::Source;
use super::terminal;

/// The value of a numeric flag, which may be an expression in `parameters`.
pub fn integer(flag: &str, text: &str, parameters: &Parameters) -> Result<BigInt> {
    let source = Source::literal(flag, text.trim());
    let value = source.text.parse::<Expr>().and_then(|expr| expr.evaluate(parameters));
    value.map_err(|error| source.blame(error))
}

/// The value of a flag that must be at least 1.
pub fn positive(flag: &str, text: &str, parameters: &Parameters) -> Result<BigUint> {
    (integer(flag, text, parameters)?.to_biguint().filter(|value| value.bits() > 0)).ok_or_else(
        || Failure::bad_input(format!("{} must be at least 1", flag.trim_start_matches('-'))),
    )
}

/// The value of a flag that counts something, such as `-n`.
pub fn count(flag: &str, text: &str) -> Result<usize> {
    usize::try_from(positive(flag, text, &Parameters::new())?)
        .map_err(|_| Failure::bad_input(format!("{flag} is past the limit of {}", usize::MAX)))
}

/// `-t`, which may use m if that is known.
pub fn magnitude(text: &str, m: Option<&BigUint>) -> Result<BigUint> {
    positive("-t", text, &m.map_or_else(Parameters::new, |m| Parameters::new().with_m(m.clone())))
}

/// The modulus, for a job that cannot do without one.
pub fn required_modulus(m: Option<&BigUint>) -> Result<Modulus> {
    let m = m.ok_or_else(|| {
        Failure::bad_input("the modulus is missing: give -m M for Z/2^M, or -q Q")
    })?;
    Ok(Modulus::new(m.clone())?)
}

#[derive(Args)]
pub struct RingArguments {
    /// The exponent of the ring Z/2^M; an expression such as 10^6 will do
    #[arg(short, value_name = "M")]
    pub m: Option<String>,
    /// The modulus itself, a power of two, in place of -m
    #[arg(short, value_name = "Q", conflicts_with = "m")]
    pub q: Option<String>,
}

impl RingArguments {
    /// m, which may be too large for a [`Modulus`].
    pub fn exponent(&self) -> Result<Option<BigUint>> {
        match (&self.m, &self.q) {
            (Some(m), _) => positive("-m", m, &Parameters::new()).map(Some),
            (_, Some(q)) => Ok(Some(
                Modulus::from_order(&integer("-q", q, &Parameters::new())?)?.exponent().into(),
            )),
            _ => Ok(None),
        }
    }
}

#[derive(Args)]
pub struct MatrixArguments {
    /// A matrix such as '[2 2 2; 0 4 -2]', a file, or - for standard input
    matrix: OsString,
    #[command(flatten)]
    ring: RingArguments,
    /// The magnitude of a cross error; entries may use t, and k = floor(log2 t)
    #[arg(short, value_name = "T")]
    t: Option<String>,
}

impl MatrixArguments {
    /// MATRIX as one of the two matrices of a linear code.
    pub fn load_code(&self, role: Role) -> Result<Loaded> {
        let loaded = self.load(role)?;
        loaded.check_role(role)?;
        Ok(loaded)
    }

    /// MATRIX as H, or as a list of words if the flag or its JSON says so. Returns which.
    pub fn load_code_or_words(&self, has_flag: bool) -> Result<(Loaded, bool)> {
        let loaded = self.load(Role::ParityCheck)?;
        let is_list = has_flag || loaded.name.as_deref() == Some("words");
        if !is_list {
            loaded.check_role(Role::ParityCheck)?;
        } else if loaded.name.as_deref() == Some("parity_check") {
            return Err(Failure::bad_input(
                "this JSON has a parity-check matrix, not a list of words; leave out --words",
            ));
        }
        Ok((loaded, is_list))
    }

    pub fn load(&self, role: Role) -> Result<Loaded> {
        let flag = self.ring.exponent()?;
        let mut loaded = Loaded::read(Source::open(&self.matrix)?, role, flag)?;
        if let Some(t) = &self.t {
            loaded.t = Some(magnitude(t, loaded.m.as_ref())?);
        }
        Ok(loaded)
    }
}

/// A matrix as it was read, with m and t from the flags or from its text.
pub struct Loaded {
    pub source: Source,
    pub entries: SymbolicMatrix,
    pub m: Option<BigUint>,
    pub t: Option<BigUint>,
    name: Option<String>,
}

impl Loaded {
    /// Reads `source`, whose own modulus must agree with `m`.
    pub fn read(source: Source, role: Role, m: Option<BigUint>) -> Result<Self> {
        let input = read_matrix(&source.text, role).map_err(|error| source.blame(error))?;
        if let (Some(own), Some(m)) = (input.modulus, &m)
            && *m != own.exponent().into()
        {
            return Err(Failure::bad_input(format!(
                "the input has the modulus {own} (m = {}), but m = {} was given",
                own.exponent(),
                brief_natural(m)
            )));
        }
        let m = m.or(input.modulus.map(|own| own.exponent().into()));
        Ok(Self { source, entries: input.matrix, m, t: input.t, name: input.name })
    }

    /// A list of words is no matrix of a code. A letter is only a habit, so that gets a warning.
    fn check_role(&self, role: Role) -> Result<()> {
        let warning = match (self.name.as_deref(), role) {
            (Some("words"), Role::ParityCheck) => {
                return Err(Failure::bad_input(
                    "this is a list of words, not a parity-check matrix; `check` and `plot` take it",
                ));
            }
            (Some("G"), Role::ParityCheck) => {
                "the matrix is named G, but is read as H; `derive --from-generator` turns G into H"
            }
            (Some("H"), Role::Generator) => {
                "the matrix is named H, but is read as G because of --from-generator"
            }
            _ => return Ok(()),
        };
        terminal::complain("warning", warning);
        Ok(())
    }

    pub fn evaluate(&self) -> Result<Matrix> {
        let modulus = required_modulus(self.m.as_ref())?;
        self.entries.evaluate(modulus, self.t.as_ref()).map_err(|error| self.source.blame(error))
    }

    pub fn family(&self) -> Result<Family> {
        Family::new(&self.entries, self.t.as_ref()).map_err(|error| self.source.blame(error))
    }

    pub fn required_t(&self) -> Result<&BigUint> {
        self.t.as_ref().ok_or_else(|| Failure::bad_input("the magnitude is missing: give -t T"))
    }
}

#[derive(Args)]
pub struct RoleArgument {
    /// MATRIX is the generator matrix G, not the parity-check matrix H
    #[arg(long)]
    from_generator: bool,
}

impl RoleArgument {
    pub fn role(&self) -> Role {
        if self.from_generator { Role::Generator } else { Role::ParityCheck }
    }
}
