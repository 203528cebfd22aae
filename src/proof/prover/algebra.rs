//! Division, contents and common factors of polynomials.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::proof::kernel::{Atom, Monomial, Name, Polynomial};

/// `dividend` without the atoms of `divisor`, if it has them all.
pub(super) fn monomial_quotient(dividend: &[Atom], divisor: &[Atom]) -> Option<Monomial> {
    let mut rest = dividend.to_vec();
    for atom in divisor {
        rest.remove(rest.iter().position(|other| other == atom)?);
    }
    Some(rest)
}

fn shared_atoms(left: &[Atom], right: &[Atom]) -> Monomial {
    left.iter()
        .merge_join_by(right, Ord::cmp)
        .filter_map(|pair| Some(pair.both()?.0.clone()))
        .collect()
}

fn is_power(atom: &Atom) -> bool {
    matches!(atom, Atom::PowerOfTwo(_))
}

impl Polynomial {
    pub(super) fn term(atoms: Monomial, coefficient: impl Into<BigInt>) -> Self {
        Self::from_iter([(atoms, coefficient.into())])
    }

    pub(super) fn is_zero(&self) -> bool {
        self.terms().is_empty()
    }

    pub(super) fn is_one(&self) -> bool {
        self.as_number().is_some_and(|value| value.is_one())
    }

    pub(super) fn constant(&self) -> BigInt {
        self.terms().get(&vec![]).cloned().unwrap_or_default()
    }

    pub(super) fn without_constant(&self) -> Self {
        self - Self::number(self.constant())
    }

    /// The atoms outside exponents, with repeats.
    pub(super) fn atoms(&self) -> impl Iterator<Item = &Atom> {
        self.terms().keys().flatten()
    }

    pub(super) fn contains(&self, atom: &Atom) -> bool {
        self.atoms().any(|other| other == atom)
    }

    /// The variables outside exponents.
    pub(super) fn variables(&self) -> Vec<Name> {
        let name = |atom: &Atom| match atom {
            Atom::Variable(name) => Some(name.clone()),
            Atom::PowerOfTwo(_) => None,
        };
        self.atoms().filter_map(name).sorted().dedup().collect()
    }

    /// The exponents of its powers, with repeats.
    pub(super) fn exponents(&self) -> impl Iterator<Item = &Polynomial> {
        self.atoms().filter_map(|atom| match atom {
            Atom::PowerOfTwo(exponent) => Some(exponent),
            Atom::Variable(_) => None,
        })
    }

    /// What multiplies `atom`, in the terms that have it.
    pub(super) fn cofactor(&self, atom: &Atom) -> Self {
        let divided = |(atoms, factor): (&Monomial, &BigInt)| {
            Some((monomial_quotient(atoms, std::slice::from_ref(atom))?, factor.clone()))
        };
        self.terms().iter().filter_map(divided).collect()
    }

    /// Whether its form shows it to be odd: every coefficient is even but the constant.
    pub(super) fn is_odd(&self) -> bool {
        self.constant().is_odd() && self.terms().values().filter(|c| c.is_odd()).count() == 1
    }

    /// Whether it is a positive number times powers of two.
    pub(super) fn is_modulus(&self) -> bool {
        self.terms().values().exactly_one().is_ok_and(Signed::is_positive)
            && self.atoms().all(is_power)
    }

    /// The c and the exponents e with which it is 2^c·Π 2^e.
    pub(super) fn as_powers(&self) -> Option<(u64, Vec<Polynomial>)> {
        let factor = self.terms().values().next().filter(|_| self.is_modulus())?;
        (factor.magnitude().count_ones() == 1)
            .then(|| (factor.bits() - 1, self.exponents().cloned().collect()))
    }

    /// The greatest single term that divides it, with a positive coefficient. That of 0 is 0.
    pub(super) fn content(&self) -> Self {
        let atoms = self.terms().keys().cloned().reduce(|left, right| shared_atoms(&left, &right));
        let factor = self.terms().values().fold(BigInt::ZERO, |gcd, factor| gcd.gcd(factor));
        Self::term(atoms.unwrap_or_default(), factor)
    }

    /// The part of the content that is a power of two.
    pub(super) fn power_content(&self) -> Self {
        let part = |(atoms, factor): (&Monomial, &BigInt)| {
            let powers = atoms.iter().filter(|atom| is_power(atom)).cloned().collect();
            (powers, BigInt::one() << factor.trailing_zeros().unwrap_or(0))
        };
        self.content().terms().iter().map(part).collect()
    }

    pub(super) fn primitive_part(&self) -> Self {
        self.over(&self.content()).unwrap_or_default()
    }

