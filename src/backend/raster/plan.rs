//! How each shape gets drawn, and what that will cost.
//!
//! Equal blocks repeat all over a dragon. A shape that is small on the canvas and occurs often is
//! drawn once, as a stamp, and copied from then on; stamps are made of smaller stamps in turn.
//! That is why the cost follows the pixels and not the segments.

use kurbo::Vec2;

use super::mask::SAMPLES;
use crate::scene::{Census, Scene};
use crate::turtle::ShapeId;

/// The longest side of a stamp, in pixels. Larger ones copy no faster than their parts.
const LARGEST_STAMP: f64 = 64.0;

/// The bytes that all stamps may take.
const STAMP_MEMORY: f64 = 24e6;

/// A stamp pays when it is used this often.
const USES: f64 = 16.0;

/// Glitch is drawn segment by segment up to this many, or two a pixel. Beyond that only a fringe
/// shows, and blocks of [`GLITCH_BLOCK`] segments or more repeat their random lengths.
const EXACT_GLITCH: f64 = (1 << 16) as f64;
const GLITCH_BLOCK: u64 = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    /// By its parts, or mark by mark if it is one segment.
    Walk,
    /// As one touch of the pen.
    Dot,
    /// From the stamps with this number.
    Stamp(usize),
}

/// Depends on the canvas but not on the window, so that a crop has the whole image's pixels.
#[derive(Debug)]
pub struct Plan {
    methods: Vec<Method>,
    pub stamps: usize,
    /// A stamp moves by whole samples, so it is drawn at this many offsets within one, each way.
    pub phases: i64,
}

impl Plan {
    pub fn new(scene: &Scene) -> Plan {
        let (table, canvas) = (scene.table(), scene.view.canvas.window());
        let (step, stroke) = (scene.view.projection.scale, scene.view.stroke);
        let is_dense = step <= stroke;
        let size = |id: ShapeId| (table[id].bounds.longer_side() + scene.ink.reach()) * step;
        // Stopping while the gaps in a block are still open would darken it.
        let sample = 1.0 / SAMPLES as f64;
        let dot = if is_dense { sample.max(stroke / 32.0) } else { 0.0 };
        let census = Census::new(scene, scene.region(canvas.rect()), |id| size(id) <= dot);

        let fewest_segments = match scene.ink.glitch {
            None => 1,
            Some(_) if census.segments(table) > EXACT_GLITCH.max(2.0 * canvas.pixels() as f64) => {
                GLITCH_BLOCK
            }
            Some(_) => u64::MAX,
        };
        // Lines as fine as the samples would line up with them in tiny stamps.
        let smallest = if !is_dense && stroke < 2.0 * sample { 1.0 } else { 0.0 };
        let phases = if stroke >= 4.0 { 1 } else { 4 };
        let variants = (phases * phases) as f64;

        let mut largest = LARGEST_STAMP;
        loop {
            let plain = |id| if size(id) <= dot { Method::Dot } else { Method::Walk };
            let mut plan = Plan { methods: table.ids().map(plain).collect(), stamps: 0, phases };
            let mut memory = 0.0;
            census.clone().descend(table, |id, count| {
                let footprint = footprint(scene, id);
                let suits = (fewest_segments..=scene.paint.longest_run())
                    .contains(&table[id].segments)
                    && footprint.x.max(footprint.y) <= largest
                    && size(id) >= smallest;
                if plan.method(id) == Method::Dot {
                    return 0.0;
                } else if !suits || count < USES * variants {
                    return count;
                }
                plan.methods[id.index()] = Method::Stamp(plan.stamps);
                plan.stamps += 1;
                memory += variants * (words(footprint) * 8.0 + 100.0);
                variants
            });
            if memory <= STAMP_MEMORY {
                return plan;
            }
            largest *= 0.7;
        }
    }

    pub fn method(&self, shape: ShapeId) -> Method {
        self.methods[shape.index()]
    }

    /// About how much drawing the scene's window takes, in lines a pixel or so long.
    pub fn pieces(&self, scene: &Scene) -> f64 {
        let (table, window) = (scene.table(), scene.window.rect());
        let region = scene.region(window);
        let census = Census::new(scene, region, |id| self.method(id) != Method::Walk);
        let mut pieces = census.opened;
        census.descend(table, |id, count| {
            let footprint = footprint(scene, id);
            let seen = Vec2::new(footprint.x.min(window.width()), footprint.y.min(window.height()));
            let (weight, opened) = match self.method(id) {
                Method::Walk if !table[id].parts.is_empty() => (0.0, count),
                Method::Stamp(_) => (words(seen) / 256.0, count.min(self.phases.pow(2) as f64)),
                _ => (words(seen) / 32.0, 0.0),
            };
            pieces += count * weight.max(0.5);
            opened
        });
        pieces
    }
}

/// The width and height of a shape's ink, in pixels.
fn footprint(scene: &Scene, shape: ShapeId) -> Vec2 {
    scene.table()[shape].bounds.size() * scene.view.projection.scale
        + Vec2::splat(scene.reach() * 2.0)
}

/// The words of a mask that holds so many pixels.
fn words(pixels: Vec2) -> f64 {
    (pixels.x / 8.0 + 1.0) * pixels.y * SAMPLES as f64
}
