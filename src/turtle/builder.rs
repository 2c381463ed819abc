//! Fills a table. Shapes are interned, so equal ones get the same id.

use std::sync::Arc;

use kurbo::Vec2;
use rustc_hash::FxHashMap;

use super::table::Shape;
use super::{Angle, Bounds, Point, ShapeId, Table};

/// The most parts that [`Builder::chain`] puts side by side.
const MAX_PARTS: usize = 5;

/// How far the end of a shape may be off, as a share of its size. A smaller error does not show.
const MAX_DRIFT: f64 = 1e-6;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Line(Point),
    Lettered(ShapeId, char),
    Move(Point),
    Branch(ShapeId),
    Loop(ShapeId),
}

#[derive(Default)]
pub struct Builder {
    pub table: Table,
    steps: FxHashMap<Angle, ShapeId>,
    joined: FxHashMap<Arc<[ShapeId]>, ShapeId>,
    groups: FxHashMap<Arc<[ShapeId]>, ShapeId>,
    others: FxHashMap<Key, ShapeId>,
}

impl Builder {
    /// A builder that adds to `table`. New shapes are not interned with those already there.
    pub fn extending(table: Table) -> Builder {
        Builder { table, ..Builder::default() }
    }

    /// A segment of one step.
    pub fn segment(&mut self, exit: Angle) -> ShapeId {
        let new =
            || self.table.push(Shape { exit, ..line(self.table.next_id(), exit.step(), 1.0) });
        *self.steps.entry(exit).or_insert_with(new)
    }

    /// A segment of any length.
    pub fn line(&mut self, end: Point) -> ShapeId {
        self.intern(Key::Line(end), |_, id| line(id, end, end.to_vec().hypot()))
    }

    /// The same `segment` as drawn by `letter`.
    pub fn lettered(&mut self, segment: ShapeId, letter: char) -> ShapeId {
        self.intern(Key::Lettered(segment, letter), |table, id| Shape {
            first_segment: id,
            last_segment: id,
            letter: Some(letter),
            ..table[segment].clone()
        })
    }

    /// A move with the pen up.
    pub fn shift(&mut self, end: Point) -> ShapeId {
        self.intern(Key::Move(end), |_, id| {
            with_pen_up(Shape { segments: 0, ..line(id, end, 0.0) })
        })
    }

    /// Draws `inner`, which has ink, and returns to its start.
    pub fn branch(&mut self, inner: ShapeId) -> ShapeId {
        self.intern(Key::Branch(inner), |table, _| returning(table, inner))
    }

    /// Makes a closed line of `inner`, which ends where it starts, so that it has a corner there.
    pub fn close(&mut self, inner: ShapeId) -> ShapeId {
        self.intern(Key::Loop(inner), |table, _| Shape { is_loop: true, ..returning(table, inner) })
    }

    fn intern(&mut self, key: Key, make: impl FnOnce(&Table, ShapeId) -> Shape) -> ShapeId {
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
            shape.segments = shape.segments.saturating_add(part.segments);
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

    /// The group of `members`, each at its offset. They have ink, and equally many segments.
    pub fn group(&mut self, members: &[(Point, ShapeId)]) -> ShapeId {
        // It starts and ends with a move, even one of no length, so that no tile joins another.
        let (mut parts, mut pen) = (Vec::new(), Point::ORIGIN);
        for &(offset, member) in members {
            parts.extend([self.shift(offset - pen), member]);
            pen = offset + self.table[member].end;
        }
        parts.push(self.shift(Point::ORIGIN - pen));
        if let Some(&known) = self.groups.get(&parts[..]) {
            return known;
        }
        let shapes = || members.iter().map(|&(offset, member)| (offset, &self.table[member]));
        let bounds = shapes().map(|(offset, shape)| shape.bounds.moved(offset));
        let shape = Shape {
            parts: parts.into(),
            bounds: bounds.reduce(Bounds::union).unwrap_or_default(),
            is_group: true,
            instances: shapes().map(|(_, shape)| shape.instances).sum(),
            depth: shapes().map(|(_, shape)| shape.depth + 1).max().unwrap_or(1),
            ..returning(&self.table, members[0].1)
        };
        let parts = shape.parts.clone();
        let id = self.table.push(shape);
        self.groups.insert(parts, id);
        id
    }

    /// Moves the end of `shape` to `end`, if the sum of its steps has drifted from there.
    pub fn correct_drift(&mut self, shape: ShapeId, end: Vec2) {
        let shape = self.table.shape_mut(shape);
        if (shape.end.to_vec() - end).hypot() > MAX_DRIFT * shape.bounds.longer_side() {
            shape.end = Point::from_vec(end);
        }
    }

    /// Joins any number of `parts` in balanced groups, so that a descent can cull most of them.
    pub fn chain(&mut self, parts: &[ShapeId]) -> Option<ShapeId> {
        match parts.len() {
            0 => None,
            1..=MAX_PARTS => Some(self.join(parts)),
            _ => {
                let groups: Vec<_> =
                    parts.chunks(MAX_PARTS - 1).map(|few| self.join(few)).collect();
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
        is_group: false,
        is_hidden: false,
        letter: None,
        instances: 1.0,
        depth: 0,
    }
}

fn with_pen_up(shape: Shape) -> Shape {
    Shape { starts_down: false, ends_down: false, ..shape }
}

/// `inner` as the only part of a shape that lifts the pen and ends at its start.
fn returning(table: &Table, inner: ShapeId) -> Shape {
    let (parts, shape) = (Arc::from([inner]), &table[inner]);
    with_pen_up(Shape {
        parts,
        end: Point::ORIGIN,
        is_loop: false,
        depth: shape.depth + 1,
        ..*shape
    })
}
