//! Numbers as strokes of a pen, so that they need no font and a plotter can draw them.

use kurbo::{Affine, BezPath, PathEl};

use crate::turtle::{Builder, Figure, Point};

/// Each stands in a box of 6 by 10, y up.
const DIGITS: [&str; 10] = [
    "M3 10C1 10 0 8 0 5S1 0 3 0S6 2 6 5S5 10 3 10",
    "M1 8L3.5 10V0",
    "M.3 8C.7 9.3 1.7 10 3 10C4.7 10 5.7 9 5.7 7.5C5.7 5.5 3.5 3.8 .2 0H6",
    "M.5 8.8C1 9.6 2 10 3 10C4.5 10 5.5 9.1 5.5 7.8S4.3 5.5 2.5 5.5C4.7 5.5 6 4.5 6 2.8S4.7 0 3 0C1.7 0 .6 .5 0 1.5",
    "M4.5 0V10L0 3H6.3",
    "M5.4 10H1L.6 5.6C1.3 6.1 2 6.3 3 6.3C4.8 6.3 6 5 6 3.2S4.7 0 2.9 0C1.7 0 .7 .5 .1 1.4",
    "M5.2 9.4C4.7 9.8 4.1 10 3.4 10C1.2 10 0 7.7 0 4.3C0 1.5 1.2 0 3.1 0S6 1.3 6 3.1S4.8 6.1 3.2 6.1C1.8 6.1 .6 5.2 .05 3.6",
    "M0 10H6L2 0",
    "M3 5.5C1.5 5.5 .5 6.4 .5 7.8S1.5 10 3 10S5.5 9.1 5.5 7.8S4.5 5.5 3 5.5C1.2 5.5 0 4.4 0 2.8S1.2 0 3 0S6 1.2 6 2.8S4.8 5.5 3 5.5",
    "M.8 .6C1.3 .2 1.9 0 2.6 0C4.8 0 6 2.3 6 5.7C6 8.5 4.8 10 2.9 10S0 8.7 0 6.9S1.2 3.9 2.8 3.9C4.2 3.9 5.4 4.8 5.95 6.4",
];

/// The height of a digit and the distance from one to the next, in steps.
pub const HEIGHT: f64 = 10.0;
const ADVANCE: f64 = 8.5;

pub fn figure(number: u32) -> Figure {
    let (mut builder, mut parts, mut at) = (Builder::default(), Vec::new(), Point::ORIGIN);
    for (place, digit) in (0..).zip(number.to_string().bytes()) {
        let strokes = BezPath::from_svg(DIGITS[usize::from(digit - b'0')]).unwrap_or_default();
        let moved = Affine::translate((f64::from(place) * ADVANCE, 0.0)) * strokes;
        kurbo::flatten(moved, 0.02, |element| {
            let to = element.end_point().map_or(at, |end| Point::from_vec(end.to_vec2()));
            let step = to - std::mem::replace(&mut at, to);
            let is_move = matches!(element, PathEl::MoveTo(_));
            parts.push(if is_move { builder.shift(step) } else { builder.line(step) });
        });
    }
    let shape = builder.chain(&parts);
    Figure::of_shapes(builder.table, shape.as_slice())
}
