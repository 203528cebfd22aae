//! The plane lattice { (a, b) : a·x + b·y = 0 } of two columns, and its points in a box.
//!
//! Euclid's algorithm on the basis (0, β), (α, c) walks along the lattice's relative minima: the
//! points that no other beats in both |a| and |b|. Along that chain |a| grows, b shrinks, and any
//! two neighbours are a basis. This is Gauss reduction for every box-shaped norm at once.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::matrix::Dense;
use crate::ring::{Ring, descend, divide, signed_product};

/// A point (a, b) of the plane.
type Pair = [BigInt; 2];

/// Slack for the rounding in bit counts, so that a leap never passes the point that is sought.
const MARGIN_BITS: u64 = 8;
/// A shorter way is cheaper step by step.
const MIN_LEAP_BITS: u64 = MARGIN_BITS + 4;

/// A column, with what dividing by it takes.
#[derive(Clone, Debug)]
pub(crate) struct Column<R: Ring> {
    pub(super) entries: Vec<R::Element>,
    /// The least valuation of an entry: the column has order 2^(m − valuation).
    pub(super) valuation: u32,
    /// A row with that valuation and its normalizing unit; `None` for a zero column.
    pivot: Option<(usize, R::Element)>,
}

impl<R: Ring> Column<R> {
    pub(crate) fn new(ring: &R, entries: Vec<R::Element>) -> Self {
        let valuation = ring.least_valuation(&entries);
        let row = entries
            .iter()
            .position(|entry| !ring.is_zero(entry) && ring.valuation(entry) == valuation);
        Self {
            pivot: row.map(|row| (row, ring.normalizing_unit(&entries[row]))),
            entries,
            valuation,
        }
    }

    /// Column j of `matrix`.
    pub(crate) fn of(matrix: &Dense<R>, j: usize) -> Self {
        Self::new(&matrix.ring, (0..matrix.rows()).map(|i| matrix.row(i)[j].clone()).collect())
    }

    /// Writes the multiple whose pivot is a power of two, divided by that power.
    pub(super) fn write_scaled(&self, ring: &R, target: &mut [R::Element]) {
        let Some((_, unit)) = &self.pivot else { return };
        for (scaled, entry) in target.iter_mut().zip(&self.entries) {
            *scaled = ring.shift_right(&ring.multiply(entry, unit), self.valuation);
        }
    }

    /// The only b, up to the column's order, for which b·column could be `target`.
    pub(super) fn quotient(&self, ring: &R, target: &[R::Element]) -> R::Element {
        let Some((row, unit)) = &self.pivot else { return R::Element::default() };
        ring.shift_right(&ring.multiply(&target[*row], unit), self.valuation)
    }
}

/// Two neighbours in the chain, with `earlier`'s b above `later`'s, and both at least 0.
pub(crate) struct Plane {
    earlier: Pair,
    later: Pair,
}

impl Plane {
    pub(crate) fn new<R: Ring>(ring: &R, x: &Column<R>, y: &Column<R>) -> Self {
        Self::of_entries(ring, &x.entries, y)
    }

    /// As [`Self::new`], which divides by y alone.
    pub(super) fn of_entries<R: Ring>(ring: &R, x: &[R::Element], y: &Column<R>) -> Self {
        let m = ring.exponent();
        // First the least multiple of x that y can cancel in its pivot row, then in all rows.
        let first = y
            .pivot
            .as_ref()
            .map_or(0, |(row, _)| y.valuation.saturating_sub(ring.valuation(&x[*row])));
        let mut rest: Vec<R::Element> =
            x.iter().map(|entry| ring.shift_left(entry, first)).collect();
        let factor = y.quotient(ring, &rest);
        for (row, (entry, other)) in rest.iter_mut().zip(&y.entries).enumerate() {
            let is_pivot = y.pivot.as_ref().is_some_and(|pivot| pivot.0 == row);
            *entry = if is_pivot {
                R::Element::default()
            } else {
                ring.subtract(entry, &ring.multiply(&factor, other))
            };
        }
        let second = m - ring.least_valuation(&rest);
        let c = ring.shift_left(&ring.negate(&factor), m.min(second + y.valuation));
        Self {
            earlier: [BigInt::ZERO, BigInt::one() << (m - y.valuation)],
            later: [
                BigInt::one() << (first + second),
                ring.lift(&ring.shift_right(&c, y.valuation)).into(),
            ],
        }
    }

    /// The b with (a, b) in the lattice, as one of them and their period, if there are any.
    pub(crate) fn line(&self, a: &BigInt) -> Option<(BigInt, BigInt)> {
        let ([_, beta], [alpha, c]) = (&self.earlier, &self.later);
        // Both α and β are powers of two.
        let shift = alpha.bits() - 1;
        a.trailing_zeros()
            .is_none_or(|zeros| zeros >= shift)
            .then(|| (((a >> shift) * c) & (beta - 1u8), beta.clone()))
    }

    /// A non-zero point that is shortest in the maximum norm.
    pub(super) fn shortest(mut self) -> Pair {
        self.leap((self.earlier[1].bits() + self.later[0].bits()) / 2);
        while self.later[0].magnitude() < self.later[1].magnitude() {
            self.step();
        }
        std::cmp::min_by_key(self.later, self.earlier, |point| point[0].abs().max(point[1].abs()))
    }

    /// At most four points of the box |a| ≤ `width`, |b| ≤ `height`, none of them zero. If the box
    /// has a non-zero point, or one off the axes, or one off the axes with b odd, these include one.
    ///
    /// They are u, v and u ± v for a basis in the box, or u alone if the box holds only multiples
    /// of u. docs/mathematics/criterion.md has the argument.
    pub(crate) fn points_in_box(mut self, width: &BigInt, height: &BigInt) -> Vec<Pair> {
        let is_inside = |[a, b]: &Pair| {
            a.magnitude() <= width.magnitude() && b.magnitude() <= height.magnitude()
        };
        // Neighbours have determinant αβ, so by the time b is below αβ/width, a has left the box.
        let past_width =
            (self.earlier[1].bits() + self.later[0].bits()).saturating_sub(width.bits());
        self.leap(height.bits().max(past_width));
        while self.later[1] > *height && self.later[0].magnitude() <= width.magnitude() {
            self.step();
        }
        let Self { earlier: mut v, later: u } = self;
        if v[1] > *height && is_inside(&u) && !u[1].is_zero() {
            v = minus_multiple(&v, &(&v[1] - height).div_ceil(&u[1]), &u);
        }
        let combinations = (is_inside(&u) && is_inside(&v))
            .then(|| [1, -1].map(|sign| minus_multiple(&v, &sign.into(), &u)));
        [u, v].into_iter().chain(combinations.into_iter().flatten()).filter(is_inside).collect()
    }

    fn step(&mut self) {
        let next =
            minus_multiple(&self.earlier, &divide(&self.earlier[1], &self.later[1]).0, &self.later);
        self.earlier = std::mem::replace(&mut self.later, next);
    }

    /// Takes the first steps at once, while b keeps more than `floor` bits.
    fn leap(&mut self, floor: u64) {
        if self.later[1].bits() > floor + MIN_LEAP_BITS {
            let remainders = [&self.earlier, &self.later].map(|point| point[1].magnitude());
            let shift = self.later[0].bits() - 1;
            [self.earlier, self.later] =
                descend(remainders, floor + MARGIN_BITS).map(|[a, b]| [a << shift, b]);
        }
    }
}

fn minus_multiple(point: &Pair, factor: &BigInt, other: &Pair) -> Pair {
    [0, 1].map(|j| &point[j] - signed_product(factor, &other[j]))
}
