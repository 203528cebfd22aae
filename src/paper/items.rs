//! The list of the paper's items.

use super::claim::PaperClaim;
use super::printed::{EXAMPLE_11, EXAMPLE_12, EXAMPLE_18, EXAMPLE_19, TABLE_COLUMNS, TABLES};
use super::{Algorithm, Theorem, decoding, examples, families, spheres, sufficiency};
use crate::error::{Error, Result};
use crate::proof::{BuiltInTheorem, CoqTheorem, theorems};

/// An example, table, algorithm or result of the paper, recomputed.
///
/// ```
/// use crosscode::PaperItem;
///
/// let table = PaperItem::compute("table-2")?;
/// let wrong = table.claims.iter().find(|claim| !claim.agrees).unwrap();
/// assert_eq!((wrong.printed.as_str(), wrong.computed.as_str()), ("79", "78"));
/// # Ok::<(), crosscode::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PaperItem {
    /// Such as `example-18`, by the number that the paper prints.
    pub id: &'static str,
    /// What it is about.
    pub title: &'static str,
    /// What it says, beside what is computed.
    pub claims: Vec<PaperClaim>,
    /// The statements of `theorems/` that bear on it, each checked afresh.
    pub theorems: Vec<BuiltInTheorem>,
    /// What is proved about it in Coq, and not by the kernel.
    pub coq: Vec<CoqTheorem>,
}

/// The claims of a table, laid out as in the paper.
pub(crate) struct Grid<'a> {
    pub(crate) header: Vec<&'static str>,
    /// 2^m, and a claim for each further column.
    pub(crate) rows: Vec<(u32, &'a [PaperClaim])>,
}

type Entry = (&'static str, &'static str, fn() -> Result<Vec<PaperClaim>>);

const ITEMS: &[Entry] = &[
    ("theorem-1", "Lee codes are cross codes", spheres::theorem_1),
    ("example-2", "a cross code larger than any Lee code, in Z8^2", examples::example_2),
    ("definition-3", "the cross distance", spheres::definition_3),
    ("theorem-4", "cross spheres", spheres::theorem_4),
    ("after-theorem-4", "the minimum cross distance as a criterion", spheres::after_theorem_4),
    ("lemma-5", "the volume of a cross", spheres::lemma_5),
    ("theorem-6", "the sphere-packing bound", spheres::theorem_6),
    ("table-1", "sphere-packing bounds for n = 2, t = 2", || examples::table(&TABLES[0])),
    ("table-2", "sphere-packing bounds for n = 2, t = 3", || examples::table(&TABLES[1])),
    ("table-3", "sphere-packing bounds for n = 3, t = 2", || examples::table(&TABLES[2])),
    ("table-4", "sphere-packing bounds for n = 3, t = 3", || examples::table(&TABLES[3])),
    ("table-5", "sphere-packing bounds for n = 4, t = 2", || examples::table(&TABLES[4])),
    ("proposition-7", "perfect codes", spheres::proposition_7),
    ("theorem-8", "conditions for length 2", || sufficiency::claims(Theorem::Eight)),
    ("before-corollary-9", "the choice of the first row", families::before_corollary_9),
    ("corollary-9", "a code of length 2", families::corollary_9),
    ("remark-10", "Corollary 9 in the Lee metric", families::remark_10),
    ("example-11", "Corollary 9 for t = 3", || examples::codes(&EXAMPLE_11)),
    ("example-12", "Corollary 9 for t = 7", || examples::codes(&EXAMPLE_12)),
    ("theorem-13", "how far Corollary 9 is from the linear bound", families::theorem_13),
    ("theorem-14", "codes of length 2 for t = 2 and 3", families::theorem_14),
    ("theorem-15", "how far Theorem 14 is from the linear bound", families::theorem_15),
    ("theorem-16", "conditions for length 3", || sufficiency::claims(Theorem::Sixteen)),
    ("corollary-17", "a code of length 3", families::corollary_17),
    ("example-18", "Corollary 17 for t = 3", || examples::codes(&EXAMPLE_18)),
    ("example-19", "Corollary 17 for t = 7", || examples::codes(&EXAMPLE_19)),
    ("lemma-20", "the syndrome of a cross error", families::lemma_20),
    ("algorithm-1", "decoding Corollary 9", || decoding::claims(Algorithm::One)),
    ("example-21", "Algorithm 1 on one word", examples::example_21),
    ("algorithm-2", "decoding Theorem 14", || decoding::claims(Algorithm::Two)),
    ("algorithm-3", "decoding Corollary 17", || decoding::claims(Algorithm::Three)),
];

/// The labels in the paper's source, and the tables' Roman numerals.
const OTHER_NAMES: &[(&str, &str)] = &[
    ("theorem-18", "theorem-8"),
    ("thm18", "theorem-8"),
    ("theorem-24", "theorem-16"),
    ("thm24", "theorem-16"),
    ("cor3", "theorem-6"),
    ("cor5", "corollary-9"),
    ("thm9", "theorem-14"),
    ("cor12", "corollary-17"),
    ("cor9", "corollary-9"),
    ("thm14", "theorem-14"),
    ("cor17", "corollary-17"),
    ("table-i", "table-1"),
    ("table-ii", "table-2"),
    ("table-iii", "table-3"),
    ("table-iv", "table-4"),
    ("table-v", "table-5"),
];

impl PaperItem {
    /// Every id, in the paper's order.
    pub fn ids() -> impl Iterator<Item = &'static str> {
        ITEMS.iter().map(|(id, ..)| *id)
    }

    /// Recomputes one item. `Table II` and source labels such as `thm18` are understood too.
    ///
    /// # Errors
    /// The paper has no such item.
    pub fn compute(name: &str) -> Result<Self> {
        let wanted = name.trim().to_lowercase().replace([' ', '_'], "-");
        let wanted = OTHER_NAMES
            .iter()
            .find(|(other, _)| *other == wanted)
            .map_or(wanted.as_str(), |(_, id)| id);
        let Some(&(id, title, claims)) = ITEMS.iter().find(|(id, ..)| *id == wanted) else {
            let ids = Self::ids().collect::<Vec<_>>().join(", ");
            return Err(Error::invalid(format!("the paper has no item `{name}`; it has {ids}")));
        };
        // The file that is named after Theorem 4 is about the sentence that follows it.
        let theorems = match id {
            "theorem-4" => Vec::new(),
            "after-theorem-4" => theorems("theorem-4"),
            _ => theorems(id),
        };
        Ok(Self { id, title, claims: claims()?, theorems, coq: CoqTheorem::of(id) })
    }

    /// `None` unless the item is a table.
    pub(crate) fn grid(&self) -> Option<Grid<'_>> {
        let number: usize = self.id.strip_prefix("table-")?.parse().ok()?;
        let orders = TABLES.get(number.checked_sub(1)?)?.rows.map(|(order, _)| order);
        Some(Grid {
            header: ["2^m"].into_iter().chain(TABLE_COLUMNS).collect(),
            rows: orders.into_iter().zip(self.claims.chunks(TABLE_COLUMNS.len())).collect(),
        })
    }

    /// Whether everything that is printed agrees with what is computed.
    pub fn agrees(&self) -> bool {
        self.claims.iter().all(|claim| claim.agrees)
    }
}
