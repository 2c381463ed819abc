//! The path that each segment is stroked along: corners, glitch and caps.

use std::ops::Range;

use kurbo::Vec2;

use super::{Geometry, PathSeg};
use crate::drawing::Style;
use crate::random;
use crate::turtle::{Block, Bounds, Figure, Joint, Lattice, Point, ShapeId, Table};
use crate::values::{Corners, DrawMode, Glitch};

/// The bounds of corners and glitch are measured up to this many segments. Beyond that, a step is
/// too small a part of the picture to matter.
const MOST_SEGMENTS_MEASURED: u64 = 1 << 16;

/// The shape of line ends and joints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cap {
    /// For right angles, where square ends make up perfect mitres.
    Square,
    /// For all else, where mitres would stick out.
    Round,
}

#[derive(Clone, Copy, Debug)]
pub struct StrokeStyle {
    pub cap: Cap,
    /// The width and height of a cap, in stroke widths.
    pub cap_extent: f64,
    pub glitch: Option<Glitch>,
    /// For a fill: how far the diamond of each segment reaches to either side, in steps.
    pub diamond: Option<f64>,
    corners: Corners,
    /// How much a corner takes from each side, as a share of the shorter of its two segments.
    pub cut: f64,
    seed: u64,
    /// Past so many copies, those of the next class begin, which have the same glitch.
    pub(super) copies: usize,
    /// The first and the last segment that any class shows. No corner is shared beyond them.
    pub(super) shown: (u64, u64),
    /// The last segment of an open curve.
    last: Option<u64>,
    /// A segment that an animation is still drawing, and the share of it that is done.
    unfinished: Option<(u64, f64)>,
    bands: Option<BandCuts>,
}

/// Where a line with corners changes from one band to the next. Each gets half of that corner.
#[derive(Clone, Copy, Debug)]
enum BandCuts {
    Even {
        bands: u32,
        segments: u64,
    },
    /// At the powers of this number, as the folds of a folded curve are.
    Powers(u64),
}

impl BandCuts {
    /// Whether a band starts, or the curve ends, at either end of any of the `segments`.
    fn touch(self, segments: Range<u64>) -> bool {
        let (bands, all) = match self {
            BandCuts::Even { bands, segments } => (u128::from(bands), u128::from(segments)),
            BandCuts::Powers(base) => {
                let is_past = |power| base.pow(power) >= segments.start;
                return segments.end.checked_ilog(base).is_some_and(is_past);
            }
        };
        // Band k starts at k * all / bands, rounded up.
        let next =
            u128::from(segments.start).checked_sub(1).map_or(0, |last| last * bands / all + 1);
        next <= bands && (next * all).div_ceil(bands) <= segments.end.into()
    }
}

impl StrokeStyle {
    pub(super) fn new(style: &Style, seed: u64, geometry: &Geometry) -> StrokeStyle {
        let corners = style.corners;
        let cut = match corners {
            Corners::Sharp => 0.0,
            Corners::Chamfer | Corners::Round => style.corner_size,
            Corners::Spline => 0.5,
        };
        let figure = &geometry.figure;
        let is_square = cut == 0.0 && figure.is_square;
        let span = |curve: &Block| {
            let step = figure.table.direction(curve.shape);
            if is_square { step.x.abs() + step.y.abs() } else { 1.0 }
        };
        let segments = figure.curve().segments;
        // The bands of a tile are closed lines of their own, which share no corner.
        let is_one_line =
            matches!(style.mode, DrawMode::Line | DrawMode::Ribbon) || figure.curve().is_loop;
        let bands = match style.bands {
            Some(bands @ 2..) => Some(BandCuts::Even { bands, segments }),
            _ if geometry.folds.is_empty() || geometry.has_uneven_blocks => None,
            _ => Some(BandCuts::Powers(geometry.parts as u64)),
        };
        StrokeStyle {
            cap: if is_square { Cap::Square } else { Cap::Round },
            cap_extent: figure.copies.iter().map(span).fold(1.0, f64::max),
            glitch: style.glitch,
            diamond: None,
            corners,
            cut,
            seed,
            copies: usize::MAX,
            shown: (u64::MAX, u64::MAX),
            last: (figure.copies[0].before == Joint::Lift).then(|| segments - 1),
            unfinished: None,
            bands: bands.filter(|_| cut > 0.0 && is_one_line),
        }
    }

    /// The style that fills the tile that this one outlines.
    pub(super) fn diamonds(self, lattice: Lattice) -> StrokeStyle {
        StrokeStyle {
            diamond: Some(lattice.height()),
            cut: 0.0,
            bands: None,
            ..self.with_round_cap()
        }
    }

    pub(super) fn with_round_cap(self) -> StrokeStyle {
        StrokeStyle { cap: Cap::Round, cap_extent: 1.0, ..self }
    }

    pub(super) fn stopped_within(self, segment: u64, share: f64) -> StrokeStyle {
        StrokeStyle { unfinished: Some((segment, share)), ..self }
    }

    pub fn has_corners(&self) -> bool {
        self.cut > 0.0
    }

