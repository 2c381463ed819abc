//! What the pen does for each segment: corners, glitch and the shape of its tip.

use kurbo::Vec2;

use super::{Mark, Subject};
use crate::options::{Corners, Glitch, Options};
use crate::random;
use crate::turtle::{Block, Bounds, Point, Table};

/// Past this many segments, a step is too small a part of the picture to be worth a walk.
const MOST_SEGMENTS_MEASURED: u64 = 1 << 16;

/// The shape of line ends and joints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tip {
    /// For right angles, where square ends make up perfect mitres.
    Square,
    /// For all else, where mitres would stick out.
    Round,
}

#[derive(Clone, Copy, Debug)]
pub struct Ink {
    pub tip: Tip,
    /// The width and height of the pen's tip, in stroke widths.
    pub pen_span: f64,
    pub glitch: Option<Glitch>,
    corners: Corners,
    /// How much of a step a corner takes from each side.
    pub cut: f64,
    seed: u64,
    /// The last segment of an open curve. The first and the last have no corner at their far end.
    last: Option<u64>,
    /// A segment that the pen is still drawing, and the share of it that is done.
    unfinished: Option<(u64, f64)>,
}

impl Ink {
    pub(super) fn new(options: &Options, subject: &Subject) -> Ink {
        let corners = options.corners();
        let cut = match corners {
            Corners::Sharp => 0.0,
            Corners::Chamfer | Corners::Round => options.corner_size(),
            Corners::Spline => 0.5,
        };
        let figure = &subject.figure;
        let is_square = cut == 0.0 && figure.pose.crease.is_square();
        let span = |curve: &Block| {
            let step = figure.table.first_step(curve.shape);
            if is_square { step.x.abs() + step.y.abs() } else { 1.0 }
        };
        Ink {
            tip: if is_square { Tip::Square } else { Tip::Round },
            pen_span: figure.copies.iter().map(span).fold(1.0, f64::max),
            glitch: options.glitch,
            corners,
            cut,
            seed: options.seed(),
            last: (!subject.sequence.is_loop()).then(|| subject.sequence.segments() - 1),
            unfinished: None,
        }
    }

    pub(super) fn with_round_pen(self) -> Ink {
        Ink { tip: Tip::Round, pen_span: 1.0, ..self }
    }

    pub(super) fn stopped_within(self, segment: u64, share: f64) -> Ink {
        Ink { unfinished: Some((segment, share)), ..self }
    }

    pub fn has_corners(&self) -> bool {
        self.cut > 0.0
    }

    /// Whether, glitch apart, `block` is drawn like every other block of its shape.
    pub fn is_typical(&self, table: &Table, block: Block) -> bool {
        let own = table.indices(block);
        let has_end = self.last.is_some_and(|last| own.start == 0 || own.contains(&last));
        !(has_end && self.has_corners() || self.unfinished.is_some_and(|u| own.contains(&u.0)))
    }

    /// How far marks reach past the points of a block, in steps.
    pub fn reach(&self) -> f64 {
        self.glitch_reach().max(self.cut)
    }

    pub fn glitch_reach(&self) -> f64 {
        self.glitch.map_or(0.0, |glitch| glitch.flat.max(glitch.steep))
    }

    /// The corner that leads into `block`.
    pub fn corner(&self, table: &Table, block: Block) -> Option<Mark> {
        let before = block.before.filter(|_| self.has_corners())?;
        let from = table[before].end.to_vec() * -self.cut;
        let to = table.first_step(block.shape) * self.cut;
        Some(match self.corners {
            _ if from == -to => Mark::Line(from, to),
            Corners::Spline => Mark::Quad(from, to),
            Corners::Round if from != to => Mark::Arc(from, to),
            _ => Mark::Line(from, to),
        })
    }

    /// Calls `draw` with the marks of one segment: the corner into it, then its straight part.
    pub fn marks(&self, table: &Table, copy: usize, segment: Block, mut draw: impl FnMut(Mark)) {
        let step = table[segment.shape].end.to_vec();
        let (mut from, mut to) = (self.cut, 1.0 - self.cut);
        if segment.index == 0 && self.last.is_some() {
            from = 0.0;
        }
        if let Some(glitch) = self.glitch {
            let most = if step.y.abs() > step.x.abs() { glitch.steep } else { glitch.flat };
            to = most * random::fraction(self.seed, copy as u64, segment.index);
        } else if Some(segment.index) == self.last {
            to = 1.0;
        }
        let corner = self.corner(table, segment);
        let straight = (to > from).then(|| Mark::Line(step * from, step * to));
        let marks = corner.into_iter().chain(straight);
        match self.unfinished {
            Some((index, share)) if index == segment.index => first_share(marks, share, draw),
            _ => marks.for_each(&mut draw),
        }
    }

    /// The box around the marks of the whole curve, without the width of the pen.
    pub(super) fn bounds(&self, subject: &Subject) -> Bounds {
        let (points, table) = (subject.whole_bounds(), &subject.figure.table);
        let is_long =
            subject.sequence.segments() > MOST_SEGMENTS_MEASURED / subject.copies().end as u64;
        if self.glitch.is_some() && is_long {
            return points.grown(self.reach());
        } else if self.glitch.is_none() && (is_long || !self.has_corners()) {
            return points;
        }
        // Short glitch lines must not pull the frame in from the curve they belong to.
        let mut bounds = self.glitch.map(|_| points);
        let inner = points.grown(-self.reach() - 1.0);
        let is_outer = |block| !inner.contains(table.bounds(block));
        for (copy, &curve) in subject.figure.copies.iter().enumerate() {
            table.each_segment(curve, &is_outer, &mut |segment| {
                self.marks(table, copy, segment, |mark| {
                    for offset in mark.points(1e-4) {
                        let at = Bounds::at(segment.start + Point::from_vec(offset));
                        bounds = Some(bounds.map_or(at, |bounds| bounds.union(at)));
                    }
                });
            });
        }
        bounds.filter(|bounds| bounds.longer_side() > 1e-3).unwrap_or(points)
    }
}

/// Draws the first `share` of the length of `marks`, as lines.
fn first_share(marks: impl Iterator<Item = Mark>, share: f64, mut draw: impl FnMut(Mark)) {
    let points: Vec<Vec2> = marks.flat_map(|mark| mark.points(1e-3)).collect();
    let lines = points.windows(2).map(|pair| (pair[0], pair[1], (pair[1] - pair[0]).hypot()));
    let mut left = share * lines.clone().map(|line| line.2).sum::<f64>();
    for (from, to, length) in lines.filter(|line| line.2 > 0.0) {
        if left > 0.0 {
            draw(Mark::Line(from, from.lerp(to, (left / length).min(1.0))));
        }
        left -= length;
    }
}
