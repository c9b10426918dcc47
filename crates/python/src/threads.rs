//! The threads of one call from Python.
//!
//! No two calls share a pool, so none waits behind the work of another, such as a stream that is
//! half read. Starting threads costs more than a quick answer, so idle pools are used again.

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::{Arc, Mutex, PoisonError};

/// Idle pools beyond these are ended.
const MOST_IDLE: usize = 4;

/// The pools of a process. One is idle if it is held only here.
struct Pools {
    process: u32,
    all: Vec<Arc<ThreadPool>>,
}

/// The lock is taken only under the GIL, so no fork finds it held.
fn idle_pool(_: Python) -> PyResult<Arc<ThreadPool>> {
    static POOLS: Mutex<Pools> = Mutex::new(Pools {
        process: 0,
        all: Vec::new(),
    });
    let mut pools = POOLS.lock().unwrap_or_else(PoisonError::into_inner);
    if pools.process != std::process::id() {
        // A forked child has none of its parent's threads, and must not even free their pools.
        std::mem::forget(std::mem::take(&mut pools.all));
        pools.process = std::process::id();
    }
    let is_idle = |pool: &Arc<ThreadPool>| Arc::strong_count(pool) == 1;
    let (mut idle, busy): (Vec<_>, _) = pools.all.drain(..).partition(is_idle);
    pools.all = busy;
    idle.truncate(MOST_IDLE);
    let pool =
        match idle.pop() {
            Some(pool) => pool,
            None => Arc::new(ThreadPoolBuilder::new().build().map_err(|error| {
                PyRuntimeError::new_err(format!("cannot start threads: {error}"))
            })?),
        };
    pools.all.extend(idle);
    pools.all.push(pool.clone());
    Ok(pool)
}

/// A pool that is busy while this lives, or any work that was started on it.
#[pyclass(module = "thue_mahler._native")]
pub(crate) struct Threads {
    pool: Arc<ThreadPool>,
    process: u32,
}

#[pymethods]
impl Threads {
    #[new]
    fn new(py: Python) -> PyResult<Threads> {
        Ok(Threads {
            pool: idle_pool(py)?,
            process: std::process::id(),
        })
    }
}

impl Threads {
    /// Starts `work` after all that was started before, and hands its result to `deliver`.
    pub(crate) fn start<T>(
        &mut self,
        py: Python,
        work: impl FnOnce() -> T + Send + 'static,
        deliver: impl FnOnce(T) + Send + 'static,
    ) -> PyResult<()> {
        if self.process != std::process::id() {
            *self = Threads::new(py)?;
        }
        let busy = self.pool.clone();
        self.pool.spawn_fifo(move || {
            let result = work();
            // The caller's next call must find the pool idle.
            drop(busy);
            deliver(result);
        });
        Ok(())
    }
}
