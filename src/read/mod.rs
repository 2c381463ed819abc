//! The readers of text: turn files, the rules of L-systems and Fractint's libraries.

mod alphabet;
mod characters;
mod decode;
mod place;
mod rules;
mod turns;

pub use alphabet::Role;
pub use decode::decode;
pub use place::{Place, ReadError};
pub use rules::{
    Classic, Correction, Doubt, DoubtCause, DoubtSeverity, Library, LibraryError, OverrideError,
    Overrides, Rules, radians_given_as_degrees,
};
pub use turns::Turns;
