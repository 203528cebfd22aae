//! What a name says, from the words that it is made of.

use super::text::{Text, is_in_name};
use crate::code::Role;

/// The words of `GeneratorMatCode`, `gen_matrix2` or a title, without digits.
fn words(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        text = text.trim_start_matches(|next: char| !next.is_ascii_alphabetic());
        let (capitals, rest) = text.split_while(|next| next.is_ascii_uppercase());
        let small = rest.split_while(|next| next.is_ascii_lowercase()).0;
        // In `RMatrix`, the last capital starts the next word.
        let is_prefix = capitals.len() > 1 && !small.is_empty();
        let word;
        (word, text) = text.split_at(if is_prefix {
            capitals.len() - 1
        } else {
            capitals.len() + small.len()
        });
        (!word.is_empty()).then_some(word)
    })
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

pub(super) fn has_word(text: &str, list: &str) -> bool {
    words(text).any(|word| is_among(word, list))
}

/// The role that the first telling word gives. The dual code would turn it round, or perhaps not.
fn role(text: &str, of_word: impl Fn(&str) -> Option<Role>) -> Option<Role> {
    let role = words(text).find_map(|word| match word {
        _ if is_among(word, "generator generators generating generatormatrix") => {
            Some(Role::Generator)
        }
        _ if is_among(word, "parity checks paritycheck checkmatrix") => Some(Role::ParityCheck),
        _ => of_word(word),
    });
    role.filter(|_| !has_word(text, "dual perp"))
}

pub(super) fn role_in_prose(text: &str) -> Option<Role> {
    role(text, |_| None)
}

pub(super) fn role_in_title(title: &str) -> Option<Role> {
    role(title, |word| match word {
        "G" | "Gen" | "gen" | "genmat" => Some(Role::Generator),
        "H" | "check" | "Check" => Some(Role::ParityCheck),
        _ => None,
    })
}

pub(super) fn role_in_name(name: &str) -> Option<Role> {
    role(name, |word| match word {
        _ if is_among(word, "g gen gens gm gmat gmatrix genmat genmatrix gsys gstd") => {
            Some(Role::Generator)
        }
        _ if is_among(word, "h check pcm hmat hmatrix hsys hstd") => Some(Role::ParityCheck),
        _ => None,
    })
}

/// What a call does with its arguments.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Call {
    /// `matrix(ring, rows, columns, entries)`: it leaves the entries as they are.
    Constructor,
    /// `MyMatrix(entries)`: by its name, it probably does too.
    Unfamiliar,
    /// `DiagonalMatrix(ring, entries)`.
    Diagonal,
    /// `RMatrixSpace(ring, rows, columns)`, in which entries are then put.
    Space,
    /// `transpose(matrix)`.
    Transposition,
    /// `Mod(value, modulus)`.
    Residue,
    /// `np.uint64(value)` and `UInt8[entries]`.
    Cast,
}

const CONTAINERS: &str = "matrix mat array asarray ndarray tensor vector vecsmall frame code gf";
const QUALIFIERS: &str = "r k z zz zn zmod nmod fmpz mod modular int integer ring immutable mutable \
    dense sparse domain new as data form linear from by generator parity check";
/// A function with one of these in its name makes another matrix of its argument.
const OPERATIONS: &str = "diag diagonal block circulant hankel toeplitz vandermonde companion \
    permutation identity scalar zero sparse random cyclic inverse inv adjoint adjugate dual kernel \
    ker null nullspace image echelon hermite smith howell standard systematic triangular symmetric \
    transpose transposed power exp sum product join extend extended puncture shorten sub flatten \
    reverse rotate sort gram cofactor column columns";

/// The name that `text` starts with, without the modules before it, and the text after it.
pub(super) fn split_name(text: &str) -> (&str, &str) {
    if !text.starts_with(|first: char| first.is_ascii_alphabetic()) {
        return ("", text);
    }
    let (path, rest) = text.split_while(|next| is_in_name(next) || next == '.');
    (path.rsplit('.').next().unwrap_or(path), rest)
}

pub(super) fn call(name: &str) -> Option<Call> {
    let is_made_of = |list: &str| {
        has_word(name, list)
            && words(name)
                .all(|word| [list, CONTAINERS, QUALIFIERS].iter().any(|list| is_among(word, list)))
    };
    let kind = name.trim_end_matches(|last: char| last.is_ascii_digit());
    Some(match name {
        "Mod" | "mod" | "ZmodnZObj" => Call::Residue,
        _ if is_among(kind, "int uint bigint integer float") => Call::Cast,
        "MatrixRing" | "GL" | "SL" => Call::Space,
        "sub" | "elt" | "lift" | "ChangeRing" | "DM" => Call::Constructor,
        _ if is_made_of("space algebra") => Call::Space,
        _ if is_made_of("transpose transposed mattranspose") => Call::Transposition,
        _ if is_made_of("diagonal matdiagonal") => Call::Diagonal,
        _ if is_made_of(CONTAINERS) => Call::Constructor,
        _ if has_word(name, CONTAINERS) && !has_word(name, OPERATIONS) => Call::Unfamiliar,
        _ => return None,
    })
}
