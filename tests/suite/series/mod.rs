//! What docs/series.md describes: files, sheets and films of values that vary.

mod files;
mod films;
mod orders;
mod sheets;