    /// The greatest single term that divides both.
    pub(super) fn shared_content(&self, other: &Self) -> Self {
        match (self.content().leading(), other.content().leading()) {
            (Some((left, x)), Some((right, y))) => Self::term(shared_atoms(left, right), x.gcd(y)),
            _ => self.content() + other.content(),
        }
    }

    /// The least common multiple of two moduli.
    pub(super) fn common_multiple(&self, other: &Self) -> Self {
        (self * other).over(&self.shared_content(other)).unwrap_or_default()
    }

    /// The greatest term in an order that multiplication respects.
    pub(super) fn leading(&self) -> Option<(&Monomial, &BigInt)> {
        self.terms().iter().max_by_key(|(atoms, _)| (atoms.len(), *atoms))
    }

    /// The quotient of the leading terms, rounded towards zero, unless it is zero.
    pub(super) fn leading_quotient(&self, divisor: &Self) -> Option<Self> {
        let ((atoms, factor), (divisor_atoms, divisor_factor)) =
            (self.leading()?, divisor.leading()?);
        let quotient =
            Self::term(monomial_quotient(atoms, divisor_atoms)?, factor / divisor_factor);
        (!quotient.is_zero()).then_some(quotient)
    }

    /// Long division, for as long as the leading term can be made smaller: quotient and rest.
    pub(super) fn long_division(&self, divisor: &Self) -> (Self, Self) {
        let (mut quotient, mut rest) = (Self::default(), self.clone());
        while let Some(term) = rest.leading_quotient(divisor) {
            rest = rest - divisor * &term;
            quotient = quotient + term;
        }
        (quotient, rest)
    }

    /// The exact quotient, if there is one.
    pub(super) fn over(&self, divisor: &Self) -> Option<Self> {
        let (quotient, rest) = self.long_division(divisor);
        rest.is_zero().then_some(quotient)
    }

    /// Takes from each term the nearest multiple of a single-term modulus.
    pub(super) fn modulo(&self, modulus: &Self) -> Self {
        let Some((divisor, size)) = modulus.leading() else { return self.clone() };
        let reduced = |(atoms, factor): (&Monomial, &BigInt)| {
            let is_large = factor.abs() * 2 > *size && monomial_quotient(atoms, divisor).is_some();
            let multiple = if is_large { nearest(factor, size) * size } else { BigInt::ZERO };
            (atoms.clone(), factor - multiple)
        };
        self.terms().iter().map(reduced).collect()
    }

    /// A common factor. It is the greatest where Euclid's algorithm on leading terms finds that.
    pub(super) fn common_factor(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return self + other;
        }
        let content = self.shared_content(other);
        let (mut larger, mut smaller) = (self.primitive_part(), other.primitive_part());
        for _ in 0..32 {
            let degree = |p: &Self| p.leading().map(|(atoms, _)| atoms.len());
            if degree(&larger) < degree(&smaller) {
                (larger, smaller) = (smaller, larger);
            }
            let Some((_, factor)) = smaller.leading() else { break };
            let scaled = &larger * Self::number(factor.clone());
            let Some(quotient) = scaled.leading_quotient(&smaller) else { break };
            larger = (scaled - quotient * &smaller).primitive_part();
        }
        let divides_both = self.over(&larger).is_some() && other.over(&larger).is_some();
        if divides_both { content * larger } else { content }
    }

    /// Some odd factor other than ±1.
    pub(super) fn odd_factor(&self) -> Option<Self> {
        let content = self.content();
        let number = content.terms().values().next()?;
        let primitive = self.primitive_part();
        let mut candidates =
            vec![Self::number(number >> number.trailing_zeros()?), primitive.clone()];
        for name in primitive.variables() {
            let (atom, x) = (Atom::Variable(name.clone()), Self::variable(&name));
            let cofactor = primitive.cofactor(&atom);
            candidates.push(cofactor.common_factor(&(&primitive - &cofactor * &x)));
            if cofactor.contains(&atom) {
                let small = [2, 4, 6, 8].into_iter().cartesian_product((-9..=9).step_by(2));
                candidates.extend(small.map(|(slope, offset)| &x * slope + offset));
            }
        }
        let is_unit = |p: &Self| p.as_number().is_some_and(|value| value.abs().is_one());
        candidates.into_iter().find(|odd| odd.is_odd() && !is_unit(odd) && self.over(odd).is_some())
    }

    /// The sum of the products of like coefficients.
    pub(super) fn dot(&self, other: &Self) -> BigInt {
        self.terms().iter().filter_map(|(atoms, x)| Some(x * other.terms().get(atoms)?)).sum()
    }
}

/// The integer nearest to dividend / divisor, for a positive divisor.
pub(super) fn nearest(dividend: &BigInt, divisor: &BigInt) -> BigInt {
    if divisor.is_zero() {
        return BigInt::ZERO;
    }
    (dividend * 2u8 + divisor).div_floor(&(divisor * 2u8))
}
