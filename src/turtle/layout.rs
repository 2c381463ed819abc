//! Lays out folds and lists of turns as shapes.

use kurbo::Vec2;
use rustc_hash::FxHashMap;

use super::{Angle, Builder, ShapeId};
use crate::fold::{Bend, Folding, Level, TurnList};

/// How a sequence is laid out.
#[derive(Clone, Copy, Debug)]
pub struct LayoutOptions {
    /// The size of one turn, in degrees.
    pub crease: f64,
    /// The direction of the first segment.
    pub heading: Angle,
    /// Copies turned evenly about the start.
    pub copies: u32,
    /// How far the last fold or rewrite has opened, from 0 to 1.
    pub open: f64,
    /// Whether the segments of different letters are different shapes.
    pub keeps_letters: bool,
    /// The most distinct shapes that an L-system may make.
    pub most_shapes: usize,
}

pub struct Layout<'a> {
    builder: &'a mut Builder,
    /// Shapes by number of levels, whether walked backwards, and heading.
    folded: FxHashMap<(usize, bool, Angle), ShapeId>,
    /// By number of levels: the end and the last direction of a strip that starts east.
    ends: Vec<(Vec2, Angle)>,
    crease: Angle,
    options: LayoutOptions,
}

impl<'a> Layout<'a> {
    pub fn new(builder: &'a mut Builder, options: LayoutOptions) -> Layout<'a> {
        let crease = Angle::from_degrees(options.crease);
        Layout { builder, folded: FxHashMap::default(), ends: Vec::new(), crease, options }
    }

    /// One copy of `folding` for each of the `headings`.
    pub fn folded(
        &mut self,
        folding: &Folding,
        headings: impl Iterator<Item = Angle>,
    ) -> Vec<ShapeId> {
        self.ends = ends(folding, self.crease);
        headings
            .map(|heading| self.copy(folding, heading.bent(folding.lead(), self.crease)))
            .collect()
    }

    fn copy(&mut self, folding: &Folding, heading: Angle) -> ShapeId {
        // While it opens, the last fold is closed further than the others by this angle.
        let swing = Angle::from_degrees((180.0 - self.options.crease) * (1.0 - self.options.open));
        let mut strip = |heading| self.block(folding.folds(), false, heading, swing);
        let first = strip(heading);
        if !folding.family().is_loop() {
            return first;
        }
        // Half a turn closes the loop at any crease angle.
        let second = strip(heading + Angle::HALF_TURN);
        self.builder.join(&[first, second])
    }

    fn block(
        &mut self,
        levels: &[Level],
        backwards: bool,
        heading: Angle,
        swing: Angle,
    ) -> ShapeId {
        let Some((level, below)) = levels.split_last() else {
            return self.builder.segment(heading);
        };
        let key = (levels.len(), backwards, heading);
        if let Some(&known) = self.folded.get(&key) {
            return known;
        }
        let mut parts = Vec::with_capacity(level.part_count());
        let mut direction = heading;
        for part in level.parts(backwards) {
            if let Some(crease) = part.crease {
                direction = direction.bent(crease.bend, self.crease);
                direction = direction.bent(Bend(crease.side.sign()), swing);
            }
            let shape = self.block(below, part.backwards, direction, Angle::default());
            direction = self.builder.table[shape].exit;
            parts.push(shape);
        }
        let shape = self.builder.chain(&parts).unwrap_or(parts[0]);
        if swing == Angle::default() {
            let (end, net) = self.ends[levels.len()];
            let heading = if backwards { heading - net } else { heading };
            self.builder.correct_drift(shape, heading.turn(end));
        }
        self.folded.insert(key, shape);
        shape
    }

    /// Walks the list and pairs segments up, then pairs of pairs. The turns of a dragon thereby
    /// give the same shapes that folding gives, and any other turns still get bounds for culling.
    pub fn listed(&mut self, list: &TurnList, heading: Angle) -> ShapeId {
        // Irregular turns make a new shape of nearly every group, so long lists use long groups.
        let is_long = list.segments() * u64::from(self.options.copies) > 1 << 21;
        let group = if is_long { 128 } else { 2 };
        let (mut shapes, mut parts) = (Vec::new(), Vec::new());
        let mut direction = heading;
        for &bend in std::iter::once(&list.lead).chain(&list.bends) {
            if parts.len() == group {
                shapes.push(self.builder.join(&parts));
                parts.clear();
            }
            direction = direction.bent(bend, self.crease);
            parts.push(self.builder.segment(direction));
        }
        shapes.push(self.builder.join(&parts));
        while shapes.len() > 1 {
            shapes = shapes.chunks(2).map(|pair| self.builder.join(pair)).collect();
        }
        shapes[0]
    }
}

/// The end and the last direction of each order. An end is found by rotating that of the order
/// below, so its error is proportional to its size. A sum of steps would be worse: past a right
/// angle the steps nearly cancel, but their rounding errors add up.
fn ends(folding: &Folding, crease: Angle) -> Vec<(Vec2, Angle)> {
    let mut ends = vec![(Vec2::new(1.0, 0.0), Angle::default())];
    for (below, level) in folding.folds().iter().enumerate() {
        let ((own, net), mut end, mut to) = (ends[below], Vec2::ZERO, Angle::default());
        for part in level.parts(false) {
            to = part.crease.map_or(to, |joint| to.bent(joint.bend, crease));
            end += if part.backwards { to - net } else { to }.turn(own);
            to = if part.backwards { to - net } else { to + net };
        }
        ends.push((end, to));
    }
    ends
}
