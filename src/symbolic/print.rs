//! Expressions as text, in the syntax of other systems.

use std::fmt;

use itertools::Itertools;
use num_traits::Signed;

use super::expr::{Expr, Node};
use crate::ring::to_signed_decimal;

/// How products and powers are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Syntax {
    /// `3*2^(m-4)`: this program, PARI/GP, Sage, Magma and GAP.
    Caret,
    /// `3*2**(m-4)`.
    Python,
    /// `3 \cdot 2^{m-4}`.
    Latex,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Signed,
    Product,
    Power,
    Atom,
}

impl Expr {
    /// The expression without spaces around signs, so that it is one cell in a spaced row.
    pub(crate) fn written(&self, syntax: Syntax) -> String {
        match &self.node {
            Node::Number(value) => to_signed_decimal(value),
            Node::Variable(name) => name.clone(),
            Node::Negation(inner) => format!("-{}", inner.operand(syntax, Binding::Product)),
            Node::Sum(terms) => {
                let mut text = String::new();
                for term in terms {
                    let term = term.operand(syntax, Binding::Signed);
                    if !text.is_empty() && !term.starts_with('-') {
                        text.push('+');
                    }
                    text.push_str(&term);
                }
                text
            }
            Node::Product(factors) => factors
                .iter()
                .map(|factor| factor.operand(syntax, Binding::Product))
                .join(if syntax == Syntax::Latex { " \\cdot " } else { "*" }),
            Node::Power(base, exponent) => {
                let base = base.operand(syntax, Binding::Atom);
                match syntax {
                    Syntax::Caret => format!("{base}^{}", exponent.operand(syntax, Binding::Atom)),
                    Syntax::Python => {
                        format!("{base}**{}", exponent.operand(syntax, Binding::Atom))
                    }
                    Syntax::Latex => format!("{base}^{{{}}}", exponent.written(syntax)),
                }
            }
        }
    }

    fn operand(&self, syntax: Syntax, needed: Binding) -> String {
        let binding = match &self.node {
            Node::Sum(_) => Binding::Sum,
            Node::Negation(_) => Binding::Signed,
            Node::Number(value) if value.is_negative() => Binding::Signed,
            Node::Product(_) => Binding::Product,
            Node::Power(..) => Binding::Power,
            Node::Number(_) | Node::Variable(_) => Binding::Atom,
        };
        let text = self.written(syntax);
        if binding < needed { format!("({text})") } else { text }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written(Syntax::Caret))
    }
}
