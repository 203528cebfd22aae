//! Files that are never left half written.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::error::{Error, Result};

/// Writes a file whole or not at all. It needs the feature `cli`.
///
/// # Errors
/// The file cannot be written, or is read-only. Also those of `write`.
pub fn write_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    write_by_draft(path, |name| File::create_new(name), write)
}

/// `create` makes the draft that takes the file's place at the end.
pub(crate) fn write_by_draft(
    path: &Path,
    create: impl FnMut(&Path) -> io::Result<File>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let attempt = || -> io::Result<()> {
        // Follow a link, and keep the mode of a file that is replaced.
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        let existing = target.metadata().ok();
        if existing.as_ref().is_some_and(|found| !found.is_file()) {
            return write(&mut File::options().write(true).open(&target)?);
        }
        if existing.as_ref().is_some_and(|found| found.permissions().readonly()) {
            return Err(io::Error::other("it is read-only"));
        }
        // A rename would also replace a file that only its owner may write.
        existing.iter().try_for_each(|_| File::options().write(true).open(&target).map(drop))?;
        let folder = target
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        let mut draft = BufWriter::new(tempfile::Builder::new().make_in(folder, create)?);
        write(&mut draft)?;
        let draft = draft.into_inner()?;
        if let Some(found) = existing {
            draft.as_file().set_permissions(found.permissions())?;
        }
        draft.persist(&target)?;
        Ok(())
    };
    attempt().map_err(|error| Error::invalid(format!("cannot write {}: {error}", path.display())))
}
