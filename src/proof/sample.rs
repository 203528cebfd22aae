//! Values of the variables at which to test a statement: mostly those where a hypothesis is tight.

use std::ops::ControlFlow;

use fastrand::Rng;
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::deadline::Deadline;
use super::kernel::{Atom, Budget, Fact, Name, Point, Polynomial, Statement, all_hold};

/// For each sweep: the largest k that is tried for its own sake, and how far to go from an anchor.
const SWEEPS: [(i32, i32); 3] = [(1, 2), (4, 8), (72, 1)];
const VALUES_PER_SWEEP: usize = 2500;
const VALUES_PER_GLANCE: usize = 24;
/// The furthest that a nonlinear hypothesis is searched for its boundary, in bits.
const MAX_ROOT_BITS: u32 = 300;
/// The work allowed for one evaluation, so that the clock is read often.
const EVALUATION_UNITS: u64 = 2_000_000;

/// A variable, and the hypotheses that can be evaluated as soon as it has a value.
struct Level {
    name: Name,
    facts: Vec<Fact>,
    is_exponent: bool,
}

pub(super) struct Sampler {
    levels: Vec<Level>,
    /// The values of k at which t passes a number that the statement mentions.
    notable_k: Vec<BigInt>,
}

/// The budget for one evaluation, unless the time is up.
fn allowance(deadline: Deadline) -> Option<Budget> {
    (!deadline.has_passed()).then_some(Budget(EVALUATION_UNITS))
}

fn mentions(polynomial: &Polynomial, name: &Name) -> bool {
    polynomial.find_variable(&|other| other == name).is_some()
}

/// A value of `name` next to which `polynomial` changes its sign.
fn root(
    polynomial: &Polynomial,
    name: &Name,
    point: &mut Point,
    deadline: Deadline,
) -> Option<BigInt> {
    let mut at = |x: &BigInt| {
        point.insert(name.clone(), x.clone());
        allowance(deadline)?.value(polynomial, point).ok()
    };
    let origin = at(&BigInt::ZERO)?;
    let degree = |atoms: &Vec<Atom>| -> usize {
        let of = |atom: &Atom| match atom {
            Atom::Variable(other) => usize::from(other == name),
            Atom::PowerOfTwo(exponent) => 2 * usize::from(mentions(exponent, name)),
        };
        atoms.iter().map(of).sum()
    };
    if polynomial.terms().keys().all(|atoms| degree(atoms) <= 1) {
        let slope = at(&1.into())? - &origin;
        return (!slope.is_zero()).then(|| (-origin).div_floor(&slope));
    }
    let mut has_crossed = |x: &BigInt| Some(at(x)?.is_negative() != origin.is_negative());
    let (mut low, mut high) = (BigInt::ZERO, BigInt::from(1));
    while !has_crossed(&high)? {
        (low, high) =
            (high.clone(), Some(high * 2u8).filter(|x| x.bits() <= MAX_ROOT_BITS.into())?);
    }
    while &high - &low > 1.into() {
        let middle = (&low + &high) / 2u8;
        if has_crossed(&middle)? { high = middle } else { low = middle }
    }
    Some(low)
}

impl Level {
    fn anchors(&self, point: &mut Point, deadline: Deadline) -> Vec<BigInt> {
        let polynomials = self.facts.iter().filter_map(|fact| fact.polynomials().pop());
        let roots =
            polynomials.filter_map(|polynomial| root(polynomial, &self.name, point, deadline));
        roots.chain([BigInt::ZERO]).sorted().dedup().collect()
    }

    fn accepts(&self, value: BigInt, point: &mut Point, deadline: Deadline) -> bool {
        point.insert(self.name.clone(), value);
        allowance(deadline)
            .is_some_and(|mut budget| all_hold(&self.facts, point, &mut budget).unwrap_or(false))
    }
}

