//! Fills a table, and gives equal shapes the same id.

use std::sync::Arc;

use kurbo::Vec2;
use rustc_hash::FxHashMap;

use super::table::Shape;
use super::{Angle, Bounds, Point, ShapeId, Table};

/// The most parts that [`Builder::chain`] puts side by side.
const WIDEST: usize = 5;

/// As a share of its size, how far the end of a shape may be off. Less does not show.
const DRIFT: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Line(Point),
    Move(Point),
    Branch(ShapeId),
    Loop(ShapeId),
}

#[derive(Default)]
pub struct Builder {
    pub table: Table,
    steps: FxHashMap<Angle, ShapeId>,
    joined: FxHashMap<Arc<[ShapeId]>, ShapeId>,
    others: FxHashMap<Key, ShapeId>,
}

impl Builder {
    /// A segment of one step.
    pub fn segment(&mut self, exit: Angle) -> ShapeId {
        let new =
            || self.table.push(Shape { exit, ..line(self.table.next_id(), exit.step(), 1.0) });
        *self.steps.entry(exit).or_insert_with(new)
    }

    /// A segment of any length.
    pub fn line(&mut self, end: Point) -> ShapeId {
        self.other(Key::Line(end), |_, id| line(id, end, end.to_vec().hypot()))
    }

    pub fn shift(&mut self, end: Point) -> ShapeId {
        self.other(Key::Move(end), |_, id| lifted(Shape { segments: 0, ..line(id, end, 0.0) }))
    }

    /// Draws `inner`, which has ink, and returns to its start.
    pub fn branch(&mut self, inner: ShapeId) -> ShapeId {
        self.other(Key::Branch(inner), |table, _| around(table, inner))
    }

    /// `inner`, which ends where it starts, with a corner there too.
    pub fn close(&mut self, inner: ShapeId) -> ShapeId {
        self.other(Key::Loop(inner), |table, _| Shape { is_loop: true, ..around(table, inner) })
    }

    fn other(&mut self, key: Key, make: impl FnOnce(&Table, ShapeId) -> Shape) -> ShapeId {
        *self.others.entry(key).or_insert_with(|| {
            let shape = make(&self.table, self.table.next_id());
            self.table.push(shape)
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
        let first = &self.table[parts[0]];
        let mut shape = Shape { parts: parts.into(), is_loop: false, ..*first };
        for part in parts[1..].iter().map(|&id| &self.table[id]) {
            if part.segments > 0 {
                let bounds = part.bounds.moved(shape.end);
                if shape.segments == 0 {
                    (shape.bounds, shape.first_segment) = (bounds, part.first_segment);
                }
                shape.bounds = shape.bounds.union(bounds);
                (shape.last_segment, shape.exit) = (part.last_segment, part.exit);
            }
            shape.end = shape.end + part.end;
            shape.segments += part.segments;
            shape.length += part.length;
            shape.longest = shape.longest.max(part.longest);
            shape.ends_down = part.ends_down;
            shape.depth = shape.depth.max(part.depth);
        }
        if shape.segments == 0 {
            return self.shift(shape.end);
        }
        shape.depth += 1;
        let parts = shape.parts.clone();
        let id = self.table.push(shape);
        self.joined.insert(parts, id);
        id
    }

    /// Moves the end of `shape` to `end`, if the sum of its steps has drifted from there.
    pub fn settle(&mut self, shape: ShapeId, end: Vec2) {
        let shape = self.table.shape_mut(shape);
        if (shape.end.to_vec() - end).hypot() > DRIFT * shape.bounds.longer_side() {
            shape.end = Point::from_vec(end);
        }
    }

    /// Joins any number of `parts` in balanced groups, so that a descent can skip most of them.
    pub fn chain(&mut self, parts: &[ShapeId]) -> Option<ShapeId> {
        match parts.len() {
            0 => None,
            1..=WIDEST => Some(self.join(parts)),
            _ => {
                let groups: Vec<_> = parts.chunks(WIDEST - 1).map(|few| self.join(few)).collect();
                self.chain(&groups)
            }
        }
    }
}

fn line(id: ShapeId, end: Point, length: f64) -> Shape {
    Shape {
        parts: Arc::default(),
        segments: 1,
        end,
        bounds: Bounds::default().union(Bounds::at(end)),
        first_segment: id,
        last_segment: id,
        exit: Angle::default(),
        length,
        longest: length,
        starts_down: true,
        ends_down: true,
        is_loop: false,
        depth: 0,
    }
}

fn lifted(shape: Shape) -> Shape {
    Shape { starts_down: false, ends_down: false, ..shape }
}

fn around(table: &Table, inner: ShapeId) -> Shape {
    let (parts, shape) = (Arc::from([inner]), &table[inner]);
    lifted(Shape { parts, end: Point::ORIGIN, is_loop: false, depth: shape.depth + 1, ..*shape })
}
