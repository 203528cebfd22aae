//! Polynomials and facts, written as a mathematician would write them.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};
use serde::{Serialize, Serializer};

use crate::notation::Notation;
use crate::proof::elimination::{Definition, Formula, lowered, split_constant, terms};
use crate::proof::kernel::{Atom, Fact, Monomial, Name, Polynomial, Relation, Sign};
use crate::symbolic::{Expr, Node, SymbolicMatrix, Syntax, compact, power_of_two, scaled, sum};

/// A relation between integers. It displays and serialises as a statement file has it.
#[derive(Clone, Debug)]
pub struct Hypothesis {
    left: Expr,
    sign: Sign,
    right: Expr,
}

/// A variable that a case defines. It serialises as `[name, formula]`, where `/` rounds down and
/// `v(x)` is the exponent of 2 in x.
#[derive(Clone, Debug)]
pub struct Let {
    pub(super) definition: Definition,
    /// Its number is shown times 2^shift, so that no exponent is negative even where the case does not apply.
    pub(super) shift: Polynomial,
    /// Whether it is a quotient that may leave a remainder.
    pub(super) is_rounded: bool,
}

/// m comes first and k last, as in 2m − 2t − k.
fn rank(atom: &Atom) -> (u8, &Atom) {
    let place = match atom {
        Atom::Variable(name) => {
            ["m", "t", "", "k"].iter().position(|own| **own == **name).unwrap_or(2)
        }
        Atom::PowerOfTwo(_) => 4,
    };
    (place as u8, atom)
}

fn product(mut factors: Vec<Expr>) -> Expr {
    if factors.len() == 1 { factors.remove(0) } else { Expr::new(Node::Product(factors)) }
}

/// The terms as a sum that starts without a minus sign, if it can.
fn signed_sum(mut parts: Vec<Expr>) -> Expr {
    if let Some(first) = parts.iter().position(|part| !part.to_string().starts_with('-')) {
        parts[..=first].rotate_right(1);
    }
    sum(parts)
}

fn monomial(atoms: &Monomial, coefficient: &BigInt) -> Expr {
    let mut atoms = atoms.iter().collect_vec();
    atoms.sort_unstable_by_key(|atom| rank(atom));
    let factor = |(count, atom): (usize, &Atom)| {
        let base = match atom {
            Atom::Variable(name) => Expr::new(Node::Variable(name.to_string())),
            Atom::PowerOfTwo(exponent) => power_of_two(expression(exponent)),
        };
        if count == 1 {
            base
        } else {
            Expr::new(Node::Power(base.into(), Box::new(BigInt::from(count).into())))
        }
    };
    let factors = atoms.into_iter().dedup_with_count().map(factor).collect_vec();
    if factors.is_empty() {
        compact(coefficient)
    } else {
        scaled(coefficient.clone(), product(factors))
    }
}

/// By falling degree.
fn monomials(polynomial: &Polynomial) -> Vec<Expr> {
    let key = |atoms| (Reverse(Vec::len(atoms)), atoms.iter().map(rank).min(), atoms);
    let ordered: BTreeMap<_, _> =
        polynomial.terms().iter().map(|(atoms, x)| (key(atoms), x)).collect();
    ordered.into_iter().map(|((.., atoms), coefficient)| monomial(atoms, coefficient)).collect()
}

/// With each power of two taken out of the terms that have it, as in (2t+1)·2^(m−k−2).
pub(crate) fn expression(polynomial: &Polynomial) -> Expr {
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for term in terms(polynomial) {
        let (open, shift) = split_constant(&term.exponent);
        groups.entry(Reverse(open)).or_default().push((shift, term));
    }
    let mut parts = Vec::new();
    for (Reverse(open), group) in groups {
        let least = group.iter().map(|(shift, _)| shift.clone()).min().unwrap_or_default();
        let is_number = open.terms().is_empty() && !least.is_negative();
        let least = if is_number { BigInt::ZERO } else { least };
        let lowered = group.into_iter().map(|(shift, term)| {
            (term.variables, term.odd << (shift - &least).to_usize().unwrap_or(0))
        });
        let (cofactor, power): (Polynomial, _) =
            (lowered.collect(), Atom::PowerOfTwo(open + Polynomial::number(least.clone())));
        match cofactor.terms().len() {
            _ if is_number => parts.extend(monomials(&cofactor)),
            1 => parts.extend(monomials(&(cofactor * Polynomial::atom(power)))),
            _ => {
                let sign = if cofactor.terms().values().all(Signed::is_negative) { -1 } else { 1 };
                let factors = vec![
                    signed_sum(monomials(&(cofactor * sign))),
                    monomial(&vec![power], &1.into()),
                ];
                parts.push(scaled(sign.into(), product(factors)));
            }
        }
    }
    signed_sum(parts)
}

