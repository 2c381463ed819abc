//! The border of a curve's tile, as a figure like any other.
//!
//! Each segment owns a diamond, whose left side runs through the centre of the cell on its left.
//! Join these sides along the curve, cancel each edge that retraces the one before, and the left
//! border is what remains. So a shape's border is its parts' borders, trimmed at their joints.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Angle, Block, Builder, Figure, Point, ShapeId, Table};

/// The grid that a tiling curve fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lattice {
    Squares,
    Triangles,
}

impl Lattice {
    /// How far a cell's centre is from its sides, which is also the area of a diamond.
    pub fn height(self) -> f64 {
        if self == Lattice::Squares { 0.5 } else { 12f64.sqrt().recip() }
    }

    /// The lines that meet at a point of the grid, and so the copies that fit around it.
    pub fn spokes(self) -> u64 {
        if self == Lattice::Squares { 4 } else { 6 }
    }

    /// `direction` turned left and right, to point at the centres of the cells beside it.
    fn beside(self, direction: Angle) -> [Angle; 2] {
        let parts = 2 * self.spokes();
        [1, parts - 1].map(|turned| direction + Angle::share(turned, parts))
    }

    /// A side of a diamond. Made from steps, it is exact wherever they are.
    fn edge(self, direction: Angle) -> Point {
        let [a, b] = self.beside(direction).map(Angle::step);
        (a + b).divided(self.spokes() / 2)
    }
}

/// Edges in a row, or none.
type Path = Option<ShapeId>;

/// The left border from start to end, and the right one from end to start.
type Sides = [Path; 2];

struct Surveyor<'a> {
    curve: &'a Table,
    lattice: Lattice,
    builder: Builder,
    sides: FxHashMap<ShapeId, Sides>,
    glued: FxHashMap<(ShapeId, ShapeId), Path>,
    rings: FxHashMap<Sides, (Point, Path)>,
}

/// One clockwise loop for each of the `pieces`, which are stretches of `curve`, and the number
/// of each loop's first edge. There is at least one piece, and none is empty.
pub fn border(curve: &Figure, lattice: Lattice, pieces: &[Range<u64>]) -> (Figure, Vec<u64>) {
    let mut surveyor = Surveyor {
        curve: &curve.table,
        lattice,
        builder: Builder::default(),
        sides: FxHashMap::default(),
        glued: FxHashMap::default(),
        rings: FxHashMap::default(),
    };
    let (mut copies, mut starts) = (Vec::new(), Vec::new());
    for &copy in &curve.copies {
        let (mut parts, mut edges) = (Vec::new(), 0);
        // The place where a piece starts, seen from the pen.
        let before = surveyor.stretch(copy, &(0..pieces[0].start));
        let mut ahead = surveyor.end(before[0]);
        starts.clear();
        for piece in pieces {
            let sides = surveyor.stretch(copy, piece);
            let is_loop = curve.is_loop() && *piece == curve.table.indices(copy);
            let (offset, ring) = surveyor.ring(sides, is_loop);
            parts.push(surveyor.builder.shift(ahead + offset));
            parts.extend(ring);
            ahead = surveyor.end(sides[0]) - offset;
            starts.push(edges);
            edges += surveyor.edges(ring);
        }
        copies.extend(surveyor.builder.chain(&parts));
    }
    let figure = Figure::of_shapes(surveyor.builder.table, &copies);
    (Figure { is_square: lattice == Lattice::Squares, ..figure }, starts)
}

impl Surveyor<'_> {
    fn stretch(&mut self, copy: Block, segments: &Range<u64>) -> Sides {
        self.in_a_row(self.curve.cover(copy, segments).iter().map(|block| block.shape))
    }

    fn in_a_row(&mut self, shapes: impl Iterator<Item = ShapeId>) -> Sides {
        shapes.fold([None; 2], |[left, right], shape| {
            let next = self.sides(shape);
            [self.glue(left, next[0]), self.glue(next[1], right)]
        })
    }

    fn sides(&mut self, id: ShapeId) -> Sides {
        if let Some(&known) = self.sides.get(&id) {
            return known;
        }
        let (shape, lattice) = (&self.curve[id], self.lattice);
        let sides = if shape.is_segment() {
            [shape.exit, shape.exit + Angle::HALF_TURN].map(|direction| {
                let edges = lattice.beside(direction).map(|to| self.builder.line(lattice.edge(to)));
                self.builder.chain(&edges)
            })
        } else {
            self.in_a_row(shape.parts.iter().copied())
        };
        self.sides.insert(id, sides);
        sides
    }

    /// The closed border, and where on it the pen starts.
    fn ring(&mut self, sides: Sides, is_loop: bool) -> (Point, Path) {
        if let Some(&known) = self.rings.get(&sides) {
            return known;
        }
        // The inner side of a loop cancels away.
        let outer = sides.into_iter().max_by_key(|&side| self.edges(side)).flatten();
        let path = if is_loop { outer } else { self.glue(sides[0], sides[1]) };
        let Some(path) = path else { return (Point::ORIGIN, None) };
        // Where the curve starts inside its tile, both sides share the way out.
        let edges = self.edges(Some(path));
        let shared = self.retraced(path, path, (edges - 1) / 2);
        let closed = self.slice(path, shared..edges - shared).map(|id| self.builder.close(id));
        let ring = (self.point(path, shared), closed);
        self.rings.insert(sides, ring);
        ring
    }

    /// `first` and then `second`, less what one retraces of the other.
    fn glue(&mut self, first: Path, second: Path) -> Path {
        let (Some(a), Some(b)) = (first, second) else { return first.or(second) };
        if let Some(&known) = self.glued.get(&(a, b)) {
            return known;
        }
        let (of_a, of_b) = (self.edges(first), self.edges(second));
        let trim = self.retraced(a, b, of_a.min(of_b));
        let kept = [self.slice(a, 0..of_a - trim), self.slice(b, trim..of_b)];
        let path = self.builder.chain(&kept.into_iter().flatten().collect::<Vec<_>>());
        self.glued.insert((a, b), path);
        path
    }

    /// How many edges at the start of `b`, up to `most`, go back along the end of `a`.
    fn retraced(&self, a: ShapeId, b: ShapeId, most: u64) -> u64 {
        let first = &self.builder.table[a];
        let is_shared = |edges: u64| {
            edges <= most
                && self.point(a, first.segments - edges) - first.end == self.point(b, edges)
        };
        // From the joint outward, since two sides of a tile meet again at its far end.
        let mut stride = 1;
        while is_shared(stride) {
            stride *= 2;
        }
        let mut shared = stride / 2;
        stride /= 4;
        while stride > 0 {
            shared += if is_shared(shared + stride) { stride } else { 0 };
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

    fn slice(&mut self, path: ShapeId, edges: Range<u64>) -> Path {
        let shape = &self.builder.table[path];
        if edges.is_empty() || edges == (0..shape.segments) {
            return (!edges.is_empty()).then_some(path);
        }
        let (mut parts, mut before) = (Vec::new(), 0);
        for &part in shape.parts.clone().iter() {
            let own = self.edges(Some(part));
            let within = |edge: u64| edge.saturating_sub(before).min(own);
            parts.extend(self.slice(part, within(edges.start)..within(edges.end)));
            before += own;
        }
        self.builder.chain(&parts)
    }

    fn edges(&self, path: Path) -> u64 {
        path.map_or(0, |id| self.builder.table[id].segments)
    }

    fn end(&self, path: Path) -> Point {
        path.map_or(Point::ORIGIN, |id| self.builder.table[id].end)
    }
}
