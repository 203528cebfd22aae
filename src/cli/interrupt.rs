//! Ctrl-C: the first one stops a search, and none leaves a temporary file behind.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use super::terminal;
use crate::Progress;

/// What Ctrl-C must see to.
pub struct Duties {
    search: Option<Progress>,
    /// A file that is half written.
    pub draft: Option<PathBuf>,
}

static DUTIES: Mutex<Duties> = Mutex::new(Duties { search: None, draft: None });

/// Ctrl-C waits while these are held.
pub fn duties() -> MutexGuard<'static, Duties> {
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| {
        if let Err(error) = ctrlc::set_handler(handle) {
            terminal::complain("warning", format!("Ctrl-C will end the program at once: {error}"));
        }
    });
    DUTIES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn handle() {
    let mut duties = duties();
    if let Some(search) = duties.search.take() {
        return search.interrupt();
    }
    duties.remove_draft();
    std::process::exit(130);
}

impl Duties {
    /// If it cannot be removed, there is nothing more to try.
    fn remove_draft(&self) {
        let _ = self.draft.as_ref().map(std::fs::remove_file);
    }
}

/// For a sudden exit, on a thread that may hold the duties itself.
pub fn remove_draft() {
    DUTIES.try_lock().iter().for_each(|duties| duties.remove_draft());
}

/// A handle that the first Ctrl-C interrupts. A second one ends the program.
pub fn interruptible() -> Progress {
    duties().search.insert(Progress::new()).clone()
}
