//! Draws blocks of the curve onto a mask, each by the method that the plan gives its shape.

use std::ops::Range;
use std::sync::OnceLock;

use kurbo::{Rect, Vec2};

use super::mask::{Mask, SAMPLES, TOLERANCE};
use super::plan::{DrawMethod, DrawPlan};
use super::polygon::PolygonFill;
use super::{order, paving};
use crate::scene::{ColoredBlock, PathSeg, Primitive, Projection, Scene};
use crate::turtle::{Block, Bounds, Point, ShapeId};

/// Nested stamps land up to this many samples off. Diamonds are grown by as much, or the
/// background would show between them.
const OVERLAP: f64 = 0.12;

pub struct Rasterizer {
    pub scene: Scene,
    /// If there are any, these are filled in place of drawing the blocks.
    pub polygons: Option<Box<PolygonFill>>,
    /// Draws the colours of a gradient on the rim of a rounded tile, which no diamond reaches.
    pub underlay: Option<Box<Rasterizer>>,
    pub plan: DrawPlan,
    /// Every stamp at every subsample offset, each drawn when it is first needed.
    stamps: Vec<OnceLock<Mask>>,
    /// Half the width of the line, in samples.
    radius: f64,
}

/// The mask that is drawn on, and how the curve maps to it.
struct Target<'a> {
    mask: &'a mut Mask,
    projection: Projection,
    /// Blocks outside this cannot touch the mask.
    region: Option<Bounds>,
    copy: usize,
}

/// Whether the copies meet edge to edge, and so must share a mask to leave no seam.
pub fn is_tiling(scene: &Scene) -> bool {
    scene.fill().is_some_and(|fill| fill.is_tiling)
}

impl Rasterizer {
    pub fn new(scene: &Scene) -> Rasterizer {
        if matches!(scene.primitive, Primitive::Interior) {
            let polygons = Some(Box::new(PolygonFill::of_interior(scene)));
            return Rasterizer { polygons, ..Rasterizer::with_plan(scene, DrawPlan::default()) };
        }
        let polygons = PolygonFill::of_border(scene).map(Box::new);
        let underlay = (polygons.is_some() && scene.paint.is_gradient())
            .then(|| Box::new(Rasterizer::new(&scene.wide_line())));
        Rasterizer { polygons, underlay, ..Rasterizer::with_plan(scene, DrawPlan::new(scene)) }
    }

    /// Draws blocks by `plan`, and fills no polygons.
    pub fn with_plan(scene: &Scene, plan: DrawPlan) -> Rasterizer {
        let stamps = (0..plan.stamps * plan.phases.pow(2) as usize).map(|_| OnceLock::new());
        let radius = scene.view.stroke_width * SAMPLES as f64 / 2.0;
        let (scene, stamps) = (scene.clone(), stamps.collect());
        Rasterizer { scene, polygons: None, underlay: None, stamps, plan, radius }
    }

    /// The work that drawing takes by the plan. It makes only a rough allowance for culling.
    pub fn cost(&self) -> f64 {
        match (&self.polygons, self.scene.primitive) {
            (Some(polygons), Primitive::Interior) => polygons.cost(self.scene.window.rect()),
            _ => self.plan.cost(&self.scene),
        }
    }

    /// The work that a paving adds for each of its tiles, which neither stamps nor culling save.
    pub fn cost_of_tiles(&self) -> f64 {
        if !self.scene.is_paving() {
            return 0.0;
        }
        let borders = self.polygons.as_ref().map(|borders| borders.cost(self.scene.window.rect()));
        paving::cutting_cost(&self.scene, &self.plan) + borders.unwrap_or(0.0)
    }

    /// Calls `visit` with the blocks of `copies` that come near `region`, the front one first.
    pub fn front_to_back(
        &self,
        copies: Range<usize>,
        region: Bounds,
        visit: &mut impl FnMut(ColoredBlock),
    ) {
        match &self.plan.unique {
            Some(unique) => unique.near(copies, region).for_each(visit),
            None if self.scene.is_paving() => {
                paving::front_to_back(&self.scene, &self.plan, copies, region, visit);
            }
            None => order::front_to_back(&self.scene, copies, region, visit),
        }
    }

    /// Makes `mask` an empty one that covers `area`, in samples.
    pub fn prepare(&self, mask: &mut Mask, area: Rect) {
        mask.reset(area);
        if self.plan.has_overdraw {
            mask.enable_occlusion_culling();
        }
    }

    /// Draws what `block` has within `region` on a mask that lies on the canvas.
    pub fn draw_block(&self, mask: &mut Mask, region: Bounds, copy: usize, block: Block) {
        let projection = self.scene.view.projection.times(SAMPLES as f64);
        self.draw(&mut Target { mask, projection, region: Some(region), copy }, block);
    }

    /// Like [`Rasterizer::draw_block`], but it stops once it has visited `budget` blocks.
    pub fn draw_some(&self, mask: &mut Mask, region: Bounds, block: Block, budget: &mut u32) {
        let projection = self.scene.view.projection.times(SAMPLES as f64);
        let mut target = Target { mask, projection, region: Some(region), copy: 0 };
        _ = self.scene.table().descend::<()>(block, &mut |block| {
            *budget = budget.checked_sub(1).ok_or(())?;
            Ok(!self.draw_unopened(&mut target, block))
        });
    }

    /// Tables nest up to a thousand deep, so this keeps its stack frame small.
    fn draw(&self, target: &mut Target, block: Block) {
        if !self.draw_unopened(target, block) {
            for part in self.scene.table().parts(block) {
                self.draw(target, part);
            }
        }
    }

