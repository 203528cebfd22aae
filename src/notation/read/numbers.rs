//! Plain numbers, of which a file may have millions.

use num_bigint::BigUint;

use crate::symbolic::{Cell, Spaces};

/// The common case, without building an expression: digits that no operator follows.
/// Returns the text after them too. Sets `is_padded` if they start with a needless zero.
#[inline(always)]
pub(super) fn plain_number<'a>(
    text: &'a [u8],
    spaces: Spaces,
    is_padded: &mut bool,
) -> Option<(Cell, &'a [u8])> {
    let digits = text.strip_prefix(b"-").unwrap_or(text);
    let (mut rest, mut value) = (digits, 0u64);
    while let [digit @ b'0'..=b'9', after @ ..] = rest {
        (rest, value) = (after, value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')));
    }
    let largest = b"18446744073709551615";
    let length = digits.len() - rest.len();
    let fits =
        length < largest.len() || (length == largest.len() && digits[..length] <= largest[..]);
    *is_padded |= (length > 1) & (digits.first() == Some(&b'0'));
    let cell = if digits.len() < text.len() { Cell::Minus(value) } else { Cell::Plus(value) };
    (length > 0 && fits && ends_entry(rest, spaces)).then_some((cell, rest))
}

/// The same for digits that do not fit a word.
pub(super) fn long_number(text: &str, spaces: Spaces) -> Option<(BigUint, &str)> {
    let (digits, rest) =
        text.split_at(text.bytes().take(1000).take_while(u8::is_ascii_digit).count());
    if digits.starts_with('0') || !ends_entry(rest.as_bytes(), spaces) {
        return None;
    }
    let value = digits.parse::<u128>().map(BigUint::from).or_else(|_| digits.parse());
    Some((value.ok()?, rest))
}

/// Whether no operator can follow the digits before `rest`.
#[inline(always)]
fn ends_entry(rest: &[u8], spaces: Spaces) -> bool {
    matches!(
        (rest, spaces),
        ([b',' | b';' | b']', ..], _)
            | (
                [b'\n' | b'\r' | b'\t', ..]
                    | [b' ', b'0'..=b'9', ..]
                    | [b' ', b'-', b'0'..=b'9', ..],
                Spaces::Separate
            )
    )
}
