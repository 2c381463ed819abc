//! The table of shapes: every distinct block of a curve, stored once for each way it faces.
//!
//! A dragon of 2^62 segments is some 250 shapes, each made of two smaller ones. Since a shape
//! never rotates, its end and its bounds are exact sums over its parts.

use std::convert::Infallible;
use std::ops::{Index, Range};
use std::sync::Arc;

use kurbo::Vec2;
use rustc_hash::FxHashSet;

use super::{Angle, Bounds, Point};

/// A shape's place in its [`Table`]. Parts come before the shapes that they make up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShapeId(u32);

impl ShapeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A run of segments that starts at 0,0. One with no segments is a move: it has an end, but no
/// ink, and no block is ever made of it. A branch has ink, and ends at 0,0 again.
///
/// A group holds the tiles of a paving, or smaller groups, with moves between them. Every tile in
/// it has the same segment numbers, so its `segments` and `length` are those of one tile.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The smaller shapes that it walks through in turn; none for a single segment or a move.
    pub parts: Arc<[ShapeId]>,
    pub segments: u64,
    pub end: Point,
    /// The box around the segments.
    pub bounds: Bounds,
    pub first_segment: ShapeId,
    pub last_segment: ShapeId,
    /// The direction of the last segment, if that is one step long.
    pub exit: Angle,
    /// The length of all segments together, and of the longest, in steps.
    pub length: f64,
    pub longest: f64,
    /// Whether the pen is down at the very start, and at the very end.
    pub starts_down: bool,
    pub ends_down: bool,
    /// Whether the last segment leads into the first.
    pub is_loop: bool,
    pub is_group: bool,
    /// Whether all its segments are left undrawn. No block is made of it, as of a move.
    pub is_hidden: bool,
    /// The letter of the rules that drew a single segment, where that is kept.
    pub letter: Option<char>,
    /// The number of tiles in a group, and 1 for any other shape.
    pub instances: f64,
    /// The levels of parts below it.
    pub depth: u32,
}

impl Shape {
    pub fn is_segment(&self) -> bool {
        self.segments == 1 && self.parts.is_empty()
    }

    /// The mean length of a segment.
    pub fn step(&self) -> f64 {
        self.length / self.segments as f64
    }

    pub(super) fn head(&self) -> Joint {
        if self.starts_down { Joint::Line(self.first_segment) } else { Joint::Lift }
    }

    fn tail(&self) -> Joint {
        if self.ends_down { Joint::Line(self.last_segment) } else { Joint::Lift }
    }
}

/// What lies at one end of a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Joint {
    /// The pen is lifted: the line ends here, or forks.
    Lift,
    /// The line goes on with this segment.
    Line(ShapeId),
    /// The block is drawn once and instanced in many places, whose joints differ.
    Unknown,
}

/// A shape at its place in a curve.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub shape: ShapeId,
    pub start: Point,
    /// The number of its first segment.
    pub index: u64,
    pub before: Joint,
    pub after: Joint,
}

impl Block {
    /// `shape` on its own, at 0,0.
    pub fn alone(shape: ShapeId) -> Block {
        Block { shape, start: Point::ORIGIN, index: 0, before: Joint::Lift, after: Joint::Lift }
    }

    /// The block as it is drawn for instancing.
    pub fn with_unknown_joints(self) -> Block {
        Block { before: Joint::Unknown, after: Joint::Unknown, ..self }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    shapes: Vec<Shape>,
}

impl Index<ShapeId> for Table {
    type Output = Shape;

    fn index(&self, id: ShapeId) -> &Shape {
        &self.shapes[id.index()]
    }
}

impl Table {
    /// All shapes, parts first.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ShapeId> + ExactSizeIterator + use<> {
        (0..self.shapes.len() as u32).map(ShapeId)
    }

    pub(super) fn next_id(&self) -> ShapeId {
        ShapeId(self.shapes.len() as u32)
    }

    pub(super) fn shape_mut(&mut self, id: ShapeId) -> &mut Shape {
        &mut self.shapes[id.index()]
    }

    pub(super) fn push(&mut self, shape: Shape) -> ShapeId {
        let id = self.next_id();
        self.shapes.push(shape);
        id
    }

    pub fn end(&self, block: Block) -> Point {
        block.start + self[block.shape].end
    }

    pub fn bounds(&self, block: Block) -> Bounds {
        self[block.shape].bounds.moved(block.start)
    }

    /// The first segment of `shape`, from its start to its end.
    pub fn first_step(&self, shape: ShapeId) -> Vec2 {
        self[self[shape].first_segment].end.to_vec()
    }

