//! An exhaustive search in Z/2^r that tries one rotation of each code.
//!
//! The columns of the k + 1 largest orders fall into classes, by their multiple of order 2^(r−k). A
//! code has at most one column in a class, and multiplying it by 3 turns the circle of classes by
//! one. By the cycle lemma, some rotation has at least its share of the columns in each arc that
//! starts at class 0. That decides very loose codes, and those that leave hardly a class empty.

use super::budget::Budget;
use super::counting;
use super::cyclic::Cyclic;

/// With more classes, the search would not end.
const MAX_CLASSES: usize = 128;
/// The effort of going through one class in one node.
const CLASS_EFFORT: u64 = 5;

/// Some columns of a class. With C classes, bit 2^j + h of class c is the column with logarithm
/// c + C·h among those that number 2^j·C.
type Class = u128;

struct Circle<'a> {
    classes: usize,
    length: usize,
    /// Entry b, C + e is what bit b of a class rules out in the class that is e further on.
    conflicts: Vec<Vec<Class>>,
    is_taken: Vec<bool>,
    budget: &'a mut Budget,
}

/// Whether it is proved that Z/2^r has no code of length n, for 2t < 2^r.
pub(super) fn rules_out(redundancy: u32, t: u32, n: usize, budget: &mut Budget) -> bool {
    let (cyclic, k) = (Cyclic::new(redundancy, t), t.ilog2());
    let base = redundancy - 2 - k;
    let (classes, widths) = (1usize << base, cyclic.widths().filter(|&width| width >= base));
    // The columns of smaller orders are a code in a subgroup.
    let length = n.saturating_sub(counting::most_in_cyclic(redundancy - k - 1, t) as usize);
    if length == 0 || length > classes || classes > MAX_CLASSES || 2 << k > Class::BITS {
        return length > classes;
    }
    let (mut conflicts, mut members, mut firsts) = (vec![vec![0; 2 * classes]; 2 << k], 0, 0);
    let bit = |width: u32, h: usize| (1 << (width - base)) + h % (1 << (width - base));
    for from in widths.clone() {
        firsts |= 1 << bit(from, 0);
        for to in widths.clone() {
            let differences = cyclic.differences(from, to);
            for h in 0..1 << (from - base) {
                members |= 1 << bit(from, h);
                let row = &mut conflicts[bit(from, h)];
                for &d in &differences {
                    let (turns, e) = (d as usize >> base, d as usize % classes);
                    row[classes + e] |= 1 << bit(to, h + turns);
                    row[e] |= 1 << bit(to, h + turns + 1);
                }
            }
        }
    }
    // A whole turn of the circle takes each column of class 0 to the next of its order.
    let mut candidates = vec![members; classes];
    candidates[0] = firsts;
    !Circle { classes, length, conflicts, is_taken: vec![false; classes], budget }
        .may_extend(candidates)
}

impl Circle<'_> {
    /// False if the candidates cannot complete the code. True if they can, or the budget is over.
    fn may_extend(&mut self, mut candidates: Vec<Class>) -> bool {
        loop {
            self.budget.spend(CLASS_EFFORT * self.classes as u64);
            let class = match self.tightest_class(&candidates) {
                Ok(class) => class,
                Err(is_complete) => return is_complete,
            };
            if self.budget.is_over() {
                return true;
            }
            let mut members = std::mem::take(&mut candidates[class]);
            self.is_taken[class] = true;
            while members != 0 {
                let row = &self.conflicts[members.trailing_zeros() as usize];
                let rest = candidates.iter().zip(&row[self.classes - class..]);
                if self.may_extend(rest.map(|(free, conflicts)| free & !conflicts).collect()) {
                    return true;
                }
                members &= members - 1;
            }
            self.is_taken[class] = false;
        }
    }

    /// The class with the fewest candidates, in the arc that can spare the fewest classes. If there
    /// is no choice to make, whether each arc has its share.
    fn tightest_class(&self, candidates: &[Class]) -> Result<usize, bool> {
        let (mut taken, mut open, mut smallest) = (0, 0, (u32::MAX, 0));
        let (mut least_spare, mut choice) = (usize::MAX, Err(true));
        for (class, members) in candidates.iter().enumerate() {
            taken += usize::from(self.is_taken[class]);
            if *members != 0 {
                (open, smallest) = (open + 1, smallest.min((members.count_ones(), class)));
            }
            let share = ((class + 1) * self.length + self.classes - 1) >> self.classes.ilog2();
            let spare = (taken + open).checked_sub(share).ok_or(false)?;
            if taken < share && spare <= least_spare {
                (least_spare, choice) = (spare, Ok(smallest.1));
            }
        }
        choice
    }
}
