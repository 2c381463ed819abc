//! The curve as short paths, each starting where the last one ended.

use std::io;

use kurbo::{Rect, Vec2};
use rustc_hash::FxHashMap;

use super::path::PathData;
use crate::options::Color;
use crate::scene::{Census, Mark, Pen, Projection, Scene};
use crate::turtle::{Block, Bounds, ShapeId};

/// libxml2, and with it librsvg, now and then rejects paths much longer than this.
const PATH_SEGMENTS: u64 = 4096;

/// The longest block whose text is kept. Longer ones cost more to spell out than they save.
const REPEATED_SEGMENTS: u64 = 256;

/// The lengths of a step, in pixels, between which paths count in steps. Outside them, readers
/// that work in 32-bit floats would go astray, and paths count in pixels.
const STEP_UNITS: std::ops::RangeInclusive<f64> = 1e-4..=4096.0;

/// The coordinates that paths are written in.
#[derive(Clone, Copy)]
pub struct Units {
    /// The pixels in one unit.
    pub size: f64,
    /// The pixel where 0,0 lies.
    pub origin: Vec2,
    decimals: u32,
    /// From steps to units.
    projection: Projection,
}

impl Units {
    pub fn new(scene: &Scene) -> Units {
        let view = scene.view.projection;
        let (size, decimals, center) = match detail(scene) {
            Some(detail) => (detail / 10.0, 0, view.center),
            // Counting from a grid point in view keeps numbers whole and small.
            None if STEP_UNITS.contains(&view.scale) => {
                let decimals = (view.scale * 200.0).log10().ceil().max(3.0);
                (view.scale, decimals as u32, view.center.rounded())
            }
            None => (1.0, 3, view.center),
        };
        let projection = Projection { center, anchor: Vec2::ZERO, scale: view.scale / size };
        Units { size, origin: view.place(center), decimals, projection }
    }

    pub fn rect(&self, pixels: Rect) -> Rect {
        (pixels - self.origin).scale_from_origin(1.0 / self.size)
    }
}

/// The size in pixels of the finest detail to keep, if the curve has any finer.
fn detail(scene: &Scene) -> Option<f64> {
    let canvas = scene.view.canvas.size;
    // Coarser than this, nothing would be left of the picture.
    let detail = scene.simplify?.min(canvas.x.max(canvas.y) / 4.0);
    (detail > scene.view.projection.scale).then_some(detail)
}

/// Whether `--simplify` turns blocks of `shape` into one line.
fn is_chord(scene: &Scene, shape: ShapeId) -> bool {
    detail(scene).is_some_and(|detail| {
        let (shape, most) = (&scene.table()[shape], detail / scene.view.projection.scale);
        shape.bounds.longer_side() + scene.ink.glitch_reach() <= most
    })
}

/// About how many segments the SVG of `scene` has; exactly, when the whole curve is in view.
pub fn segments(scene: &Scene) -> f64 {
    let (table, region) = (scene.table(), scene.region(canvas(scene)));
    let census = Census::new(scene, region, |shape| is_chord(scene, shape));
    let (opened, mut segments) = (census.opened, 0.0);
    census.descend(table, |shape, count| {
        let is_line = table[shape].parts.is_empty() || is_chord(scene, shape);
        segments += if is_line { count } else { 0.0 };
        if is_line { 0.0 } else { count }
    });
    // Where the curve piles up just outside the view, the search is the work.
    segments.max(opened)
}

pub fn canvas(scene: &Scene) -> Rect {
    scene.view.canvas.size.to_size().to_rect()
}

pub struct Tracer<'a> {
    scene: &'a Scene,
    units: Units,
    region: Bounds,
    /// Lines are cut off at this box, in units.
    limits: Rect,
    /// A line that meets this box, in units, shows.
    visible: Rect,
    /// On the grid, equal blocks have equal text. `None` elsewhere.
    texts: Option<FxHashMap<ShapeId, PathData>>,
    path: PathData,
    in_path: u64,
    /// The segments written so far.
    pub written: u64,
    pub is_inked: bool,
}

type Sink<'a> = dyn FnMut(String, Color, u64) -> io::Result<()> + 'a;

