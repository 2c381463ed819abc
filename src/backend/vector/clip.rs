//! Lines cut to a box.

use kurbo::{Rect, Vec2};

/// The part of the line from `a` to `b` that lies within `area`.
pub fn clip(a: Vec2, b: Vec2, area: Rect) -> Option<(Vec2, Vec2)> {
    let (mut enter, mut leave) = (0f64, 1f64);
    for (start, change, low, high) in
        [(a.x, b.x - a.x, area.x0, area.x1), (a.y, b.y - a.y, area.y0, area.y1)]
    {
        if change != 0.0 {
            let (at_low, at_high) = ((low - start) / change, (high - start) / change);
            (enter, leave) = (enter.max(at_low.min(at_high)), leave.min(at_low.max(at_high)));
        } else if !(low..=high).contains(&start) {
            return None;
        }
    }
    (enter <= leave).then(|| (a.lerp(b, enter), a.lerp(b, leave)))
}
