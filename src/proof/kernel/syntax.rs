//! Terms, relations and matrices: from text to polynomials and facts.

use num_traits::{Signed, ToPrimitive};

use super::budget::Budget;
use super::fact::Fact;
use super::polynomial::{Name, Polynomial};
use crate::error::{Error, Result};
use crate::symbolic::{Expr, Node, Scanner, Spaces, is_blank, is_line_end};

/// An expression as written, and what it means.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub(crate) written: Expr,
    pub(crate) value: Polynomial,
    /// The exponents in it that might be negative, even those of powers that cancel.
    pub(crate) exponents: Vec<Polynomial>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    AtMost,
    AtLeast,
    Below,
    Above,
    Equal,
    Unequal,
    Divides,
    DoesNotDivide,
}

/// A spelling stands before any that it starts with.
pub(crate) const SIGNS: [(&[&str], Sign); 8] = [
    (&["<=", "≤"], Sign::AtMost),
    (&[">=", "≥"], Sign::AtLeast),
    (&["<"], Sign::Below),
    (&[">"], Sign::Above),
    (&["==", "="], Sign::Equal),
    (&["!=", "≠"], Sign::Unequal),
    (&["|", "∣"], Sign::Divides),
    (&["!|", "∤"], Sign::DoesNotDivide),
];

#[derive(Clone, Debug)]
pub(crate) struct Relation {
    pub(crate) left: Term,
    pub(crate) sign: Sign,
    pub(crate) right: Term,
}

impl Relation {
    pub(crate) fn fact(&self) -> Fact {
        let (left, right) = (self.left.value.clone(), self.right.value.clone());
        match self.sign {
            Sign::AtMost => Fact::at_most(left, right),
            Sign::AtLeast => Fact::at_most(right, left),
            Sign::Below => Fact::at_most(left + 1, right),
            Sign::Above => Fact::at_most(right + 1, left),
            Sign::Equal => Fact::Zero(left - right),
            Sign::Unequal => Fact::NonZero(left - right),
            Sign::Divides => Fact::Divides(left, right),
            Sign::DoesNotDivide => Fact::DoesNotDivide(left, right),
        }
    }

    pub(crate) fn exponents(&self) -> impl Iterator<Item = &Polynomial> {
        self.left.exponents.iter().chain(&self.right.exponents)
    }

    /// What it says as a hypothesis: no exponent in it is negative, and it holds.
    pub(crate) fn assumed(&self) -> impl Iterator<Item = Fact> {
        self.exponents().cloned().map(Fact::NonNegative).chain([self.fact()])
    }
}

/// Takes `bracket`, and the space around it.
fn expect(scanner: &mut Scanner, bracket: char) -> Result<()> {
    scanner.skip_space();
    if !scanner.eat(&[bracket]) {
        return Err(scanner.unexpected(&format!("`{bracket}`")));
    }
    scanner.skip_space();
    Ok(())
}

/// Checks the gap before the next entry or row. Either all such gaps have a mark or none has, and
/// one that has none must not stand before an operator.
fn separated(scanner: &Scanner, habit: &mut Option<bool>, has_mark: bool, mix: &str) -> Result<()> {
    let mut next = scanner.rest().chars();
    let is_operator =
        next.next().is_some_and(|first| !first.is_alphanumeric() && !"([,;".contains(first))
            && next.next().is_some_and(is_blank);
    let message = if *habit.get_or_insert(has_mark) != has_mark {
        format!("this separates {mix}; use one of them")
    } else if !has_mark && is_operator {
        "this sign may continue the entry before it; put that entry in round brackets".into()
    } else {
        return Ok(());
    };
    Err(Error::invalid(message).at(scanner.here()))
}

/// Reads text in which only some names may stand.
pub(crate) struct Reader {
    /// `None` allows every name.
    pub(crate) names: Option<Vec<Name>>,
    pub(crate) budget: Budget,
}

impl Reader {
    pub(crate) fn of_any_names() -> Self {
        Self { names: None, budget: Budget::new() }
    }

    pub(crate) fn term(&mut self, text: &str) -> Result<Term> {
        self.meaning(text.parse()?)
    }

    /// A relation, or a chain such as `1 <= a < t`, as its links.
    pub(crate) fn relations(&mut self, text: &str) -> Result<Vec<Relation>> {
        let mut scanner = Scanner::new(text);
        let mut left = self.meaning(scanner.expression(Spaces::Ignored)?)?;
        let mut links = Vec::new();
        loop {
            scanner.skip_space();
            if scanner.peek().is_none() && !links.is_empty() {
                return Ok(links);
            }
            let (spelling, sign) = (SIGNS.iter())
                .flat_map(|&(spellings, sign)| spellings.iter().map(move |text| (text, sign)))
                .find(|(spelling, _)| scanner.rest().starts_with(**spelling))
                .ok_or_else(|| scanner.unexpected("one of <= >= < > = != | !|"))?;
            scanner.position += spelling.len();
            let right = self.meaning(scanner.expression(Spaces::Ignored)?)?;
            links.push(Relation { left, sign, right: right.clone() });
            left = right;
        }
    }