pub(super) fn symbolic(rows: &[Vec<Polynomial>]) -> SymbolicMatrix {
    SymbolicMatrix::from_fn(rows.len(), rows.first().map_or(0, Vec::len), |i, j| {
        expression(&rows[i][j])
    })
}

/// `[a, b; c, d]`.
pub(super) fn matrix_text(matrix: &SymbolicMatrix) -> String {
    let row = |i: usize| (0..matrix.columns()).map(|j| matrix.entry(i, j)).join(", ");
    format!("[{}]", (0..matrix.rows()).map(row).join("; "))
}

impl Hypothesis {
    /// `fact`, solved for the last of `names` that stands alone in a term.
    pub(super) fn of(fact: &Fact, names: &[Name]) -> Self {
        let relation = |left: &Polynomial, sign: Sign, right: &Polynomial| Self {
            left: expression(left),
            sign,
            right: expression(right),
        };
        let is_shifted = |d: &Polynomial, p: &Polynomial| *d == 2.into() && p.constant().is_odd();
        let (side, signs) = match fact {
            // t − 1 is odd where t is even.
            Fact::Divides(d, p) if is_shifted(d, p) => {
                return relation(d, Sign::DoesNotDivide, &p.without_constant());
            }
            Fact::DoesNotDivide(d, p) if is_shifted(d, p) => {
                return relation(d, Sign::Divides, &p.without_constant());
            }
            Fact::Divides(d, p) => return relation(d, Sign::Divides, p),
            Fact::DoesNotDivide(d, p) => return relation(d, Sign::DoesNotDivide, p),
            Fact::NonNegative(side) => (side, [Sign::AtLeast, Sign::AtMost]),
            Fact::Zero(side) => (side, [Sign::Equal; 2]),
            Fact::NonZero(side) => (side, [Sign::Unequal; 2]),
        };
        let (open, constant) = split_constant(side);
        let common = open.terms().values().fold(BigInt::ZERO, |common, each| common.gcd(each));
        let divides = common > BigInt::one()
            && (signs[0] == Sign::AtLeast || constant.is_multiple_of(&common));
        let side: Polynomial = match divides {
            true => side
                .terms()
                .iter()
                .map(|(atoms, x)| (atoms.clone(), x.div_floor(&common)))
                .collect(),
            false => side.clone(),
        };
        let alone = names
            .iter()
            .rev()
            .find_map(|name| side.terms().get_key_value(&vec![Atom::Variable(name.clone())]));
        let left = match alone.filter(|_| side.terms().keys().all(|atoms| atoms.len() <= 1)) {
            Some((atoms, coefficient)) => {
                Polynomial::from_iter([(atoms.clone(), coefficient.clone())])
            }
            None => split_constant(&side).0,
        };
        match left.terms().values().all(Signed::is_negative) {
            true => relation(&-&left, signs[1], &(side - left)),
            false => relation(&left, signs[0], &(&left - side)),
        }
    }

    pub(crate) fn written(&self, syntax: Syntax) -> String {
        let [left, right] = [&self.left, &self.right].map(|side| side.written(syntax));
        let parity = match self.sign {
            Sign::Divides => "even",
            Sign::DoesNotDivide => "odd",
            _ => "",
        };
        match syntax {
            Syntax::Latex if left == "2" && !parity.is_empty() => {
                format!("{right} \\mbox{{ {parity}}}")
            }
            Syntax::Plain if left == "2" && !parity.is_empty() => format!("{right} {parity}"),
            _ => format!("{left} {} {right}", self.sign.written(syntax)),
        }
    }

