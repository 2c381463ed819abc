//! Tells what a picture would show, at a small part of the cost of drawing it.

use super::Raster;
use crate::backend::{Visibility, Workers};
use crate::limits::COST_PER_SECOND;
use crate::parallel::Threads;
use crate::scene::Scene;
use crate::values::PixelRect;

/// The longer side of the miniature, and the side of a window at full scale, in pixels.
const MINIATURE: u32 = 96;
const WINDOW: u32 = 48;

/// A probe must be much quicker than the picture.
const MAX_COST: f64 = 0.3 * COST_PER_SECOND;

/// What the whole canvas of `scene` would show, unless it is too costly to find out.
pub fn probe(scene: &Scene) -> Option<Visibility> {
    let overall = visibility(scene.clone().miniature(MINIATURE, MINIATURE))?;
    if overall != Visibility::Solid {
        return Some(overall);
    }
    // A miniature has a bolder line, which may close gaps that the picture has.
    let canvas = scene.view.canvas.window();
    let (width, height) = (canvas.width.min(WINDOW), canvas.height.min(WINDOW));
    for (across, down) in [(2, 2), (0, 1), (4, 3)] {
        let mut part = scene.clone();
        let (left, top) =
            ((canvas.width - width) / 4 * across, (canvas.height - height) / 4 * down);
        part.window = PixelRect { left, top, width, height };
        if visibility(part)? != Visibility::Solid {
            return Some(Visibility::Inked);
        }
    }
    Some(Visibility::Solid)
}

fn visibility(scene: Scene) -> Option<Visibility> {
    let raster = Raster::native(scene.unmarked());
    (raster.cost_above(MAX_COST) <= MAX_COST).then(|| {
        raster.collect(Workers::quiet(Threads::new(Some(1))), |_| ());
        raster.visibility()
    })
}