    /// `[a, b; c, d]` or `[[a, b], [c, d]]`. Spaces can stand for all commas of a row, and line
    /// ends for all `;`. Whatever could be a wrapped row or a split entry is refused.
    pub(crate) fn matrix(&mut self, text: &str) -> Result<Vec<Vec<Term>>> {
        let scanner = &mut Scanner::new(text);
        let rows_have_brackets = text.matches('[').count() > 1;
        scanner.skip_space();
        let mut inside = scanner.clone();
        let is_enclosed = inside.eat(&['[']) && {
            inside.skip_space();
            !rows_have_brackets || inside.peek() == Some('[')
        };
        if is_enclosed {
            *scanner = inside;
        }
        let (mut rows, mut uses_semicolons) = (Vec::new(), None);
        loop {
            if rows_have_brackets {
                expect(scanner, '[')?;
            }
            rows.push(self.row(scanner, rows_have_brackets)?);
            if rows_have_brackets {
                expect(scanner, ']')?;
                scanner.eat(&[',']);
            }
            let has_semicolon = scanner.eat(&[';']);
            scanner.skip_space();
            if matches!(scanner.peek(), None | Some(']')) {
                break;
            }
            separated(
                scanner,
                &mut uses_semicolons,
                has_semicolon,
                "rows by both `;` and line ends",
            )?;
        }
        if is_enclosed {
            expect(scanner, ']')?;
        }
        // In a bare table, such semicolons may separate cells.
        let is_table = !text.contains('[') && (rows[0].len() == 1 || text.contains(is_line_end));
        match scanner.peek() {
            Some(_) => Err(scanner.unexpected("the end of the matrix")),
            None if is_table && text.contains(';') => {
                Err(Error::invalid("put the matrix in brackets"))
            }
            None if rows.iter().all(|row| row.len() == rows[0].len()) => Ok(rows),
            None => Err(Error::invalid("the rows differ in length")),
        }
    }

    /// A row in brackets of its own may go on after a comma on the next line.
    fn row(&mut self, scanner: &mut Scanner, has_brackets: bool) -> Result<Vec<Term>> {
        let (mut row, mut uses_commas) = (Vec::new(), None);
        loop {
            row.push(self.meaning(scanner.expression(Spaces::Separate)?)?);
            let is_spaced = !scanner.take_while(is_blank).is_empty();
            let has_comma = scanner.eat(&[',']);
            scanner.take_while(|next| {
                is_blank(next) || (has_comma && has_brackets && is_line_end(next))
            });
            match scanner.peek() {
                Some(next) if has_comma && is_line_end(next) => {
                    let message = "a line ends in a comma; to wrap a row, give each row its own \
                                   brackets, as in [[a, b], [c, d]]";
                    return Err(Error::invalid(message).at(scanner.here()));
                }
                next if next.is_none_or(|next| matches!(next, ']' | ';') || is_line_end(next)) => {
                    return Ok(row);
                }
                _ if !has_comma && !is_spaced => return Err(scanner.unexpected("`,` or `;`")),
                _ => separated(
                    scanner,
                    &mut uses_commas,
                    has_comma,
                    "entries by both commas and spaces",
                )?,
            }
        }
    }

    fn meaning(&mut self, written: Expr) -> Result<Term> {
        let mut exponents = Vec::new();
        let value = self.expand(&written, &mut exponents)?;
        Ok(Term { written, value, exponents })
    }

    fn expand(&mut self, expr: &Expr, exponents: &mut Vec<Polynomial>) -> Result<Polynomial> {
        match &expr.node {
            Node::Number(value) => Ok(Polynomial::number(value.clone())),
            Node::Variable(name) => match &self.names {
                Some(names) if !names.iter().any(|known| **known == **name) => {
                    let message = format!("unknown name `{name}`; list it under `variables`");
                    Err(Error::invalid(message).at(expr.span.clone()))
                }
                _ => Ok(Polynomial::variable(name)),
            },
            Node::Negation(inner) => Ok(-&self.expand(inner, exponents)?),
            Node::Sum(terms) => (terms.iter()).try_fold(0.into(), |sum: Polynomial, term| {
                Ok(sum + self.expand(term, exponents)?)
            }),
            Node::Product(factors) => factors.iter().try_fold(1.into(), |product, factor| {
                let factor = self.expand(factor, exponents)?;
                self.budget.product(&product, &factor)
            }),
            Node::Power(base, exponent) => {
                let base = self.expand(base, exponents)?;
                let exponent = self.expand(exponent, exponents)?;
                self.power(&base, exponent, exponents).map_err(|error| error.at(expr.span.clone()))
            }
        }
    }

    fn power(
        &mut self,
        base: &Polynomial,
        exponent: Polynomial,
        exponents: &mut Vec<Polynomial>,
    ) -> Result<Polynomial> {
        let log2 = (base.as_number())
            .filter(|base| base.is_positive() && base.magnitude().count_ones() == 1)
            .map(|base| base.bits() - 1);
        if let Some(log2 @ 1..) = log2 {
            if exponent.as_number().is_none_or(|exponent| exponent.is_negative()) {
                exponents.push(exponent.clone());
            }
            self.budget.spend(16)?;
            return Ok(Polynomial::power_of_two(&(exponent * Polynomial::number(log2))));
        }
        let Some(exponent) = exponent.as_number() else {
            return Err(Error::undecided("only a power of two can have a variable exponent"));
        };
        let exponent = (exponent.to_u16())
            .ok_or_else(|| Error::invalid("this exponent must lie between 0 and 65535"))?;
        (0..exponent).try_fold(1.into(), |power, _| self.budget.product(&power, base))
    }
}
