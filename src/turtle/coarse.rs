//! A folded curve with less detail: the line through every so many of its points.

use rustc_hash::FxHashMap;

use super::{Block, Builder, Figure, Point, ShapeId, Table};

struct Coarsener<'a> {
    table: &'a Table,
    builder: Builder,
    known: FxHashMap<ShapeId, ShapeId>,
    span: u64,
    lines: u64,
    bend: f64,
}

impl Figure {
    /// The line through every `span`th point. The curve has no moves or branches, and its blocks of
    /// that many segments start at those points.
    pub fn coarsened(&self, span: u64) -> Figure {
        self.bending(span, 1, 0.0)
    }

    /// Like [`Figure::coarsened`], but each segment is so many `lines`, whose ends have moved the
    /// share `bend` of the way to the curve's own points.
    pub fn bending(&self, span: u64, lines: u64, bend: f64) -> Figure {
        let (builder, known) = Default::default();
        let mut coarsener = Coarsener { table: &self.table, builder, known, span, lines, bend };
        let shapes: Vec<_> = self.copies.iter().map(|copy| coarsener.shape(copy.shape)).collect();
        let mut figure = Figure::of_shapes(coarsener.builder.table, &shapes);
        (figure.is_closed, figure.is_loop) = (self.is_closed, self.is_loop);
        figure.join_ends();
        figure
    }
}

impl Coarsener<'_> {
    fn shape(&mut self, id: ShapeId) -> ShapeId {
        if let Some(&known) = self.known.get(&id) {
            return known;
        }
        let (table, shape) = (self.table, &self.table[id]);
        let parts: Vec<_> = if shape.segments <= self.span {
            let (lines, bend) = (self.lines, self.bend);
            let corner = |line: u64| {
                let own = table.segment(id, line * (shape.segments / lines)).start;
                Point::ORIGIN.toward(shape.end, line as f64 / lines as f64).toward(own, bend)
            };
            self.through((1..lines).map(corner), shape.end)
        } else if shape.depth == 1 {
            // A long list of turns has many single segments in each of its smallest shapes.
            let starts = table.parts(Block::alone(id)).step_by(self.span as usize);
            self.through(starts.skip(1).map(|part| part.start), shape.end)
        } else {
            shape.parts.iter().map(|&part| self.shape(part)).collect()
        };
        let coarse = self.builder.chain(&parts).unwrap_or(parts[0]);
        self.builder.correct_drift(coarse, shape.end.to_vec());
        self.known.insert(id, coarse);
        coarse
    }

    /// The segments from 0,0 by `corners` to `end`.
    fn through(&mut self, corners: impl Iterator<Item = Point>, end: Point) -> Vec<ShapeId> {
        let mut from = Point::ORIGIN;
        let line = |to| self.builder.line(to - std::mem::replace(&mut from, to));
        corners.chain([end]).map(line).collect()
    }
}
