//! The curve as short paths, each starting where the last one ended.

use std::io;

use kurbo::{Rect, Vec2};

use super::clip::clip;
use super::hand::Hand;
use super::pen::Pen;
use super::units::{Units, canvas, is_chord};
use crate::options::Color;
use crate::scene::{Mark, Scene, Tip};
use crate::turtle::{Block, Bounds, Joint};

/// libxml2, and with it librsvg, now and then rejects paths much longer than this.
const PATH_SEGMENTS: u64 = 4096;

/// The longest block that a pen may repeat. Longer ones cost more to spell out than they save.
const REPEATED_SEGMENTS: u64 = 256;

pub struct Tracer<'a> {
    scene: &'a Scene,
    units: Units,
    region: Bounds,
    /// Lines are cut off at this box, in units.
    limits: Rect,
    /// A line that meets this box, in units, shows.
    visible: Rect,
    /// Whether equal blocks have equal steps, as on the grid.
    repeats: bool,
    hand: Hand,
    in_path: u64,
    /// The segments written so far.
    written: u64,
    /// Hears of those.
    progress: &'a dyn Fn(f64),
    pub is_inked: bool,
}

impl<'a> Tracer<'a> {
    pub fn new(scene: &'a Scene, units: Units, progress: &'a dyn Fn(f64)) -> Tracer<'a> {
        let (canvas, half) = (canvas(scene), scene.view.stroke / 2.0);
        let repeats = scene.subject.figure.on_grid && scene.ink.glitch.is_none();
        let far = canvas.width().max(canvas.height()) + 2.0 * half;
        Tracer {
            scene,
            units,
            region: scene.region(canvas),
            limits: units.rect(canvas.inflate(far, far)),
            visible: units.rect(canvas.inflate(half, half)),
            repeats: repeats && units.projection.scale == 1.0,
            hand: Hand::new(units.decimals),
            in_path: 0,
            written: 0,
            progress,
            is_inked: false,
        }
    }

    /// Has `pen` draw the paths of one copy.
    pub fn trace(&mut self, copy: usize, pen: &mut impl Pen) -> io::Result<()> {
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
                        self.flush(color, pen)?;
                    }
                    self.in_path += segments;
                    self.add(copy, block, segments, pen);
                    Ok(false)
                })?;
            }
            self.flush(color, pen)?;
        }
        Ok(())
    }

    /// The segments that `block` adds to a path, if it can be added in one go.
    fn size_of(&self, block: Block) -> Option<u64> {
        let (table, shape) = (self.scene.table(), &self.scene.table()[block.shape]);
        let segments = shape.segments;
        if shape.is_segment() || is_chord(self.scene, block.shape) {
            return Some(1);
        }
        let repeats = self.repeats && self.is_inked && (2..=REPEATED_SEGMENTS).contains(&segments);
        let is_joined = ![block.before, block.after].contains(&Joint::Lift);
        let is_typical =
            self.scene.ink.is_typical(table, block) && (is_joined || !self.scene.ink.has_corners());
        let repeats = repeats && is_typical && shape.starts_down && shape.ends_down;
        // Text with anything left out or cut off would be wrong in another place.
        let is_whole = || {
            self.region.contains(table.bounds(block))
                && self.limits.contains_rect(self.units.rect(self.scene.footprint(block)))
        };
        (repeats && is_whole()).then_some(segments)
    }

    fn add(&mut self, copy: usize, block: Block, segments: u64, pen: &mut impl Pen) {
        let (scene, table) = (self.scene, self.scene.table());
        if segments > 1 {
            self.add_repeated(block, pen);
        } else if is_chord(scene, block.shape) {
            self.add_mark(block, Mark::Line(Vec2::ZERO, table[block.shape].end.to_vec()));
        } else {
            scene.ink.marks(table, copy, block, |mark| self.add_mark(block, mark));
        }
        self.hand.steps.drain(..).for_each(|step| pen.step(step));
    }

    fn add_repeated(&mut self, block: Block, pen: &mut impl Pen) {
        let (scene, table, projection) = (self.scene, self.scene.table(), self.units.projection);
        let cut = scene.ink.cut;
        let [first, last] = [table.first_step(block.shape), table.last_step(block.shape)]
            .map(|step| projection.offset(step));
        let start = projection.place(block.start) + first * cut;
        let end = projection.place(table.end(block)) - last * cut;
        if let Some(corner) = scene.ink.corner(table, block) {
            self.add_mark(block, corner);
        }
        self.start_line(start, first);
        self.hand.steps.drain(..).for_each(|step| pen.step(step));
        pen.repeat(block.shape, self.hand.round(end), || {
            self.hand = self.hand.resumed(start, Vec2::ZERO);
            table.each_segment(block.loose(), &|_| true, &mut |segment| {
                scene.ink.marks(table, 0, segment, |mark| self.add_mark(segment, mark));
            });
            std::mem::take(&mut self.hand.steps)
        });
        self.hand = self.hand.resumed(end, last);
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
                self.hand.move_to(from);
                self.hand.quad_to(corner, to);
            }
            Mark::Arc(..) => {
                self.hand.move_to(from);
                self.hand.arc_to(from, corner, to);
            }
        }
    }

    fn add_line(&mut self, from: Vec2, to: Vec2) {
        self.start_line(from, to - from);
        self.hand.line_to(to);
    }

    fn start_line(&mut self, from: Vec2, direction: Vec2) {
        self.hand.move_to(from);
        if self.scene.ink.tip == Tip::Square {
            self.hand.break_if_reversed(direction);
        }
    }

    fn flush(&mut self, color: Color, pen: &mut impl Pen) -> io::Result<()> {
        self.written += std::mem::take(&mut self.in_path);
        (self.progress)(self.written as f64);
        if self.hand.restart() { pen.finish(color) } else { Ok(()) }
    }
}