impl Sampler {
    pub(super) fn new(statement: &Statement) -> Self {
        let mut facts = statement.hypotheses.clone();
        let has = |fact: &Fact, name: &Name| fact.polynomials().iter().any(|p| mentions(p, name));
        let entries = statement.matrix.iter().flatten().map(|entry| &entry.value);
        let numbers = facts
            .iter()
            .flat_map(Fact::polynomials)
            .chain(entries)
            .flat_map(|p| p.terms().values());
        let notable_k = numbers.map(|number| number.bits().into()).sorted().dedup().collect();
        let in_given = statement.given.iter().flat_map(|relation| relation.exponents().cloned());
        let exponents = in_given.chain(statement.signs()).collect_vec();
        // m is mostly bounded below by other variables, and free entries are best drawn below 2^m.
        let place = |name: &&Name| match &***name {
            "k" => 0,
            "t" => 1,
            "m" => 3,
            _ if facts.iter().any(|fact| has(fact, name)) => 2,
            _ => 4,
        };
        let order = statement.variables.iter().sorted_by_key(place).collect_vec();
        let mut levels = Vec::new();
        for name in order.into_iter().rev() {
            let own = facts.extract_if(.., |fact| has(fact, name)).collect();
            let is_exponent =
                **name == *"m" || (**name != *"t" && exponents.iter().any(|e| mentions(e, name)));
            levels.insert(0, Level { name: name.clone(), facts: own, is_exponent });
        }
        Self { levels, notable_k }
    }

    /// Visits the points next to the boundaries of the hypotheses, small ones first.
    pub(super) fn sweep<B>(
        &self,
        deadline: Deadline,
        visit: &mut impl FnMut(&Point) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        SWEEPS.iter().try_for_each(|&sweep| {
            self.descend(0, sweep, &mut Point::new(), &mut { VALUES_PER_SWEEP }, deadline, visit)
        })
    }

    /// Visits the first few points of [`Self::sweep`].
    pub(super) fn glance<B>(
        &self,
        deadline: Deadline,
        visit: &mut impl FnMut(&Point) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut left = VALUES_PER_GLANCE + self.levels.len();
        self.descend(0, SWEEPS[0], &mut Point::new(), &mut left, deadline, visit)
    }

    fn descend<B>(
        &self,
        depth: usize,
        (largest_k, reach): (i32, i32),
        point: &mut Point,
        left: &mut usize,
        deadline: Deadline,
        visit: &mut impl FnMut(&Point) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let Some(level) = self.levels.get(depth) else { return visit(point) };
        let mut anchors = level.anchors(point, deadline);
        if depth == 0 {
            anchors.extend((0..largest_k).map(BigInt::from).chain(self.notable_k.iter().cloned()));
        }
        let values =
            anchors.iter().cartesian_product(-reach..=reach).map(|(anchor, step)| anchor + step);
        for value in values.sorted_by_key(|value| (value.is_negative(), value.abs())).dedup() {
            if *left > 0 && level.accepts(value, point, deadline) {
                *left -= 1;
                self.descend(depth + 1, (largest_k, reach), point, left, deadline, visit)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// A random point that meets the relations in `given`, if one turns up.
    pub(super) fn random_point(&self, random: &mut Rng, deadline: Deadline) -> Option<Point> {
        let mut point = Point::new();
        for (depth, level) in self.levels.iter().enumerate() {
            let mut anchors = level.anchors(&mut point, deadline);
            anchors.extend(self.notable_k.iter().filter(|_| depth == 0).cloned());
            let widest = match point.get("m").or(point.get("k")).and_then(ToPrimitive::to_u32) {
                Some(bits) if !level.is_exponent => bits.min(MAX_ROOT_BITS) + 1,
                _ => random.u32(2..=6),
            };
            (0..16).find(|_| {
                let bits = if random.bool() { widest } else { random.u32(0..=widest) };
                let digits = (0..bits / 32 + 1).map(|_| random.u32(..)).collect();
                let step = BigInt::from(BigUint::new(digits) >> (32 - bits % 32));
                let anchor = &anchors[random.usize(..anchors.len())];
                level.accepts(
                    if random.bool() { anchor + step } else { anchor - step },
                    &mut point,
                    deadline,
                )
            })?;
        }
        Some(point)
    }
}
