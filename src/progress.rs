//! Watching a long job from another thread. The library itself never prints.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

thread_local! {
    static WATCHER: RefCell<Option<Progress>> = const { RefCell::new(None) };
}

/// A handle on a running job. Clones share it, so one thread can work while another looks.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    stage: Mutex<(String, f64)>,
    interrupted: AtomicBool,
}

impl Progress {
    /// A handle that has seen no work yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs `job` on this thread; the library calls that it makes report to this handle.
    pub fn watch<T>(&self, job: impl FnOnce() -> T) -> T {
        struct Restore(Option<Progress>);
        impl Drop for Restore {
            fn drop(&mut self) {
                WATCHER.set(self.0.take());
            }
        }
        let _outer = Restore(WATCHER.replace(Some(self.clone())));
        job()
    }

    /// What the job is doing, and the part of that which is done, from 0 to 1.
    pub fn stage(&self) -> (String, f64) {
        self.0.stage.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Asks a search to stop and return its best result so far. Other jobs run to their end.
    pub fn interrupt(&self) {
        self.0.interrupted.store(true, Ordering::Relaxed);
    }

    pub(crate) fn is_interrupted(&self) -> bool {
        self.0.interrupted.load(Ordering::Relaxed)
    }

    /// The handle that watches this thread, to be handed to worker threads.
    pub(crate) fn current() -> Option<Self> {
        WATCHER.with_borrow(Clone::clone)
    }

    pub(crate) fn set(&self, stage: &str, fraction: f64) {
        let mut shared = self.0.stage.lock().unwrap_or_else(PoisonError::into_inner);
        stage.clone_into(&mut shared.0);
        shared.1 = fraction;
    }
}

/// Tells whoever watches this thread that `done` of `total` steps of `stage` are done.
pub(crate) fn report(stage: &str, done: usize, total: usize) {
    WATCHER.with_borrow(|watcher| {
        if let Some(progress) = watcher {
            progress.set(stage, done as f64 / total.max(1) as f64);
        }
    });
}