    /// As a condition in the language of `notation`.
    pub(crate) fn condition(&self, notation: Notation) -> String {
        let [left, right] = [&self.left, &self.right].map(|side| side.written(notation.syntax()));
        let (remainder, signs) = match notation {
            Notation::Magma => ("mod", ["eq", "ne", "le", "lt", "ge", "gt"]),
            Notation::Gap => ("mod", ["=", "<>", "<=", "<", ">=", ">"]),
            _ => ("%", ["==", "!=", "<=", "<", ">=", ">"]),
        };
        let [equal, unequal, at_most, below, at_least, above] = signs;
        let sign = match self.sign {
            Sign::Equal | Sign::Divides => equal,
            Sign::Unequal | Sign::DoesNotDivide => unequal,
            Sign::AtMost => at_most,
            Sign::Below => below,
            Sign::AtLeast => at_least,
            Sign::Above => above,
        };
        // In a case, a divisor is a power of two, which needs no brackets.
        match self.sign {
            Sign::Divides | Sign::DoesNotDivide => format!("({right}) {remainder} {left} {sign} 0"),
            _ => format!("{left} {sign} {right}"),
        }
    }

    pub(crate) fn uses(&self, variable: &Let) -> bool {
        let is_it = |name: &str| name == variable.name();
        [&self.left, &self.right].iter().any(|side| side.find_variable(&is_it).is_some())
    }

    /// m ≥ `from`.
    pub(crate) fn m_from(from: u64) -> Self {
        Self::of(&Fact::at_most(Polynomial::number(from), Polynomial::variable("m")), &[])
    }
}

impl From<&Relation> for Hypothesis {
    fn from(relation: &Relation) -> Self {
        Self {
            left: relation.left.written.clone(),
            sign: relation.sign,
            right: relation.right.written.clone(),
        }
    }
}

impl fmt::Display for Hypothesis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.written(Syntax::Caret))
    }
}

impl Serialize for Hypothesis {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Let {
    /// The name of the variable.
    pub fn name(&self) -> &str {
        &self.definition.name
    }

    /// Its formula.
    pub fn formula(&self) -> String {
        self.written(Notation::Csv)
    }

    /// Its formula in the language of `notation`.
    pub(crate) fn written(&self, notation: Notation) -> String {
        let plain = |value: &Polynomial| expression(value).written(notation.syntax());
        let raised = |value: &Polynomial| lowered(value, &-&self.shift);
        let less = match plain(&-&self.shift) {
            _ if self.shift.is_zero() => String::new(),
            less if less.starts_with('-') => less,
            more => format!("+{more}"),
        };
        match &self.definition.formula {
            Formula::Valuation(value) => {
                (match (notation, plain(&raised(value))) {
                    (Notation::Gp | Notation::Sage, x) => format!("valuation({x}, 2)"),
                    (Notation::Magma, x) => format!("Valuation({x}, 2)"),
                    (Notation::Gap, x) => format!("PValuation({x}, 2)"),
                    (Notation::Numpy, x) => format!("(({x}) & -({x})).bit_length() - 1"),
                    (Notation::Latex, x) => format!("v_2({x})"),
                    (_, x) => format!("v({x})"),
                }) + &less
            }
            Formula::Quotient(value, by) => {
                let [value, by] = &[value, by].map(raised);
                let is_term = value.terms().values().eq([&BigInt::one()]);
                let (x, by) =
                    (if is_term { plain(value) } else { format!("({})", plain(value)) }, plain(by));
                match notation {
                    Notation::Gp => format!("{x} \\ {by}"),
                    Notation::Sage | Notation::Numpy => format!("{x} // {by}"),
                    Notation::Magma => format!("{x} div {by}"),
                    Notation::Gap => format!("({x} - {x} mod {by}) / {by}"),
                    Notation::Latex if self.is_rounded => format!("\\lfloor {x} / {by} \\rfloor"),
                    Notation::Text if self.is_rounded => format!("floor({x}/{by})"),
                    _ => format!("{x}/{by}"),
                }
            }
        }
    }
}

impl Serialize for Let {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.name(), self.formula()).serialize(serializer)
    }
}