    /// Culls or draws `block`, and returns false if its parts must be drawn instead.
    #[inline(never)]
    fn draw_unopened(&self, target: &mut Target, block: Block) -> bool {
        let (table, stroke_style) = (self.scene.table(), &self.scene.stroke_style);
        if target.region.is_some_and(|region| !region.overlaps(table.bounds(block)))
            || self.plan.has_overdraw
                && target.mask.is_full(self.footprint(target.projection, block))
        {
            return true;
        }
        match self.plan.method(block.shape) {
            DrawMethod::Dot => self.dot(target, block),
            // A group of tiles has no joints, and the ends of its curves are the same everywhere.
            DrawMethod::Stamp(number) if table[block.shape].is_group => {
                self.stamp(target, block, number);
            }
            DrawMethod::Stamp(number) if stroke_style.can_instance(table, block) => {
                stroke_style.joints(table, block, |seg| self.stroke(target, block, seg));
                self.stamp(target, block, number);
            }
            _ if table[block.shape].is_segment() => self.segment(target, block),
            _ => return false,
        }
        true
    }

    fn segment(&self, target: &mut Target, block: Block) {
        let (table, stroke_style) = (self.scene.table(), &self.scene.stroke_style);
        match stroke_style.diamond {
            Some(height) => self.diamond(target, block, height),
            None => stroke_style
                .path_segs(table, target.copy, block, |seg| self.stroke(target, block, seg)),
        }
    }

    fn diamond(&self, target: &mut Target, segment: Block, height: f64) {
        let projection = target.projection;
        let along = projection.offset(self.scene.table().first_step(segment.shape)) / 2.0;
        let overlap = if self.plan.stamps > 0 { OVERLAP } else { 0.01 };
        let step = self.scene.table()[segment.shape].length * projection.scale;
        let to_side = step * height / 1f64.hypot(2.0 * height);
        let (middle, along) =
            (projection.place(segment.start) + along, along * (1.0 + overlap / to_side));
        target.mask.diamond(middle, along, along.turn_90() * (2.0 * height));
    }

    fn stroke(&self, target: &mut Target, block: Block, seg: PathSeg) {
        let (projection, cap) = (target.projection, self.scene.stroke_style.cap);
        let (start, along) = (projection.place(block.start), self.direction(block.shape));
        // Under a very wide stroke each line costs much and shows little, so fewer will do.
        let points = seg.points(TOLERANCE.max(self.radius / 1000.0) / projection.scale);
        points.map(|point| start + projection.offset(point)).reduce(|from, to| {
            target.mask.line(from, to, along, self.radius, cap);
            to
        });
    }

    fn dot(&self, target: &mut Target, block: Block) {
        let place = target.projection.place(self.scene.table().bounds(block).center());
        if self.scene.stroke_style.diamond.is_some() {
            let half = Vec2::splat(OVERLAP + 0.08);
            return target.mask.diamond(place, half, half.turn_90());
        }
        // Dots are up to a sample apart, and a thinner stroke would leave holes between them.
        let radius = self.radius.max(0.6);
        target.mask.line(
            place,
            place,
            self.direction(block.shape),
            radius,
            self.scene.stroke_style.cap,
        );
    }

    /// The way that the first segment of `shape` points on the canvas.
    fn direction(&self, shape: ShapeId) -> Vec2 {
        let step = self.scene.table().direction(shape);
        Vec2::new(step.x, -step.y)
    }

    fn stamp(&self, target: &mut Target, block: Block, number: usize) {
        let phases = self.plan.phases;
        let place = (target.projection.place(block.start) * phases as f64).round();
        let (x, y) = (place.x as i64, place.y as i64);
        let phase = (x.rem_euclid(phases), y.rem_euclid(phases));
        let slot =
            (number * phases as usize + phase.0 as usize) * phases as usize + phase.1 as usize;
        let stamp = self.stamps[slot].get_or_init(|| {
            let anchor = Vec2::new(phase.0 as f64, phase.1 as f64) / phases as f64;
            self.render_stamp(
                block.shape,
                Projection { center: Point::ORIGIN, anchor, ..target.projection },
                target.copy,
                slot,
            )
        });
        target.mask.stamp(stamp, x.div_euclid(phases), y.div_euclid(phases));
    }

    /// The samples that `block` can put ink on.
    fn footprint(&self, projection: Projection, block: Block) -> Rect {
        let reach = self.scene.reach(block.shape) * SAMPLES as f64 + 1.0;
        projection.rect(self.scene.table().bounds(block)).inflate(reach, reach)
    }

    /// Draws `shape` alone, without its joints.
    fn render_stamp(
        &self,
        shape: ShapeId,
        projection: Projection,
        copy: usize,
        slot: usize,
    ) -> Mask {
        let (block, copy) = if self.scene.table()[shape].is_group {
            (Block::alone(shape), copy)
        } else {
            // An index past all real segments keeps the ends of the curve out of the stamp, and
            // gives it random glitch lengths of its own.
            let index = 1 << 63 | (slot as u64) << 24;
            (Block { index, ..Block::alone(shape).with_unknown_joints() }, 0)
        };
        let mut mask = Mask::default();
        self.prepare(&mut mask, self.footprint(projection, block));
        let mut target = Target { mask: &mut mask, projection, region: None, copy };
        if self.scene.table()[shape].is_segment() {
            self.segment(&mut target, block);
        }
        self.scene.table().parts(block).for_each(|part| self.draw(&mut target, part));
        mask
    }
}
