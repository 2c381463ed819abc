//! A progress bar on standard error, once work has gone on for a while.

use std::io::{self, IsTerminal};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(400);

/// The ticks that one part of the work counts for.
const TICKS: u64 = 10_000;

pub struct Progress {
    /// `None` if no bar is to be shown.
    start: Option<Instant>,
    bar: OnceLock<ProgressBar>,
    parts: u64,
    done: AtomicU64,
}

impl Progress {
    pub fn new(parts: usize, is_wanted: bool) -> Progress {
        let start = (is_wanted && io::stderr().is_terminal()).then(Instant::now);
        Progress { start, bar: OnceLock::new(), parts: parts as u64, done: AtomicU64::new(0) }
    }

    /// What one part tells its share that is done.
    pub fn part(&self) -> impl Fn(f64) + Sync {
        let own = AtomicU64::new(0);
        move |share| {
            let Some(start) = self.start else { return };
            let ticks = (share.min(1.0) * TICKS as f64) as u64;
            let added = ticks.saturating_sub(own.fetch_max(ticks, Ordering::Relaxed));
            let done = self.done.fetch_add(added, Ordering::Relaxed) + added;
            if start.elapsed() > PATIENCE {
                self.bar.get_or_init(|| self.new_bar(done)).set_position(done);
            }
        }
    }

    fn new_bar(&self, done: u64) -> ProgressBar {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%, {eta} left");
        let bar = ProgressBar::new(self.parts * TICKS).with_position(done);
        bar.reset_eta();
        bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            .with_finish(ProgressFinish::AndClear)
    }
}
