//! The table of shapes: every distinct block of a curve, stored once for each way it faces.
//!
//! A dragon of 2^62 segments is some 250 shapes, each made of two smaller ones. Since a shape
//! never rotates, its end and its bounds are exact sums over its parts.

use std::ops::{Index, Range};
use std::sync::Arc;

use kurbo::Vec2;
use rustc_hash::FxHashMap;

use super::{Angle, Bounds, Point};

/// A shape's place in its [`Table`]. Parts come before the shapes that they make up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShapeId(u32);

impl ShapeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A run of segments that starts at 0,0.
#[derive(Debug)]
pub struct Shape {
    /// The smaller shapes that it walks through in turn; none for a single segment.
    pub parts: Arc<[ShapeId]>,
    pub segments: u64,
    pub end: Point,
    pub bounds: Bounds,
    pub first_segment: ShapeId,
    pub last_segment: ShapeId,
    /// The direction of the last segment.
    pub exit: Angle,
}

/// A shape at its place in a curve.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub shape: ShapeId,
    pub start: Point,
    /// The number of its first segment.
    pub index: u64,
    /// The segment that leads into it, unless the curve starts here.
    pub before: Option<ShapeId>,
}

impl Block {
    /// `shape` on its own, at 0,0.
    pub fn alone(shape: ShapeId) -> Block {
        Block { shape, start: Point::ORIGIN, index: 0, before: None }
    }
}

#[derive(Debug, Default)]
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

    /// The numbers of the segments in `block`.
    pub fn indices(&self, block: Block) -> Range<u64> {
        block.index..block.index + self[block.shape].segments
    }

    /// The parts of `block` in walking order.
    pub fn parts(&self, block: Block) -> impl Iterator<Item = Block> + '_ {
        let mut next = block;
        self[block.shape].parts.iter().map(move |&shape| {
            let part = Block { shape, ..next };
            next.start = self.end(part);
            next.index = self.indices(part).end;
            next.before = Some(self[shape].last_segment);
            part
        })
    }

    /// The fewest blocks that make up the wanted `segments` of `block`, in walking order.
    pub fn cover(&self, block: Block, segments: &Range<u64>) -> Vec<Block> {
        let own = self.indices(block);
        if own.end <= segments.start || segments.end <= own.start {
            Vec::new()
        } else if segments.start <= own.start && own.end <= segments.end {
            vec![block]
        } else {
            self.parts(block).flat_map(|part| self.cover(part, segments)).collect()
        }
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
        visit: &mut impl FnMut(Block),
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

/// Fills a [`Table`], and gives equal shapes the same id.
#[derive(Default)]
pub(super) struct TableBuilder {
    pub table: Table,
    segments: FxHashMap<Angle, ShapeId>,
    joined: FxHashMap<Arc<[ShapeId]>, ShapeId>,
}

impl TableBuilder {
    pub fn segment(&mut self, direction: Angle) -> ShapeId {
        let shapes = &mut self.table.shapes;
        *self.segments.entry(direction).or_insert_with(|| {
            let (id, end) = (ShapeId(shapes.len() as u32), direction.step());
            shapes.push(Shape {
                parts: Arc::default(),
                segments: 1,
                end,
                bounds: Bounds::default().union(Bounds::at(end)),
                first_segment: id,
                last_segment: id,
                exit: direction,
            });
            id
        })
    }

    /// The shape that walks through `parts`, of which there is at least one.
    pub fn join(&mut self, parts: &[ShapeId]) -> ShapeId {
        if let [only] = parts {
            return *only;
        }
        if let Some(&known) = self.joined.get(parts) {
            return known;
        }
        let mut shape = Shape { parts: parts.into(), ..self.table[parts[0]] };
        for part in parts[1..].iter().map(|&id| &self.table[id]) {
            shape.bounds = shape.bounds.union(part.bounds.moved(shape.end));
            shape.end = shape.end + part.end;
            shape.segments += part.segments;
            (shape.last_segment, shape.exit) = (part.last_segment, part.exit);
        }
        let id = ShapeId(self.table.shapes.len() as u32);
        self.joined.insert(shape.parts.clone(), id);
        self.table.shapes.push(shape);
        id
    }
}
