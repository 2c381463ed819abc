//! A scene and a writer in, bytes out.

mod ascii;
mod format;
mod frames;
mod gif;
mod job;
mod limits;
mod png;
mod preview;
mod raster;
mod text;
mod vector;

pub use format::{EXTENSIONS, Format};
pub use job::Job;
pub use preview::{Depth, Preview, Screen};

use crate::parallel::Threads;

/// Who does the work, and who hears how it goes.
#[derive(Clone, Copy)]
pub struct Work<'a> {
    pub threads: Threads,
    /// Told the share that is done, from 0 to 1.
    pub progress: &'a (dyn Fn(f64) + Sync),
}

impl Work<'_> {
    pub fn quiet(threads: Threads) -> Work<'static> {
        Work { threads, progress: &|_| () }
    }
}

/// Whether anything can be seen in what was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Blank,
    Inked,
}

impl Outcome {
    fn inked_if(is_inked: bool) -> Outcome {
        if is_inked { Outcome::Inked } else { Outcome::Blank }
    }
}
