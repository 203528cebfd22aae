//! A list that a job and all that it calls can add to, where no argument can carry it.

use std::cell::RefCell;
use std::thread::LocalKey;

/// `None` while no job is collecting on this thread.
pub(crate) type Collector<T> = LocalKey<RefCell<Option<Vec<T>>>>;

/// The result of `job`, and what it put in `list`. The list is closed even if the job is stopped.
pub(crate) fn collecting<T, R>(
    list: &'static Collector<T>,
    job: impl FnOnce() -> R,
) -> (R, Vec<T>) {
    struct Close<T: 'static>(&'static Collector<T>);
    impl<T> Drop for Close<T> {
        fn drop(&mut self) {
            self.0.set(None);
        }
    }
    let _close = Close(list);
    list.set(Some(Vec::new()));
    (job(), list.take().unwrap_or_default())
}
