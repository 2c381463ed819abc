//! The border of a curve's tile, as a figure like any other.
//!
//! Each segment owns a diamond, whose left side runs through the centre of the square or triangle on
//! its left. Join these sides along the curve and cancel each edge that retraces the one before.
//! What remains is the left border. So a shape's border is its parts' borders, trimmed at their
//! joints.

use std::ops::Range;

use kurbo::Vec2;
use rustc_hash::FxHashMap;

use super::fingerprint::{Fingerprints, PathEnd};
use super::{Angle, Block, Builder, Figure, Lattice, Point, ShapeId, Table};

/// A shape made of edges, or `None` where all edges have cancelled.
type EdgeChain = Option<ShapeId>;

/// The left border from start to end, and the right one from end to start.
type Sides = [EdgeChain; 2];

/// Builds borders in a table of their own. Every operation is memoised, so the work follows the
/// number of distinct shapes and not the number of edges.
struct BorderBuilder<'a> {
    curve: &'a Table,
    lattice: Lattice,
    /// The length of every segment of the curve.
    step: f64,
    builder: Builder,
    fingerprints: Fingerprints,
    /// One direction of each grid that has been met. Only steps whose length is not 1 need these.
    axes: Vec<Angle>,
    sides: FxHashMap<ShapeId, Sides>,
    concatenated: FxHashMap<(ShapeId, ShapeId), EdgeChain>,
    rings: FxHashMap<Sides, (Point, EdgeChain)>,
}

/// One clockwise loop for each of the `pieces`, which are ranges of segments of `curve`, and the number
/// of each loop's first edge. There is at least one piece, and none is empty.
pub fn border(curve: &Figure, lattice: Lattice, pieces: &[Range<u64>]) -> (Figure, Vec<u64>) {
    of_copies(curve, &curve.copies, lattice, pieces)
}

/// The same for only the `wanted` copies.
pub(super) fn of_copies(
    curve: &Figure,
    wanted: &[Block],
    lattice: Lattice,
    pieces: &[Range<u64>],
) -> (Figure, Vec<u64>) {
    let mut borders = BorderBuilder {
        curve: &curve.table,
        lattice,
        step: curve.table[curve.curve().first_segment].length,
        builder: Builder::default(),
        fingerprints: Fingerprints::default(),
        axes: Vec::new(),
        sides: FxHashMap::default(),
        concatenated: FxHashMap::default(),
        rings: FxHashMap::default(),
    };
    let (mut copies, mut starts) = (Vec::new(), Vec::new());
    for &copy in wanted {
        let (mut parts, mut edges) = (Vec::new(), 0);
        // `to_piece` leads from the pen to the point of the curve where the next piece starts.
        let before = borders.sides_of_range(copy, &(0..pieces[0].start));
        let mut to_piece = curve.table.ink_span(copy.shape)[0] + borders.end(before[0]);
        starts.clear();
        for piece in pieces {
            let sides = borders.sides_of_range(copy, piece);
            let is_loop = curve.is_loop() && *piece == curve.table.indices(copy);
            let (offset, ring) = borders.ring(sides, is_loop);
            parts.push(borders.builder.shift(to_piece + offset));
            parts.extend(ring);
            to_piece = borders.end(sides[0]) - offset;
            starts.push(edges);
            edges = borders.edges(ring).saturating_add(edges);
        }
        copies.extend(borders.builder.chain(&parts));
    }
    let figure = Figure::of_shapes(borders.builder.table, &copies);
    (Figure { is_square: lattice == Lattice::Squares, ..figure }, starts)
}

