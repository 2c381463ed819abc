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

/// The line from `a` to `b`, with what lies outside `area` pressed onto its edges. A closed line
/// made of these encloses the same part of `area`.
pub fn clamp(a: Vec2, b: Vec2, area: Rect) -> impl Iterator<Item = Vec2> {
    let [x0, x1] = [area.x0, area.x1].map(|x| (x - a.x) / (b.x - a.x));
    let [y0, y1] = [area.y0, area.y1].map(|y| (y - a.y) / (b.y - a.y));
    let mut shares = [0.0, x0, x1, y0, y1, 1.0];
    shares.sort_by(f64::total_cmp);
    shares.into_iter().filter(|share| (0.0..=1.0).contains(share)).map(move |share| {
        let point = a.lerp(b, share);
        Vec2::new(point.x.clamp(area.x0, area.x1), point.y.clamp(area.y0, area.y1))
    })
}