    /// Whether a closed line of `figure` turns back on itself where its tip should be square. A
    /// mitre has no tip there, so such a line cannot be stroked as one path.
    pub fn has_square_spikes(&self, figure: &Figure) -> bool {
        let table = &figure.table;
        let turns_back = |before: ShapeId, after: ShapeId| {
            table.last_step(before).normalize().dot(table.first_step(after).normalize()) < -0.5
        };
        let has_spike = |id: ShapeId| {
            let shape = &table[id];
            let lines = shape.parts.iter().copied().filter(|&part| table[part].segments > 0);
            shape.is_loop && turns_back(id, id)
                || lines.clone().zip(lines.skip(1)).any(|(a, b)| turns_back(a, b))
        };
        // The border of a tile has no spikes, and is not marked as a closed curve.
        self.cap == Cap::Square && figure.is_closed && table.ids().any(has_spike)
    }

    pub fn has_splines(&self) -> bool {
        self.corners == Corners::Spline
    }

    /// Whether `block` may be drawn as a copy of any other block of its shape. It may not if it
    /// holds an end of a curve with corners, an unfinished segment or the start of a band. The
    /// caller must still see to glitch and to the joints.
    pub fn can_instance(&self, table: &Table, block: Block) -> bool {
        let own = table.indices(block);
        let has_end = self.last.is_some_and(|last| own.start == 0 || own.contains(&last));
        !(has_end && self.has_corners()
            || self.unfinished.is_some_and(|(index, _)| own.contains(&index))
            || self.bands.is_some_and(|cuts| cuts.touch(own)))
    }

    /// How far its path reaches past the points of a block, as a multiple of its longest segment.
    pub fn reach(&self) -> f64 {
        self.glitch_reach().max(self.cut).max(self.diamond.unwrap_or(0.0))
    }

    pub fn glitch_reach(&self) -> f64 {
        self.glitch.map_or(0.0, |glitch| glitch.flat.max(glitch.steep))
    }

    /// The share of `segment` that the corner at `joint` takes.
    fn share(&self, table: &Table, segment: ShapeId, joint: Joint) -> f64 {
        match joint {
            Joint::Line(other) if self.has_corners() => {
                self.cut * (table[other].length / table[segment].length).min(1.0)
            }
            Joint::Unknown => self.cut,
            _ => 0.0,
        }
    }

    /// Draws what a stamp of `block` lacks. A stamp leaves room for a corner at each end, so this
    /// adds the corner that leads into the block, and lines wherever that room is not used up.
    pub fn joints(&self, table: &Table, block: Block, mut draw: impl FnMut(PathSeg)) {
        self.corner(table, block).map(&mut draw);
        self.half_corner_after(table, block, false).map(&mut draw);
        if !self.has_corners() || self.glitch.is_some() {
            return;
        }
        let shape = &table[block.shape];
        let head = self.share(table, shape.first_segment, block.before);
        if shape.starts_down && head < self.cut && !table[shape.first_segment].is_hidden {
            let step = table.first_step(block.shape);
            draw(PathSeg::Line(step * head, step * self.cut));
        }
        let tail = self.share(table, shape.last_segment, block.after);
        if shape.ends_down && tail < self.cut && !table[shape.last_segment].is_hidden {
            let (end, step) = (shape.end.to_vec(), table.last_step(block.shape));
            draw(PathSeg::Line(end - step * self.cut, end - step * tail));
        }
    }

    /// The corner that leads into `block`.
    pub fn corner(&self, table: &Table, block: Block) -> Option<PathSeg> {
        let (Joint::Line(before), true) = (block.before, self.has_corners()) else { return None };
        let first = table[block.shape].first_segment;
        let whole = (!table[first].is_hidden).then(|| self.corner_between(table, before, first))?;
        let is_shared = table[before].is_hidden && block.index != self.shown.0;
        Some(if is_shared { whole.halves()[1] } else { whole })
    }

    /// The first half of the corner after `block`, if the pen that has the rest is another one.
    fn half_corner_after(&self, table: &Table, block: Block, is_cut: bool) -> Option<PathSeg> {
        let (Joint::Line(next), true) = (block.after, self.has_corners()) else { return None };
        let shape = &table[block.shape];
        let half = || self.corner_between(table, shape.last_segment, next).halves()[0];
        let is_shared = table.indices(block).end - 1 != self.shown.1 && table[next].is_hidden;
        let is_last = is_cut || is_shared && !table[shape.last_segment].is_hidden;
        is_last.then(|| half().moved(shape.end.to_vec()))
    }

    /// The shares of `segment` at which it leaves one corner and enters the next.
    pub(super) fn straight_part(&self, table: &Table, segment: Block) -> [f64; 2] {
        let share = |joint| self.share(table, segment.shape, joint);
        [share(segment.before), 1.0 - share(segment.after)]
    }