impl<'a> Tracer<'a> {
    pub fn new(scene: &'a Scene, units: Units) -> Tracer<'a> {
        let (canvas, half) = (canvas(scene), scene.view.stroke / 2.0);
        let repeats = scene.subject.figure.on_grid && scene.ink.glitch.is_none();
        let far = canvas.width().max(canvas.height()) + 2.0 * half;
        Tracer {
            scene,
            units,
            region: scene.region(canvas),
            limits: units.rect(canvas.inflate(far, far)),
            visible: units.rect(canvas.inflate(half, half)),
            texts: (repeats && units.projection.scale == 1.0).then(FxHashMap::default),
            path: PathData::new(units.decimals),
            in_path: 0,
            written: 0,
            is_inked: false,
        }
    }

    /// Hands the paths of one copy to `sink`, with their colour and the segments written so far.
    pub fn trace(&mut self, copy: usize, sink: &mut Sink) -> io::Result<()> {
        let (scene, table) = (self.scene, self.scene.table());
        for same in scene.runs(copy, self.region).chunk_by(|a, b| a.1 == b.1) {
            let color = same[0].1;
            for &(run, _) in same {
                table.descend(run, &mut |block| -> io::Result<bool> {
                    if !self.region.overlaps(table.bounds(block)) {
                        return Ok(false);
                    }
                    let Some(segments) = self.size_of(block) else { return Ok(true) };
                    if self.in_path + segments > PATH_SEGMENTS {
                        self.flush(color, sink)?;
                    }
                    self.in_path += segments;
                    self.add(copy, block, segments);
                    Ok(false)
                })?;
            }
            self.flush(color, sink)?;
        }
        Ok(())
    }

    /// The segments that `block` adds to a path, if it can be added in one go.
    fn size_of(&self, block: Block) -> Option<u64> {
        let (table, segments) = (self.scene.table(), self.scene.table()[block.shape].segments);
        if segments == 1 || is_chord(self.scene, block.shape) {
            return Some(1);
        }
        let repeats = self.texts.is_some() && self.is_inked && segments <= REPEATED_SEGMENTS;
        let repeats = repeats && self.scene.ink.is_typical(table, block);
        // Text with anything left out or cut off would be wrong in another place.
        let is_whole = || {
            self.region.contains(table.bounds(block))
                && self.limits.contains_rect(self.units.rect(self.scene.footprint(block)))
        };
        (repeats && is_whole()).then_some(segments)
    }

    fn add(&mut self, copy: usize, block: Block, segments: u64) {
        let (scene, table) = (self.scene, self.scene.table());
        if segments > 1 {
            self.add_repeated(block);
        } else if is_chord(scene, block.shape) {
            self.add_mark(block, Mark::Line(Vec2::ZERO, table[block.shape].end.to_vec()));
        } else {
            scene.ink.marks(table, copy, block, |mark| self.add_mark(block, mark));
        }
    }

    fn add_repeated(&mut self, block: Block) {
        let (scene, table, projection) = (self.scene, self.scene.table(), self.units.projection);
        let (shape, cut) = (&table[block.shape], scene.ink.cut);
        let [first, last] = [shape.first_segment, shape.last_segment]
            .map(|segment| projection.offset(table[segment].end.to_vec()));
        let start = projection.place(block.start) + first * cut;
        if let Some(corner) = scene.ink.corner(table, block) {
            self.add_mark(block, corner);
        }
        self.start_line(start, first);
        let mut texts = self.texts.take().unwrap_or_default();
        let text = texts.entry(block.shape).or_insert_with(|| {
            let inner = self.path.continuing(start);
            let outer = std::mem::replace(&mut self.path, inner);
            table.each_segment(Block { before: None, ..block }, &|_| true, &mut |segment| {
                scene.ink.marks(table, 0, segment, |mark| self.add_mark(segment, mark));
            });
            std::mem::replace(&mut self.path, outer)
        });
        self.path.append(text, projection.place(table.end(block)) - last * cut);
        self.texts = Some(texts);
    }

    fn add_mark(&mut self, block: Block, mark: Mark) {
        let projection = self.units.projection;
        let corner = projection.place(block.start);
        let place = |steps| corner + projection.offset(steps);
        let (from, to) = (place(mark.ends().0), place(mark.ends().1));
        if !self.is_inked || ![from, to].iter().all(|end| self.limits.contains(end.to_point())) {
            let points: Vec<_> =
                mark.points(0.02 / self.scene.view.projection.scale).map(place).collect();
            let within = |area| points.windows(2).filter_map(move |p| clip(p[0], p[1], area));
            self.is_inked |= within(self.visible).next().is_some();
            if !points.iter().all(|point| self.limits.contains(point.to_point())) {
                // Far ends would cost readers their precision.
                return within(self.limits).for_each(|(from, to)| self.add_line(from, to));
            }
        }
        match mark {
            Mark::Line(..) => self.add_line(from, to),
            Mark::Quad(..) => {
                self.path.move_to(from);
                self.path.quad_to(corner, to);
            }
            Mark::Arc(..) => {
                let (into, out) = (corner - from, to - corner);
                let radius = out.hypot() * (out + into).hypot() / (out - into).hypot();
                self.path.move_to(from);
                // An arc this flat is a line, and its radius would overflow.
                match radius < 1e4 * out.hypot() {
                    true => self.path.arc_to(radius, into.cross(out) > 0.0, to),
                    false => self.path.line_to(to),
                }
            }
        }
    }

    fn add_line(&mut self, from: Vec2, to: Vec2) {
        self.start_line(from, to - from);
        self.path.line_to(to);
    }

    fn start_line(&mut self, from: Vec2, direction: Vec2) {
        self.path.move_to(from);
        if self.scene.ink.pen == Pen::Square {
            self.path.break_if_reversed(direction);
        }
    }

    fn flush(&mut self, color: Color, sink: &mut Sink) -> io::Result<()> {
        self.written += std::mem::take(&mut self.in_path);
        let text = self.path.take();
        if text.is_empty() { Ok(()) } else { sink(text, color, self.written) }
    }
}

/// The part of the line from `a` to `b` that lies within `area`.
fn clip(a: Vec2, b: Vec2, area: Rect) -> Option<(Vec2, Vec2)> {
    let (mut enter, mut leave) = (0f64, 1f64);
    for (start, change, low, high) in
        [(a.x, b.x - a.x, area.x0, area.x1), (a.y, b.y - a.y, area.y0, area.y1)]
    {
        if change != 0.0 {
            let (at_low, at_high) = ((low - start) / change, (high - start) / change);
            (enter, leave) = (enter.max(at_low.min(at_high)), leave.min(at_low.max(at_high)));
        } else if !(low..=high).contains(&start) {
            return None;
        }
    }
    (enter <= leave).then(|| (a.lerp(b, enter), a.lerp(b, leave)))
}