impl BorderBuilder<'_> {
    fn sides_of_range(&mut self, copy: Block, segments: &Range<u64>) -> Sides {
        self.sides_of_all(self.curve.cover(copy, segments).iter().map(|block| block.shape))
    }

    fn sides_of_all(&mut self, shapes: impl Iterator<Item = ShapeId>) -> Sides {
        shapes.fold([None; 2], |[left, right], shape| {
            let next = self.sides(shape);
            [self.concat(left, next[0]), self.concat(next[1], right)]
        })
    }

    fn sides(&mut self, id: ShapeId) -> Sides {
        if let Some(&known) = self.sides.get(&id) {
            return known;
        }
        let (shape, lattice) = (&self.curve[id], self.lattice);
        let sides = if shape.is_segment() {
            let step = self.step;
            let along = if step == 1.0 { shape.exit } else { self.direction(shape.end.to_vec()) };
            [along, along + Angle::HALF_TURN].map(|direction| {
                let edges =
                    lattice.beside(direction).map(|to| self.builder.line(lattice.edge(to, step)));
                self.builder.chain(&edges)
            })
        } else {
            self.sides_of_all(shape.parts.iter().copied())
        };
        self.sides.insert(id, sides);
        sides
    }

    /// The direction of `step`, snapped so that edges on one grid cancel exactly.
    fn direction(&mut self, step: Vec2) -> Angle {
        let spokes = self.lattice.spokes();
        let of_axis = |&axis| (0..spokes).map(move |spoke| axis + Angle::share(spoke, spokes));
        let is_near = |to: &Angle| (to.step().to_vec() - step.normalize()).hypot() < 1e-6;
        self.axes.iter().flat_map(of_axis).find(is_near).unwrap_or_else(|| {
            let axis = Angle::from_degrees(step.angle().to_degrees());
            self.axes.push(axis);
            axis
        })
    }

    /// The offset from the curve's start to the border's start, and the closed border.
    fn ring(&mut self, sides: Sides, is_loop: bool) -> (Point, EdgeChain) {
        if let Some(&known) = self.rings.get(&sides) {
            return known;
        }
        // A loop has no hole, so the edges of its inner side cancel each other.
        let outer = sides.into_iter().max_by_key(|&side| self.edges(side)).flatten();
        let path = if is_loop { outer } else { self.concat(sides[0], sides[1]) };
        let Some(path) = path else { return (Point::ORIGIN, None) };
        // Where the curve starts inside its tile, both sides lead out along the same edges. Those
        // are not part of the border.
        let edges = self.edges(Some(path));
        let shared = self.retraced(path, path, (edges - 1) / 2);
        let closed = self.slice(path, shared..edges - shared).map(|id| self.builder.close(id));
        let ring = (self.point(path, shared), closed);
        self.rings.insert(sides, ring);
        ring
    }

    /// `first` followed by `second`, without the edges that `second` retraces.
    fn concat(&mut self, first: EdgeChain, second: EdgeChain) -> EdgeChain {
        let (Some(a), Some(b)) = (first, second) else { return first.or(second) };
        if let Some(&known) = self.concatenated.get(&(a, b)) {
            return known;
        }
        let (of_a, of_b) = (self.edges(first), self.edges(second));
        let trim = self.retraced(a, b, of_a.min(of_b));
        let kept = [self.slice(a, 0..of_a - trim), self.slice(b, trim..of_b)];
        let path = self.builder.chain(&kept.into_iter().flatten().collect::<Vec<_>>());
        self.concatenated.insert((a, b), path);
        path
    }

    /// How many edges at the start of `b`, up to `most`, go back along the end of `a`.
    fn retraced(&mut self, a: ShapeId, b: ShapeId, most: u64) -> u64 {
        let table = &self.builder.table;
        self.fingerprints.update(table);
        let prefix = |path, from, edges| self.fingerprints.prefix(table, path, from, edges);
        let is_retraced = |edges: u64| {
            edges <= most && prefix(a, PathEnd::Tail, edges) == prefix(b, PathEnd::Head, edges)
        };
        // A galloping search is quick where little is retraced, as is usual.
        let mut stride = 1;
        while is_retraced(stride) {
            stride *= 2;
        }
        let mut shared = stride / 2;
        stride /= 4;
        while stride > 0 {
            shared += if is_retraced(shared + stride) { stride } else { 0 };
            stride /= 2;
        }
        shared
    }

    /// The point after so many `edges` of `path`.
    fn point(&self, path: ShapeId, mut edges: u64) -> Point {
        let (table, mut point) = (&self.builder.table, Point::ORIGIN);
        let mut rest = std::slice::from_ref(&path);
        while let (1.., [first, others @ ..]) = (edges, rest) {
            let shape = &table[*first];
            if edges < shape.segments {
                rest = &shape.parts;
            } else {
                (point, edges, rest) = (point + shape.end, edges - shape.segments, others);
            }
        }
        point
    }

    fn slice(&mut self, path: ShapeId, edges: Range<u64>) -> EdgeChain {
        let shape = &self.builder.table[path];
        if edges.is_empty() || edges == (0..shape.segments) {
            return (!edges.is_empty()).then_some(path);
        }
        let (mut parts, mut before) = (Vec::new(), 0);
        for &part in shape.parts.clone().iter() {
            let own = self.edges(Some(part));
            let within = |edge: u64| edge.saturating_sub(before).min(own);
            parts.extend(self.slice(part, within(edges.start)..within(edges.end)));
            before = own.saturating_add(before);
        }
        self.builder.chain(&parts)
    }

    fn edges(&self, path: EdgeChain) -> u64 {
        path.map_or(0, |id| self.builder.table[id].segments)
    }

    fn end(&self, path: EdgeChain) -> Point {
        path.map_or(Point::ORIGIN, |id| self.builder.table[id].end)
    }
}