    /// The corner at 0,0, where the segment `before` leads into the segment `first`.
    fn corner_between(&self, table: &Table, before: ShapeId, first: ShapeId) -> PathSeg {
        let from = table[before].end.to_vec() * -self.share(table, before, Joint::Line(first));
        let to = table[first].end.to_vec() * self.share(table, first, Joint::Line(before));
        match self.corners {
            _ if is_near(from, -to) => PathSeg::Line(from, to),
            Corners::Spline => PathSeg::Quad(from, Vec2::ZERO, to),
            Corners::Round if !is_near(from, to) => PathSeg::Arc(from, Vec2::ZERO, to),
            _ => PathSeg::Line(from, to),
        }
    }

    /// Calls `draw` with the path of one segment: the corner into it, then its straight part. Where
    /// two bands meet, the segment on each side has half of the corner.
    pub fn path_segs(
        &self,
        table: &Table,
        copy: usize,
        segment: Block,
        mut draw: impl FnMut(PathSeg),
    ) {
        let step = table[segment.shape].end.to_vec();
        let [from, mut to] = self.straight_part(table, segment);
        if let Some(glitch) = self.glitch {
            let most = if step.y.abs() > step.x.abs() { glitch.steep } else { glitch.flat };
            to = most * random::fraction(self.seed, (copy % self.copies) as u64, segment.index);
        }
        let is_cut = |point: u64| self.bands.is_some_and(|cuts| cuts.touch(point..point));
        let corner = self.corner(table, segment);
        let corner =
            corner.map(|whole| if is_cut(segment.index) { whole.halves()[1] } else { whole });
        let leaving = self.half_corner_after(table, segment, is_cut(segment.index + 1));
        let straight = (to > from).then(|| PathSeg::Line(step * from, step * to));
        let path_segs = corner.into_iter().chain(straight).chain(leaving);
        match self.unfinished {
            Some((index, share)) if index == segment.index => first_share(path_segs, share, draw),
            _ => path_segs.for_each(&mut draw),
        }
    }

    /// The box around the path of the whole curve, without the width of the stroke.
    pub(super) fn bounds(&self, geometry: &Geometry) -> Bounds {
        let (points, table) = (geometry.whole_bounds(), &geometry.figure.table);
        let (curve, reach) =
            (geometry.figure.curve(), self.reach() * geometry.figure.curve().longest);
        let is_long = curve.segments > MOST_SEGMENTS_MEASURED / geometry.copies().end as u64;
        if self.glitch.is_some() && is_long {
            return points.grown(reach);
        } else if self.glitch.is_none() && (is_long || !self.has_corners()) {
            return points;
        }
        // Short glitch lines must not shrink the box to less than the curve they belong to.
        let mut bounds = self.glitch.map(|_| points);
        let inner = points.grown(-reach - curve.longest);
        let is_outer = |block| !inner.contains(table.bounds(block));
        for (copy, &curve) in geometry.figure.copies.iter().enumerate() {
            table.each_segment(curve, &is_outer, &mut |segment| {
                self.path_segs(table, copy, segment, |seg| {
                    for offset in seg.points(1e-4 * table[segment.shape].length) {
                        let at = Bounds::at(segment.start + Point::from_vec(offset));
                        bounds = Some(bounds.map_or(at, |bounds| bounds.union(at)));
                    }
                });
            });
        }
        bounds.filter(|bounds| bounds.longer_side() > 1e-3 * curve.longest).unwrap_or(points)
    }
}

/// Whether two legs of a corner are equal. Rounding parts them if their segments differ in length.
fn is_near(a: Vec2, b: Vec2) -> bool {
    (a - b).hypot2() <= 1e-28 * a.hypot2()
}

/// Draws the first `share` of the length of `path_segs`, as lines.
fn first_share(
    path_segs: impl Iterator<Item = PathSeg>,
    share: f64,
    mut draw: impl FnMut(PathSeg),
) {
    let points: Vec<Vec2> = path_segs.flat_map(|seg| seg.points(1e-3)).collect();
    let lines = points.windows(2).map(|pair| (pair[0], pair[1], (pair[1] - pair[0]).hypot()));
    let mut left = share * lines.clone().map(|line| line.2).sum::<f64>();
    for (from, to, length) in lines.filter(|line| line.2 > 0.0) {
        if left > 0.0 {
            draw(PathSeg::Line(from, from.lerp(to, (left / length).min(1.0))));
        }
        left -= length;
    }
}

#[cfg(test)]
mod tests {
    use super::BandCuts;

    #[test]
    fn band_cuts_are_found_without_a_list() {
        for (bands, segments) in [(2, 2), (3, 8), (7, 100), (16, 5), (1024, 1000)] {
            let cuts: Vec<u64> =
                (0..=bands).map(|band: u64| (segments * band).div_ceil(bands)).collect();
            for (start, length) in (0..segments + 3).flat_map(|start| [(start, 0), (start, 4)]) {
                let expected = cuts.iter().any(|cut| (start..=start + length).contains(cut));
                let found =
                    BandCuts::Even { bands: bands as u32, segments }.touch(start..start + length);
                assert_eq!(found, expected, "{bands} of {segments} from {start}");
            }
        }
    }
}
