//! The search in a group, split into independent parts.
//!
//! The cyclic subgroups of order 2^e ≥ 4 form a forest: ⟨y⟩ is a child of ⟨2y⟩, at level e. The
//! syndromes ±y, …, ±t·y of a column lie in ⟨y⟩ and its first k ancestors, so columns in different
//! trees never collide. Choose the generators so that twice each is its parent's. Up to sign, the
//! generators of a node are then 3^i times the chosen one, for i modulo 2^(e−2), and multiplying by
//! 2^j·3^l goes up j nodes and adds l to i. So the problem depends on the shape of the tree alone.

use std::cmp::Reverse;
use std::iter::successors;

use itertools::Itertools;

use super::MAX_REDUNDANCY;
use super::group::Group;
use super::packing::Packing;

/// The level of a root.
const ROOT: u8 = 2;
/// Symmetries are kept while their tables have at most this many entries in all.
const SYMMETRY_ENTRIES: usize = 1 << 20;

/// The l below 2^30 with 3^l = ±`odd` modulo 2^32.
pub(super) fn logarithm(odd: u32) -> u32 {
    // The powers of 3 are 1 or 3 modulo 8. For i ≥ 1, 3^(2^i) changes bit i + 2 and none below.
    let target = if odd & 4 == 0 { odd } else { odd.wrapping_neg() };
    let (mut logarithm, mut power, mut factor) = (target >> 1 & 1, target & 3, 3u32);
    for i in 1..30 {
        factor = factor.wrapping_mul(factor);
        if (power ^ target) >> (i + 2) & 1 == 1 {
            (logarithm, power) = (logarithm | 1 << i, power.wrapping_mul(factor));
        }
    }
    logarithm
}

/// The factors 1, …, t.
pub(super) struct Factors {
    /// Entry j has the l for which 2^j·3^l is a factor, up to sign.
    logarithms: Vec<Vec<usize>>,
}

impl Factors {
    pub(super) fn new(t: u32) -> Self {
        let with_valuation =
            |j: u32| (1..=t >> j).step_by(2).map(|odd| logarithm(odd) as usize).collect();
        Self { logarithms: (0..=t.ilog2()).map(with_valuation).collect() }
    }

    /// The logarithms of the odd parts of the factors with this valuation.
    pub(super) fn with_valuation(&self, j: u32) -> &[usize] {
        &self.logarithms[j as usize]
    }

    /// k + 2, the least level of a column.
    pub(super) fn least_level(&self) -> u8 {
        self.logarithms.len() as u8 + 1
    }
}

/// A tree up to isomorphism.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Shape {
    /// The levels of the nodes in preorder, with the children of each node sorted.
    levels: Vec<u8>,
    /// Columns come from this level and deeper ones.
    least: u8,
}

/// One tree of a group.
pub(super) struct Component {
    pub(super) shape: Shape,
    /// The generator of each node.
    pub(super) generators: Vec<u32>,
}

impl Component {
    /// The trees of a group, without the branches that hold no column.
    pub(super) fn all(group: &Group, factors: &Factors) -> Vec<Self> {
        let of_order_four = group.columns(1).filter(|&x| group.multiple(x, 4) == 0);
        of_order_four.filter_map(|x| Self::grow(group, x, ROOT, factors.least_level())).collect()
    }

    fn grow(group: &Group, generator: u32, level: u8, least: u8) -> Option<Self> {
        // Of the halves of a generator, y and (1 + 2^level)·y span the same subgroup.
        let halves = group.halves(generator).into_iter();
        let children = (halves.filter(|&half| half < group.multiple(half, 1 + (1 << level))))
            .filter_map(|half| Self::grow(group, half, level + 1, least))
            .sorted_by(|a, b| b.shape.levels.cmp(&a.shape.levels));
        let (mut levels, mut generators) = (vec![level], vec![generator]);
        for child in children {
            levels.extend(child.shape.levels);
            generators.extend(child.generators);
        }
        (level >= least || levels.len() > 1)
            .then_some(Self { shape: Shape { levels, least }, generators })
    }
}

impl Shape {
    /// The columns of one node alone: a Cayley graph on the units modulo 2^level.
    pub(super) fn one_node(level: u8) -> Self {
        Self { levels: (ROOT..=level).collect(), least: level }
    }
}

/// The generators of a node at this level, up to sign.
fn width(level: u8) -> usize {
    1 << (level - ROOT)
}

/// A shape with its elements numbered.
pub(super) struct Tree {
    shape: Shape,
    parents: Vec<Option<usize>>,
    /// The number of each node's first element, and lastly the number of all.
    offsets: Vec<usize>,
    /// The node and the i of each possible column, with those that collide close together.
    vertices: Vec<(usize, usize)>,
}

impl Tree {
    pub(super) fn new(shape: Shape, factors: &Factors) -> Self {
        let (mut path, mut parents, mut offsets) = (Vec::new(), Vec::new(), vec![0]);
        for (node, &level) in shape.levels.iter().enumerate() {
            path.truncate(usize::from(level - ROOT));
            parents.push(path.last().copied());
            path.push(node);
            offsets.push(offsets[node] + width(level));
        }
        let mut tree = Self { shape, parents, offsets, vertices: Vec::new() };
        let elements = |node: usize| (0..width(tree.shape.levels[node])).map(move |i| (node, i));
        let mut vertices = tree.column_nodes().flat_map(elements).collect_vec();
        vertices.sort_by_cached_key(|&(node, i)| {
            let doubles = tree.ancestry(node).take(factors.logarithms.len());
            let mut doubles = doubles.map(|ancestor| tree.element(ancestor, i)).collect_vec();
            doubles.reverse();
            Reverse(doubles)
        });
        tree.vertices = vertices;
        tree
    }

