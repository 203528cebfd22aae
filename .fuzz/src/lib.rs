//! What the targets share.

use crosscode::Error;

/// The command cuts an excerpt out of the text at the place of an error.
pub fn assert_points_into(text: &str, error: &Error) {
    if let Some(span) = error.span() {
        assert!(text.get(span.clone()).is_some(), "{span:?} is no part of the text: {error}");
    }
}
