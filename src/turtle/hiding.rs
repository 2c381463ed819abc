//! A figure once for each class of its segments, with all other segments hidden.
//!
//! A hidden segment keeps its number and its place in the joints, which a move would not. So ranges
//! of segments and corners work as before, and equal blocks of one class are still equal shapes.

use rustc_hash::FxHashMap;

use super::{Block, Figure, Joint, Shape, ShapeId, Table};

/// Tells whether a segment shows, given the one that follows it without a lift of the pen.
pub trait SegmentFilter: Fn(&Shape, Option<&Shape>) -> bool {}
impl<F: Fn(&Shape, Option<&Shape>) -> bool> SegmentFilter for F {}

struct Hider<'a, F> {
    table: &'a mut Table,
    shows: F,
    /// By a shape, and whether its last segment shows, which depends on what follows the shape.
    known: FxHashMap<(ShapeId, bool), ShapeId>,
}

impl Figure {
    /// All copies once for each of `filters`. A copy may be hidden as a whole.
    pub fn filtered(&self, filters: impl Iterator<Item = impl SegmentFilter>) -> Figure {
        let (mut table, mut copies) = (self.table.clone(), Vec::new());
        for shows in filters {
            let mut hider = Hider { table: &mut table, shows, known: FxHashMap::default() };
            for copy in &self.copies {
                let shows_last = hider.shows_last(copy.shape, Joint::Lift);
                copies.push(Block::alone(hider.shape(copy.shape, shows_last)));
            }
        }
        let mut figure = Figure { table, copies, has_hidden: true, ..*self };
        figure.join_ends();
        figure
    }
}

impl<F: SegmentFilter> Hider<'_, F> {
    fn shows_last(&self, id: ShapeId, after: Joint) -> bool {
        let next = match after {
            Joint::Line(next) if self.table[id].ends_down => Some(&self.table[next]),
            _ => None,
        };
        (self.shows)(&self.table[self.table[id].last_segment], next)
    }

    fn shape(&mut self, id: ShapeId, shows_last: bool) -> ShapeId {
        let mut shape = self.table[id].clone();
        if shape.segments == 0 || shape.is_segment() && shows_last {
            return id;
        } else if let Some(&known) = self.known.get(&(id, shows_last)) {
            return known;
        }
        let mut parts = shape.parts.to_vec();
        for place in 0..parts.len() {
            let next = parts.get(place + 1).map(|&next| self.table[next].head());
            let shows = next.map_or(shows_last, |next| self.shows_last(parts[place], next));
            parts[place] = self.shape(parts[place], shows);
        }
        let inked = || parts.iter().map(|&part| &self.table[part]).filter(|part| part.segments > 0);
        let own = self.table.next_id();
        shape.first_segment = inked().next().map_or(own, |part| part.first_segment);
        shape.last_segment = inked().next_back().map_or(own, |part| part.last_segment);
        shape.is_hidden = inked().all(|part| part.is_hidden);
        shape.parts = parts.into();
        self.known.insert((id, shows_last), own);
        self.table.push(shape)
    }
}
