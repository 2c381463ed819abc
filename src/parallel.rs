//! Work on several threads with results in order, so that output never depends on their number.

use std::num::NonZero;
use std::sync::mpsc::sync_channel;
use std::thread;

/// More threads than this only cost memory.
const MOST_THREADS: usize = 256;

/// What the threads of one job may hold between them.
const MEMORY: u64 = 64 << 20;

/// How many threads may work at once.
#[derive(Clone, Copy, Debug)]
pub struct Threads(usize);

impl Threads {
    /// `count` threads, or one for each core.
    pub fn new(count: Option<usize>) -> Threads {
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        Threads(count.unwrap_or_else(cores).clamp(1, MOST_THREADS))
    }

    /// Fewer threads, if each needs `bytes`. Two are always worth their memory.
    pub fn each_holding(self, bytes: u64) -> Threads {
        Threads(self.0.min((MEMORY / bytes.max(1)).max(2) as usize))
    }

    /// The threads left for each of `jobs` that run side by side.
    pub fn shared_by(self, jobs: usize) -> Threads {
        Threads((self.0 / jobs.max(1)).max(1))
    }

    /// Makes items `0..count` and hands them to `take` in order, until that fails.
    ///
    /// Each thread keeps one `S` between items and runs at most a few items ahead.
    pub fn in_order<S: Default, T: Send, E>(
        self,
        count: usize,
        make: impl Fn(&mut S, usize) -> T + Sync,
        mut take: impl FnMut(usize, T) -> Result<(), E>,
    ) -> Result<(), E> {
        let threads = self.0.min(count).max(1);
        thread::scope(|scope| {
            let start = |first: usize| {
                let (sender, receiver) = sync_channel(2);
                let make = &make;
                let work = move || {
                    let mut state = S::default();
                    let mut items = (first..count).step_by(threads);
                    let _ = items.try_for_each(|index| sender.send(make(&mut state, index)));
                };
                thread::Builder::new().spawn_scoped(scope, work).ok().map(|_| receiver)
            };
            // This thread does its own share, and that of any thread that could not start.
            let helpers: Vec<_> = [None].into_iter().chain((1..threads).map(start)).collect();
            let mut state = S::default();
            (0..count).try_for_each(|index| {
                let made = helpers[index % threads].as_ref().and_then(|from| from.recv().ok());
                take(index, made.unwrap_or_else(|| make(&mut state, index)))
            })
        })
    }
}
