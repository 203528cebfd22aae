//! Watching and stopping a long job from another thread. The library itself never prints.
//!
//! A job stops by unwinding from [`report`] to the outermost [`stoppable`]. So the loops need no
//! `Result`, and no caller in between can take a stop for a limit and go on with half an answer.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use crate::error::{Error, Result};

thread_local! {
    static WATCHER: RefCell<Option<Progress>> = const { RefCell::new(None) };
    /// What the outermost running job does about an interrupt.
    static MANNER: Cell<Option<Manner>> = const { Cell::new(None) };
}

#[derive(Clone, Copy, PartialEq)]
enum Manner {
    Unwinds,
    ReturnsItsBest,
    Finishes,
}

/// What a stopped job unwinds with.
struct Stop;

/// A handle on a running job. Clones share it, so one thread can work while another looks.
///
/// ```
/// use crosscode::{ErrorKind, Matrix, Modulus, Progress};
///
/// let matrix = Matrix::from_fn(Modulus::new(32)?, 200, 200, |i, j| (i + 1) * (j + 2) % 97)?;
/// let progress = Progress::new();
/// progress.interrupt(); // usually from another thread, on a clone
/// let stopped = progress.watch(|| matrix.kernel()).unwrap_err();
/// assert_eq!(stopped.kind(), ErrorKind::Interrupted);
/// # Ok::<(), crosscode::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    stage: Mutex<(String, f64)>,
    interrupted: AtomicBool,
    /// A search has met the interrupt with its best result, on which the caller may now work.
    answered: AtomicBool,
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

    /// Lets an interrupt stop library calls that return no `Result`, such as
    /// [`Code::group_type`](crate::Code::group_type).
    ///
    /// # Errors
    /// The handle that watches this thread was interrupted.
    pub fn stoppable<T>(job: impl FnOnce() -> T) -> Result<T> {
        stoppable(|| Ok(job()))
    }

    /// What the job is doing, and the part of that which is done, from 0 to 1.
    pub fn stage(&self) -> (String, f64) {
        self.0.stage.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Stops the job within about 0.1 s, or after one product of huge numbers.
    ///
    /// A [`Search`](crate::Search) returns its best result so far, and work on that result then
    /// goes on. A search for a proof ends as unknown. Any other call that returns a `Result` fails
    /// with [`ErrorKind::Interrupted`](crate::ErrorKind::Interrupted), unless the program is built
    /// to abort on a panic.
    pub fn interrupt(&self) {
        self.0.answered.store(false, Ordering::Relaxed);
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

/// Tells whoever watches this thread that `done` of `total` steps of `stage` are done. The job
/// may stop here.
pub(crate) fn report(stage: &str, done: usize, total: usize) {
    WATCHER.with_borrow(|watcher| {
        if let Some(progress) = watcher {
            progress.set(stage, done as f64 / total.max(1) as f64);
        }
    });
    may_stop();
}

/// A point at which the job stops, if it has been interrupted.
pub(crate) fn may_stop() {
    let is_due = |progress: &Progress| {
        progress.is_interrupted() && !progress.0.answered.load(Ordering::Relaxed)
    };
    if cfg!(panic = "unwind")
        && MANNER.get() == Some(Manner::Unwinds)
        && WATCHER.with_borrow(|watcher| watcher.as_ref().is_some_and(is_due))
    {
        resume_unwind(Box::new(Stop));
    }
}

/// Runs a job that an interrupt ends with an error. It must leave nothing half changed.
pub(crate) fn stoppable<T>(job: impl FnOnce() -> Result<T>) -> Result<T> {
    in_manner(Manner::Unwinds, job)
}

/// Runs a job that looks for an interrupt itself, and then returns what it has.
pub(crate) fn self_stopping<T>(job: impl FnOnce() -> Result<T>) -> Result<T> {
    in_manner(Manner::ReturnsItsBest, job)
}

/// Runs a job whose caller has no way to say that it was stopped.
pub(crate) fn to_the_end<T>(job: impl FnOnce() -> Result<T>) -> Result<T> {
    in_manner(Manner::Finishes, job)
}

fn in_manner<T>(manner: Manner, job: impl FnOnce() -> Result<T>) -> Result<T> {
    let (mut job, mut result) = (Some(job), None);
    run(manner, &mut || result = job.take().map(|job| job()));
    result.unwrap_or_else(|| Err(Error::interrupted()))
}

fn run(manner: Manner, job: &mut dyn FnMut()) {
    let Some(progress) = Progress::current().filter(|_| MANNER.get().is_none()) else {
        return job();
    };
    MANNER.set(Some(manner));
    let outcome = catch_unwind(AssertUnwindSafe(job));
    MANNER.set(None);
    if manner == Manner::ReturnsItsBest && progress.is_interrupted() {
        progress.0.answered.store(true, Ordering::Relaxed);
    }
    if let Some(panic) = outcome.err().filter(|payload| !payload.is::<Stop>()) {
        resume_unwind(panic);
    }
}
