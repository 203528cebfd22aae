//! The minimum Lee or Euclidean distance of a long code with few syndromes.
//!
//! In both metrics, a word of weight d is the difference of two vectors of weight at most ⌈d/2⌉
//! with one syndrome: halve each entry, and deal out the odd ones. So vectors are listed by weight,
//! and each is held against the earlier ones with its syndrome.

use foldhash::HashMap;
use itertools::Itertools;

use super::metric::Metric;
use crate::matrix::Dense;
use crate::progress;
use crate::ring::Ring;

/// The most memory for syndromes, which also keeps the search to a second or two.
const MAX_BYTES: u64 = 128 << 20;

/// The least weight of a non-zero word, which must exist and weigh at least `floor`.
/// `None` if the search passes its limit.
pub(super) fn shortest_word<R: Ring>(checks: &Dense<R>, metric: Metric, floor: u64) -> Option<u64> {
    let (ring, zero) = (&checks.ring, vec![R::Element::default(); checks.rows()]);
    let steps = MAX_BYTES / (64 + checks.rows() as u64 * ring.element_bytes());
    let mut search = Search {
        columns: checks.transpose().ok()?,
        latest: [(zero.clone(), ZERO)].into_iter().collect(),
        vectors: Vectors {
            metric,
            half: 1 << (ring.exponent() - 1).min(40),
            nodes: vec![Node::default()],
            shortest: u64::MAX,
            steps,
            budget: steps,
        },
        floor,
    };
    for weight in 1.. {
        // The lighter vectors have found every word of less than this weight.
        search.floor = search.floor.max(2 * weight - 1);
        if search.vectors.shortest <= search.floor {
            break;
        }
        search.vectors.spend()?;
        search.extend(&zero, ZERO, 0, weight)?;
    }
    Some(search.vectors.shortest)
}

struct Search<R: Ring> {
    /// Column j of H is row j here.
    columns: Dense<R>,
    /// The last vector with each syndrome.
    latest: HashMap<Vec<R::Element>, u32>,
    vectors: Vectors,
    floor: u64,
}

impl<R: Ring> Search<R> {
    /// Spends the weight that is `left` on the coordinates from `first` on, in every way.
    fn extend(
        &mut self,
        syndrome: &[R::Element],
        prefix: u32,
        first: usize,
        left: u64,
    ) -> Option<()> {
        let (ring, Vectors { metric, half, .. }) = (self.columns.ring.clone(), &self.vectors);
        let (metric, half) = (*metric, *half);
        let largest = half.min(if metric == Metric::Lee { left } else { left.isqrt() });
        for (j, size, sign) in
            itertools::iproduct!(first..self.columns.rows(), 1..=largest, [1, -1])
        {
            if self.vectors.shortest <= self.floor {
                break;
            }
            if size == half && sign < 0 {
                continue;
            }
            let vector = self.vectors.push(prefix, j, sign * size as i32)?;
            let factor = if sign < 0 { ring.small(size) } else { ring.negate(&ring.small(size)) };
            let mut next = syndrome.to_vec();
            ring.subtract_multiple(&mut next, &factor, self.columns.row(j));
            if metric.weight(size) < left {
                self.extend(&next, vector, j + 1, left - metric.weight(size))?;
            } else if let Some(other) = self.latest.insert(next, vector) {
                self.vectors.meet(vector, other)?;
            }
        }
        Some(())
    }
}

/// The index of the zero vector.
const ZERO: u32 = 0;

/// A vector, as an earlier one with one more entry.
#[derive(Clone, Copy, Default)]
struct Node {
    prefix: u32,
    coordinate: u32,
    value: i32,
    /// The vector before it with the same syndrome.
    twin: Option<u32>,
}

/// The vectors so far, and the lightest difference of two with one syndrome.
struct Vectors {
    metric: Metric,
    /// The largest Lee weight of one entry, whose negative is itself.
    half: u64,
    nodes: Vec<Node>,
    shortest: u64,
    steps: u64,
    budget: u64,
}

impl Vectors {
    fn spend(&mut self) -> Option<()> {
        self.budget = self.budget.checked_sub(1)?;
        if self.budget.is_multiple_of(1 << 10) {
            let done = self.steps - self.budget;
            progress::report("listing light vectors", done as usize, self.steps as usize);
        }
        Some(())
    }

    fn push(&mut self, prefix: u32, coordinate: usize, value: i32) -> Option<u32> {
        self.spend()?;
        self.nodes.push(Node { prefix, coordinate: coordinate as u32, value, twin: None });
        Some(self.nodes.len() as u32 - 1)
    }

    /// Holds `vector` against `other` and the earlier vectors with their syndrome.
    fn meet(&mut self, vector: u32, other: u32) -> Option<()> {
        let mut twin = Some(other);
        while let Some(other) = twin {
            self.shortest = self.shortest.min(self.distance(vector, other));
            twin = self.nodes[other as usize].twin;
            if twin.is_some() && self.metric == Metric::Euclidean {
                self.spend()?;
            }
        }
        // Lee weights obey the triangle inequality, so the first of a syndrome is the one to meet.
        let first = self.nodes[other as usize].twin.filter(|_| self.metric == Metric::Lee);
        self.nodes[vector as usize].twin = first.or(Some(other));
        Some(())
    }

    fn distance(&self, first: u32, second: u32) -> u64 {
        let entries = |last: u32| {
            let node = |index: u32| (index != ZERO).then(|| self.nodes[index as usize]);
            std::iter::successors(node(last), move |later| node(later.prefix))
        };
        (entries(first).merge_join_by(entries(second), |a, b| b.coordinate.cmp(&a.coordinate)))
            .map(|pair| {
                let (a, b) = pair.or_default();
                let size = u64::from(a.value.abs_diff(b.value));
                self.metric.weight(size.min(2 * self.half - size))
            })
            .sum()
    }
}