    pub(super) fn vertices(&self) -> usize {
        self.vertices.len()
    }

    /// The column that a vertex is, in the component with these generators.
    pub(super) fn column(&self, group: &Group, generators: &[u32], vertex: usize) -> u32 {
        let (node, i) = self.vertices[vertex];
        group.unsigned(group.multiple(generators[node], 3u32.wrapping_pow(i as u32)))
    }

    fn column_nodes(&self) -> impl Iterator<Item = usize> {
        self.shape.levels.iter().positions(|&level| level >= self.shape.least)
    }

    /// A node, its parent, and so on.
    fn ancestry(&self, node: usize) -> impl Iterator<Item = usize> {
        successors(Some(node), |&node| self.parents[node])
    }

    fn element(&self, node: usize, i: usize) -> usize {
        self.offsets[node] + i % width(self.shape.levels[node])
    }

    /// A bound on the columns, if a node at level e holds at most `capacity(e)` of them; and for
    /// each level the most that the bound puts in one node.
    ///
    /// Counting the syndromes that fall in each node gives an integer program. Filling the deepest
    /// nodes first solves it exactly, because a column takes no more from any node than a shallower
    /// one that it displaces.
    pub(super) fn counting_bound(
        &self,
        factors: &Factors,
        capacity: impl Fn(u8) -> usize,
    ) -> (usize, Vec<usize>) {
        let levels = &self.shape.levels;
        let mut room = levels.iter().map(|&level| width(level)).collect_vec();
        let (mut total, mut most) = (0, vec![0; MAX_REDUNDANCY as usize + 1]);
        for node in self.column_nodes().sorted_by_key(|&node| Reverse(levels[node])) {
            let shares = || self.ancestry(node).zip(factors.logarithms.iter().map(Vec::len));
            let fitting = shares().map(|(ancestor, share)| room[ancestor] / share);
            let count = fitting.fold(capacity(levels[node]), usize::min);
            shares().for_each(|(ancestor, share)| room[ancestor] -= count * share);
            total += count;
            most[usize::from(levels[node])] = most[usize::from(levels[node])].max(count);
        }
        (total, most)
    }

    /// The elements that are syndromes of a vertex.
    fn syndromes(&self, factors: &Factors, vertex: usize) -> impl Iterator<Item = usize> {
        let (node, i) = self.vertices[vertex];
        (self.ancestry(node).zip(&factors.logarithms)).flat_map(move |(ancestor, logarithms)| {
            logarithms.iter().map(move |log| self.element(ancestor, i + log))
        })
    }

    /// The code that takes each column that fits, deepest first.
    pub(super) fn greedy(&self, factors: &Factors) -> Vec<usize> {
        let mut is_taken = vec![false; self.offsets[self.parents.len()]];
        let order = (0..self.vertices()).sorted_by_key(|&vertex| {
            let (node, i) = self.vertices[vertex];
            (Reverse(self.shape.levels[node]), node, i)
        });
        let fits = |&vertex: &usize| {
            let fits = self.syndromes(factors, vertex).all(|element| !is_taken[element]);
            if fits {
                self.syndromes(factors, vertex).for_each(|element| is_taken[element] = true);
            }
            fits
        };
        order.filter(fits).collect()
    }

    pub(super) fn packing(&self, factors: &Factors) -> Packing {
        let mut cliques = vec![Vec::new(); self.offsets[self.parents.len()]];
        for vertex in 0..self.vertices() {
            self.syndromes(factors, vertex).for_each(|element| cliques[element].push(vertex));
        }
        Packing { vertices: self.vertices(), cliques, symmetries: self.symmetries() }
    }

    /// A subtree may be multiplied by a unit that its parent does not feel, and may change places
    /// with a sibling of the same shape.
    fn symmetries(&self) -> Vec<Vec<u16>> {
        let levels = &self.shape.levels;
        let mut vertex_of = vec![0; self.offsets[levels.len()]];
        for (vertex, &(node, i)) in self.vertices.iter().enumerate() {
            vertex_of[self.element(node, i)] = vertex as u16;
        }
        let table = |image: &dyn Fn(usize, usize) -> usize| {
            self.vertices.iter().map(|&(node, i)| vertex_of[image(node, i)]).collect_vec()
        };
        let mut symmetries = Vec::new();
        for top in (1..levels.len()).sorted_by_key(|&node| levels[node]) {
            if symmetries.len() * self.vertices() > SYMMETRY_ENTRIES {
                break;
            }
            let size = 1 + levels[top + 1..].iter().take_while(|&&e| e > levels[top]).count();
            let (own, next) = (top..top + size, top + size..top + 2 * size);
            let turn = |node: usize| if own.contains(&node) { width(levels[top]) / 2 } else { 0 };
            symmetries.push(table(&|node, i| self.element(node, i + turn(node))));
            // Siblings are sorted, so the next one cannot have this shape and more.
            if levels.get(next.clone()) == Some(&levels[own.clone()]) {
                symmetries.push(table(&|node, i| match node {
                    _ if own.contains(&node) => self.element(node + size, i),
                    _ if next.contains(&node) => self.element(node - size, i),
                    _ => self.element(node, i),
                }));
            }
        }
        symmetries
    }
}