    /// The way that the first segment of `shape` points, one step long.
    pub fn direction(&self, shape: ShapeId) -> Vec2 {
        self.first_step(shape) / self[self[shape].first_segment].length.max(f64::MIN_POSITIVE)
    }

    /// The last segment of `shape`, from its start to its end.
    pub fn last_step(&self, shape: ShapeId) -> Vec2 {
        self[self[shape].last_segment].end.to_vec()
    }

    /// The numbers of the segments in `block`.
    pub fn indices(&self, block: Block) -> Range<u64> {
        block.index..block.index + self[block.shape].segments
    }

    /// The parts of `block` that have ink, in walking order.
    pub fn parts(&self, block: Block) -> impl Iterator<Item = Block> + '_ {
        let (whole, mut next) = (&self[block.shape], block);
        if whole.is_loop {
            (next.before, next.after) =
                (Joint::Line(whole.last_segment), Joint::Line(whole.first_segment));
        }
        whole.parts.iter().enumerate().filter_map(move |(place, &id)| {
            let shape = &self[id];
            let after = whole.parts.get(place + 1).map_or(next.after, |&then| self[then].head());
            let part = Block {
                shape: id,
                before: if shape.starts_down { next.before } else { Joint::Lift },
                after: if shape.ends_down { after } else { Joint::Lift },
                ..next
            };
            next.start = next.start + shape.end;
            next.index += if whole.is_group { 0 } else { shape.segments };
            next.before = shape.tail();
            (shape.segments > 0 && !shape.is_hidden).then_some(part)
        })
    }

    /// The segment with the number `index` in `shape`, which has one.
    pub fn segment(&self, shape: ShapeId, index: u64) -> Block {
        let mut block = Block::alone(shape);
        while let Some(part) = self.parts(block).find(|&part| index < self.indices(part).end) {
            block = part;
        }
        block
    }

    /// Where the first segment of `shape` starts, and where its last one ends.
    pub fn ink_span(&self, shape: ShapeId) -> [Point; 2] {
        let whole = &self[shape];
        let start = if whole.starts_down { Point::ORIGIN } else { self.segment(shape, 0).start };
        let last = || self.end(self.segment(shape, whole.segments - 1));
        [start, if whole.ends_down { whole.end } else { last() }]
    }

    /// `root` and the distinct shapes with ink that it is made of, parts first.
    pub fn inked_within(&self, root: ShapeId) -> Vec<ShapeId> {
        let (mut found, mut seen, mut next) = (vec![root], FxHashSet::default(), 0);
        while let Some(&id) = found.get(next) {
            let parts = self[id].parts.iter();
            found.extend(parts.filter(|&&part| self[part].segments > 0 && seen.insert(part)));
            next += 1;
        }
        found.sort_unstable_by_key(|id| id.0);
        found
    }

    /// Whether the pen stays down from the first segment of `shape` to its last.
    pub fn is_unbroken(&self, shape: ShapeId) -> bool {
        self.inked_within(shape).into_iter().all(|id| {
            let is_branch = self[id].parts.len() == 1 && !self[id].is_loop;
            !is_branch
                && self.parts(Block::alone(id)).skip(1).all(|part| part.before != Joint::Lift)
        })
    }

    /// The fewest blocks that make up the wanted `segments` of `block`, in walking order.
    pub fn cover(&self, block: Block, segments: &Range<u64>) -> Vec<Block> {
        let mut blocks = Vec::new();
        let Ok(()) = self.descend::<Infallible>(block, &mut |block| {
            let own = self.indices(block);
            let is_wanted = segments.start < own.end && own.start < segments.end;
            let is_whole = is_wanted && segments.start <= own.start && own.end <= segments.end;
            blocks.extend(is_whole.then_some(block));
            Ok(is_wanted && !is_whole)
        });
        blocks
    }

    /// Visits `block` and, wherever `visit` asks for them, its parts, in walking order.
    pub fn descend<E>(
        &self,
        block: Block,
        visit: &mut impl FnMut(Block) -> Result<bool, E>,
    ) -> Result<(), E> {
        if visit(block)? {
            self.parts(block).try_for_each(|part| self.descend(part, visit))?;
        }
        Ok(())
    }

    /// Calls `visit` with each single segment of `block` that lies in blocks that are `wanted`.
    pub fn each_segment(
        &self,
        block: Block,
        wanted: &impl Fn(Block) -> bool,
        // A closure that was inlined here would take its share of the stack at each level.
        visit: &mut dyn FnMut(Block),
    ) {
        if !wanted(block) {
            return;
        }
        if self[block.shape].parts.is_empty() {
            visit(block);
        }
        self.parts(block).for_each(|part| self.each_segment(part, wanted, visit));
    }
}
