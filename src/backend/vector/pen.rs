//! What a vector format must be able to spell out.

use std::io;

use crate::options::Color;
use crate::turtle::ShapeId;

/// A position in the smallest amounts that get written.
pub type Spot = (i64, i64);

/// One movement of the pen. A path starts with a move.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    Move(Spot),
    Line(Spot),
    Quad { corner: Spot, to: Spot },
    Arc { radius: i64, is_clockwise: bool, to: Spot },
}

pub trait Pen {
    fn step(&mut self, step: Step);

    /// Draws a block from here to `end`. All blocks of one `shape` have the same `steps` but for
    /// their place, so a pen may keep what it made of them.
    fn repeat(&mut self, _shape: ShapeId, _end: Spot, steps: impl FnOnce() -> Vec<Step>) {
        steps().into_iter().for_each(|step| self.step(step));
    }

    /// Ends a path of one step or more.
    fn finish(&mut self, color: Color) -> io::Result<()>;
}

/// Appends `number` divided by 10 to the `decimals`, in as few characters as will do.
pub fn decimal(text: &mut String, number: i64, decimals: u32) {
    let (size, one) = (number.unsigned_abs(), 10u64.pow(decimals));
    let mut digits = itoa::Buffer::new();
    if number < 0 {
        text.push('-');
    }
    if size >= one || size == 0 {
        text.push_str(digits.format(size / one));
    }
    if !size.is_multiple_of(one) {
        text.push('.');
        text.push_str(digits.format(size % one + one)[1..].trim_end_matches('0'));
    }
}
