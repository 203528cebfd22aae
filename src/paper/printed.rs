//! Every number and matrix as the paper prints it, right or wrong. Nothing here is computed.

use crate::code::Construction;

pub(super) type Rows = &'static [&'static [i64]];

/// One part of Example 11, 12, 18 or 19.
pub(super) struct ExampleCode {
    pub(super) m: u32,
    pub(super) h: Rows,
    pub(super) size: u64,
    pub(super) g: Rows,
}

pub(super) struct Example {
    pub(super) construction: Construction,
    pub(super) t: u32,
    pub(super) codes: &'static [ExampleCode],
}

pub(super) const EXAMPLE_11: Example = Example {
    construction: Construction::Corollary9,
    t: 3,
    codes: &[
        ExampleCode { m: 3, h: &[&[1, 1], &[0, 2]], size: 2, g: &[&[4, 4]] },
        ExampleCode { m: 4, h: &[&[2, 2], &[0, 4]], size: 8, g: &[&[4, 4], &[0, 8]] },
        ExampleCode { m: 5, h: &[&[4, 4], &[0, 8]], size: 32, g: &[&[4, 4], &[0, 8]] },
    ],
};

pub(super) const EXAMPLE_12: Example = Example {
    construction: Construction::Corollary9,
    t: 7,
    codes: &[
        ExampleCode { m: 4, h: &[&[1, 1], &[0, 2]], size: 2, g: &[&[8, 8]] },
        ExampleCode { m: 5, h: &[&[2, 2], &[0, 4]], size: 8, g: &[&[8, 8], &[0, 16]] },
    ],
};

pub(super) const EXAMPLE_18: Example = Example {
    construction: Construction::Corollary17,
    t: 3,
    codes: &[
        ExampleCode { m: 4, h: &[&[2, 2, 2], &[0, 4, -2]], size: 64, g: &[&[2, 2, 4], &[1, 5, 2]] },
        ExampleCode {
            m: 5,
            h: &[&[4, 4, 4], &[0, 8, -4]],
            size: 512,
            g: &[&[2, 2, 4], &[1, 5, 2]],
        },
    ],
};

pub(super) const EXAMPLE_19: Example = Example {
    construction: Construction::Corollary17,
    t: 7,
    codes: &[
        ExampleCode {
            m: 4,
            h: &[&[1, 1, 1], &[0, 2, -1]],
            size: 16,
            g: &[&[7, 3, 6], &[1, 5, 10]],
        },
        ExampleCode {
            m: 5,
            h: &[&[2, 2, 2], &[0, 4, -2]],
            size: 128,
            g: &[&[7, 3, 6], &[1, 5, 10]],
        },
    ],
};

pub(super) struct Example2 {
    pub(super) m: u32,
    pub(super) t: u32,
    pub(super) largest_lee_code: usize,
    pub(super) lee_code: Rows,
    pub(super) cross_code: Rows,
}

pub(super) const EXAMPLE_2: Example2 = Example2 {
    m: 3,
    t: 2,
    largest_lee_code: 4,
    lee_code: &[&[0, 0], &[1, 4], &[4, 2], &[5, 6]],
    cross_code: &[&[1, 0], &[4, 1], &[6, 6], &[0, 3], &[3, 4]],
};

/// Example 21 decodes with the second code of Example 11.
pub(super) struct Example21 {
    pub(super) received: [u32; 2],
    pub(super) syndrome: [u32; 2],
    pub(super) error: [u32; 2],
    pub(super) codeword: [u32; 2],
}

pub(super) const EXAMPLE_21: Example21 =
    Example21 { received: [12, 6], syndrome: [4, 8], error: [0, 2], codeword: [12, 4] };

pub(super) struct BoundsTable {
    pub(super) n: usize,
    pub(super) t: u32,
    /// 2^m, then the bounds in the order of [`TABLE_COLUMNS`].
    pub(super) rows: [(u32, [u32; 4]); 3],
}

pub(super) const TABLE_COLUMNS: [&str; 4] = ["C^L", "C^+", "C^L_lin", "C^+_lin"];

pub(super) const TABLES: [BoundsTable; 5] = [
    BoundsTable {
        n: 2,
        t: 2,
        rows: [(8, [4, 7, 4, 4]), (16, [19, 28, 16, 16]), (32, [78, 113, 64, 64])],
    },
    BoundsTable {
        n: 2,
        t: 3,
        rows: [(8, [2, 4, 2, 4]), (16, [10, 19, 8, 16]), (32, [40, 79, 32, 64])],
    },
    BoundsTable {
        n: 3,
        t: 2,
        rows: [(8, [20, 39, 16, 32]), (16, [163, 316, 128, 256]), (32, [1310, 2521, 1024, 2048])],
    },
    BoundsTable {
        n: 3,
        t: 3,
        rows: [(8, [8, 26, 8, 16]), (16, [65, 215, 64, 128]), (32, [520, 1724, 512, 1024])],
    },
    BoundsTable {
        n: 4,
        t: 2,
        rows: [
            (8, [99, 240, 64, 128]),
            (16, [1598, 3855, 1024, 2048]),
            (32, [25572, 61680, 16384, 32768]),
        ],
    },
];

pub(super) const LEMMA_5_VOLUME: &str = "2*n*t+1";
pub(super) const COROLLARY_9_SIZE: &str = "2^(2*(m-k)-3)";
pub(super) const THEOREM_13_FACTOR: &str = "2^(k+1)";
pub(super) const THEOREM_14_SIZE: &str = "2^(2*(m-t))";
pub(super) const THEOREM_14_GENERATOR: [[&str; 2]; 2] = [["1", "t+1"], ["16", "0"]];
/// t, m and the size of the code that G spans there, from the note after the theorem.
pub(super) const THEOREM_14_NOTE: (u32, u32, u64) = (3, 5, 32);
/// Each t with its factor.
pub(super) const THEOREM_15_FACTORS: [(u32, u64); 2] = [(2, 2), (3, 8)];
pub(super) const COROLLARY_17_LARGEST_T: &str = "2^(m-1)";
