//! Finds segments that touch each other, in a curve of any order.
//!
//! This is collision detection on a bounding volume hierarchy. Two blocks are compared only if
//! their boxes overlap, and each relative position of two shapes is compared only once. In a
//! self-similar curve few such positions occur, so the work follows the order and not the segments.

use std::f64::consts::TAU;

use kurbo::Vec2;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Block, Builder, Joint, Lattice, Point, ShapeId, Table};

/// The length of a step in grid coordinates. It is below 1 so that a border, whose edges are
/// shorter than the curve's steps, stays within the range of a coordinate.
const UNIT: f64 = 0.25;

/// The most relative positions that one search remembers, which is about 300 MB.
const MAX_POSITIONS: usize = 3 << 20;

/// Blocks of up to this many segments are cheaper to compare again than to remember.
const SMALL: u64 = 8;

/// Curves in grid coordinates, whose axes are two neighbouring directions of the lattice. Every
/// point is exact there, at any heading and on triangles too.
pub struct GridCurves {
    pub builder: Builder,
    lattice: Lattice,
    /// The direction of the first axis, in radians.
    axis: f64,
}

impl GridCurves {
    /// For curves whose segments keep to the `lattice` that has an edge along `axis`.
    pub fn new(lattice: Lattice, axis: Vec2) -> GridCurves {
        GridCurves { builder: Builder::default(), lattice, axis: axis.angle() }
    }

    /// Adds `curve`, an unbroken line in `table`, turned left by so many `spokes` of the lattice.
    /// Moves before and after the line are left out, so that it starts at 0,0.
    pub fn add(&mut self, table: &Table, curve: ShapeId, spokes: u64) -> ShapeId {
        let mut added = FxHashMap::default();
        for id in table.inked_within(curve) {
            let shape = &table[id];
            let parts: Vec<_> =
                shape.parts.iter().filter_map(|id| added.get(id).copied()).collect();
            let new = match parts[..] {
                [] => self.builder.line(self.step(shape.end.to_vec(), spokes)),
                [inner] if shape.is_loop => self.builder.close(inner),
                _ => self.builder.join(&parts),
            };
            added.insert(id, new);
        }
        added[&curve]
    }

    fn step(&self, direction: Vec2, turned: u64) -> Point {
        let steps: &[(f64, f64)] = match self.lattice {
            Lattice::Squares => &[(1., 0.), (0., 1.), (-1., 0.), (0., -1.)],
            Lattice::Triangles => &[(1., 0.), (0., 1.), (-1., 1.), (-1., 0.), (0., -1.), (1., -1.)],
        };
        let spoke = ((direction.angle() - self.axis) / TAU * steps.len() as f64).round() as i64;
        let spoke = (spoke + turned as i64).rem_euclid(steps.len() as i64);
        Point::from_vec(Vec2::from(steps[spoke as usize]) * UNIT)
    }

    /// The square of the length of `vector`, in steps.
    pub fn squared_length(&self, vector: Point) -> i128 {
        let Point { x, y } = vector.times(UNIT.recip() as i128);
        let (x, y) = (x.whole(), y.whole());
        x * x + y * y + if self.lattice == Lattice::Triangles { x * y } else { 0 }
    }
}

/// A search ran out of memory before it came to an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Undecided;

/// What a search needs to know of a block, apart from its place: its shape and the joint before it.
type ShapeAndJoint = (ShapeId, Joint);

/// Calls `examine` with pairs of segments of `root` whose boxes touch, and returns its first finding.
/// Pairs that differ only by a translation are passed once. Of a segment's two joints, only the one
/// before it can be relied on.
pub fn find_contact<T>(
    table: &Table,
    root: ShapeId,
    mut examine: impl FnMut(Block, Block) -> Option<T>,
) -> Result<Option<T>, Undecided> {
    let mut searched = FxHashSet::<ShapeAndJoint>::default();
    let mut compared = FxHashSet::<(ShapeAndJoint, ShapeAndJoint, Point)>::default();
    let (mut blocks, mut pairs) = (vec![Block::alone(root)], Vec::new());
    let mut siblings = Vec::new();
    while let Some(block) = blocks.pop() {
        if searched.insert((block.shape, block.before)) {
            siblings.push(block);
            blocks.extend(table.parts(block).filter(|part| !table[part.shape].is_segment()));
        }
    }
    // Small shapes come first, as a fault there is found at once.
    siblings.sort_by_key(|block| block.shape.index());
    for parent in siblings {
        let parts: Vec<_> = table.parts(parent).collect();
        for (place, &a) in parts.iter().enumerate() {
            let near = |b: &&Block| table.bounds(a).overlaps(table.bounds(**b));
            pairs.extend(parts[..place].iter().filter(near).map(|&b| (a, b)));
        }
        while let Some((a, b)) = pairs.pop() {
            let (of_a, of_b) = (&table[a.shape], &table[b.shape]);
            if of_a.is_segment() && of_b.is_segment() {
                if let Some(finding) = examine(a, b) {
                    return Ok(Some(finding));
                }
                continue;
            }
            let is_small =
                !of_a.is_group && !of_b.is_group && of_a.segments.max(of_b.segments) <= SMALL;
            let position = ((a.shape, a.before), (b.shape, b.before), b.start - a.start);
            if !is_small && !compared.insert(position) {
                continue;
            } else if compared.len() > MAX_POSITIONS {
                return Err(Undecided);
            }
            let splits_a = of_b.is_segment()
                || !of_a.is_segment() && of_a.bounds.longer_side() >= of_b.bounds.longer_side();
            let (larger, other) = if splits_a { (a, b) } else { (b, a) };
            let bounds = table.bounds(other);
            let near = table.parts(larger).filter(|&part| table.bounds(part).overlaps(bounds));
            pairs.extend(near.map(|part| (part, other)));
        }
    }
    Ok(None)
}

/// Whether the segments `a` and `b` lie on the same edge of the grid.
pub fn is_same_edge(table: &Table, a: Block, b: Block) -> bool {
    a.start + table.end(a) == b.start + table.end(b)
}
