//! What docs/teaching.md describes: marks, captions, layers and colour with a meaning.

mod captions;
mod classes;
mod layers;
mod marks;
mod pictures;
