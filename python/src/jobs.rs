//! Running the library without the interpreter lock, so that Ctrl-C stops it and no panic escapes.

use std::any::Any;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crosscode::{Progress, Result};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors::exception;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);
/// What the command has on its main thread.
const STACK_BYTES: usize = 8 << 20;
/// A job on at most this many machine words ends before a thread would be worth starting.
const SHORT_WORDS: usize = 256;

/// Runs `job` on a thread of its own, while this one looks for signals.
pub fn run<T: Send>(py: Python, job: impl FnOnce() -> Result<T> + Send) -> PyResult<T> {
    let (mut job, mut result) = (Some(job), None);
    py.detach(|| supervise(&mut || result = job.take().map(|job| job())))?;
    result.ok_or_else(|| PyRuntimeError::new_err("the job did not run"))?.map_err(exception)
}

/// As [`run`], for a job whose time is small if its data, in machine words, are.
pub fn run_on<T: Send>(
    py: Python,
    words: usize,
    job: impl FnOnce() -> Result<T> + Send,
) -> PyResult<T> {
    if words > SHORT_WORDS {
        return run(py, job);
    }
    catch_unwind(AssertUnwindSafe(job)).map_err(internal_error)?.map_err(exception)
}

/// As [`run`], for a job that writes text.
pub fn text(
    py: Python,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()> + Send,
) -> PyResult<String> {
    let mut bytes = Vec::new();
    run(py, || Ok(write(&mut bytes)))??;
    Ok(String::from_utf8(bytes)?)
}

/// Not generic, so that it is compiled once.
fn supervise(job: &mut (dyn FnMut() + Send)) -> PyResult<()> {
    let progress = &Progress::new();
    let pool = pool_after_fork()?;
    thread::scope(|scope| {
        let (running, finished) = mpsc::channel::<()>();
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || {
            let _running = running;
            match &pool {
                Some(pool) => pool.install(|| progress.watch(job)),
                None => progress.watch(job),
            }
        })?;
        let mut signal = Ok(());
        while finished.recv_timeout(SIGNAL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            // At shutdown, a daemon thread can no longer attach.
            if let Some(Err(error)) = Python::try_attach(|py| py.check_signals()) {
                progress.interrupt();
                signal = Err(error);
            }
        }
        signal.and(worker.join().map_err(internal_error))
    })
}

/// A forked process, as `multiprocessing` makes, inherits the global pool without its threads, and
/// would wait for them for ever.
fn pool_after_fork() -> PyResult<Option<rayon::ThreadPool>> {
    static FIRST_PROCESS: OnceLock<u32> = OnceLock::new();
    let build = || rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
    let pool = (*FIRST_PROCESS.get_or_init(std::process::id) != std::process::id()).then(build);
    pool.transpose().map_err(|error| PyRuntimeError::new_err(error.to_string()))
}

fn internal_error(panic: Box<dyn Any + Send>) -> PyErr {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause is known");
    PyRuntimeError::new_err(format!("this is a bug in crosscode: {cause}"))
}
