//! The arguments of a constructor, in any order that systems use.

use std::ops::Range;

use super::grammar::Parser;
use super::shape::List;
use super::text::{Text, is_in_name};
use super::{names, ring};
use crate::error::{Error, Result};
use crate::symbolic::{Expr, Node, Spaces};

/// What stands between the brackets of a call.
#[derive(Default)]
pub(super) struct Arguments {
    pub(super) entries: Option<List>,
    /// The numbers before the entries.
    pub(super) sizes: Vec<Expr>,
    pub(super) has_ring: bool,
    pub(super) span: Range<usize>,
}

impl<'a> Parser<'a> {
    /// The arguments of the call whose bracket starts `rest`. Their span ends before its partner.
    pub(super) fn arguments(&mut self, name: &str, rest: &'a str) -> Result<Arguments> {
        let mut found = Arguments { span: self.scanner.position..0, ..Arguments::default() };
        // Julia gives the type of the entries in braces; Macaulay2 has only braces.
        let typed = rest
            .strip_prefix('{')
            .and_then(|inside| inside.trim_start_matches(is_in_name).strip_prefix('}'));
        let rest = typed.filter(|call| call.starts_with('(')).unwrap_or(rest);
        if rest.after("{").is_some() {
            self.go_to(rest.skip_blanks());
            return Ok(Arguments { entries: self.item(false)?, ..found });
        }
        let close = self.open(rest);
        while self.scanner.peek().is_some_and(|next| next != close) {
            let starts_entries =
                self.scanner.rest().starts_with(['[', '{', '(']) || self.is_at_wrapper();
            if found.entries.is_some() || !starts_entries {
                self.scalar_argument(name, &mut found)?;
            } else if close == '>' {
                // Magma lists the rows of a code here, or gives one matrix.
                found.entries = Some(self.list(Some('>'))?.unwrapped(|only| !only.is_flat()));
                self.scanner.position -= 1;
            } else {
                let mut scalar = List::new(self.scanner.position, self.entries.len());
                scalar.cells.end += 1;
                let entries = if self.scanner.peek() == Some('(') {
                    Some(self.nested()?)
                } else {
                    self.item(false)?
                };
                found.entries = entries.or(Some(scalar));
            }
            self.scanner.skip_space();
            if !self.scanner.eat(&[',']) && close != '>' {
                break;
            }
            self.scanner.skip_space();
        }
        found.span.end = self.scanner.position;
        self.expect(close)?;
        Ok(found)
    }

    /// Takes a ring, a dimension, or an option that does not change the entries.
    fn scalar_argument(&mut self, function: &str, found: &mut Arguments) -> Result<()> {
        if self.ring_name()? {
            found.has_ring = true;
            return Ok(());
        }
        let argument = self.scanner.expression(Spaces::Ignored)?;
        self.scanner.skip_space();
        let unknown =
            || Err(Error::invalid("this argument is not understood").at(argument.span.clone()));
        match &argument.node {
            Node::Variable(name) if self.scanner.eat(&['=']) => match name.as_str() {
                "dtype" | "sparse" | "immutable" => {
                    self.scanner.take_while(|next| !matches!(next, ',' | ')'));
                }
                "ring" | "base_ring" | "domain" if self.ring_name()? => {}
                "mod" | "modulus" | "q" => {
                    self.facts.note_order(&self.scanner.expression(Spaces::Ignored)?)?
                }
                _ => return unknown(),
            },
            Node::Number(_) | Node::Power(..)
                if found.entries.is_some()
                    && names::has_word(function, "mod nmod zmod modular") =>
            {
                self.facts.note_order(&argument)?;
            }
            _ if found.entries.is_some() => return unknown(),
            Node::Variable(_) => {
                found.has_ring = true;
                self.go_to(self.scanner.rest().strip_prefix("()").unwrap_or(self.scanner.rest()));
            }
            _ => found.sizes.push(argument),
        }
        Ok(())
    }

    /// Steps over a name that is known to be a ring's, and notes the ring.
    pub(super) fn ring_name(&mut self) -> Result<bool> {
        let (name, rest) = names::split_name(self.scanner.rest().skip_blanks());
        let is_defined = self.facts.spaces.contains_key(name);
        match ring::short(self.scanner.text, self.scanner.position).filter(|_| !is_defined) {
            Some(ring) => self.scanner.position = ring.note(self.facts)?,
            None if is_defined || name == ring::NOTED => {
                self.go_to(rest.strip_prefix("()").unwrap_or(rest))
            }
            None => return Ok(false),
        }
        Ok(true)
    }
}
