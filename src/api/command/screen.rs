//! How the picture of a command is laid on a screen of another size.

use kurbo::{Rect, Vec2};

use crate::drawing::Drawing;
use crate::scene::{Canvas, Page, PlacedScene, Scene};
use crate::values::{PixelRect, Unit};

/// A line stays this many pixels wide so that it shows, as long as that is at most this share of a
/// step and so cannot darken the picture.
const THINNEST_LINE: f64 = 0.5;
const THINNEST_SHARE: f64 = 0.02;

/// The page that stands for a range of orders.
pub fn last_page(drawing: &Drawing) -> Drawing {
    drawing.pages().pop().unwrap_or_else(|| drawing.clone())
}

/// `page` as large as fits in the middle of a screen. A single scene goes on to the screen's edges.
pub fn on_screen(page: Page, width: u32, height: u32) -> Page {
    if !page.is_sheet() {
        return fitted(page.first().clone(), width, height).into();
    }
    let size = Vec2::new(width.into(), height.into());
    let (factor, corner) = placement(page.canvas, size);
    let cell = |placed: PlacedScene| {
        let cell = (placed.rect.rect().scale_from_origin(factor) + corner).round();
        let rect = PixelRect {
            left: (cell.x0 as u32).min(width - 1),
            top: (cell.y0 as u32).min(height - 1),
            width: (cell.width() as u32).max(1),
            height: (cell.height() as u32).max(1),
        };
        PlacedScene { scene: fitted(placed.scene, rect.width, rect.height), rect }
    };
    let canvas = Canvas { size, unit: Unit::Px, ..page.canvas };
    let scenes = page.scenes.into_iter().map(cell).collect();
    Page { canvas, window: canvas.window(), scenes, ..page }
}

/// The pixels of a screen of this `size` that show the window of `page`.
pub fn window_on_screen(page: &Page, size: Vec2) -> Rect {
    let (factor, corner) = placement(page.canvas, size);
    page.window.rect().scale_from_origin(factor) + corner
}

/// The factor by which `canvas` just fits a screen of this `size`, and where its corner then lies.
fn placement(canvas: Canvas, size: Vec2) -> (f64, Vec2) {
    let own = canvas.size.round();
    let factor = (size.x / own.x).min(size.y / own.y);
    (factor, (size - own * factor) / 2.0)
}

fn fitted(mut scene: Scene, width: u32, height: u32) -> Scene {
    let own = scene.view.canvas.window();
    // A picture that fits as it is keeps its very pixels.
    if own.width > width || own.height > height || own.width < width && own.height < height {
        let (scale, stroke_width) = (scene.view.projection.scale, scene.view.stroke_width);
        scene = scene.miniature(width, height);
        let factor = scene.view.projection.scale / scale;
        // The line keeps its share of a step, so that the screen has the tone of the file.
        let step = scene.geometry.figure.curve().step() * scene.view.projection.scale;
        let thinnest = THINNEST_LINE.min(step * THINNEST_SHARE).min(scene.view.stroke_width);
        scene.view.stroke_width = (stroke_width * factor).max(thinnest);
        scene.offset *= factor;
        scene.simplify = scene.simplify.map(|detail| detail * factor);
    }
    scene.view.canvas.unit = Unit::Px;
    let own = scene.view.canvas.window();
    let (left, top) = (width.saturating_sub(own.width) / 2, height.saturating_sub(own.height) / 2);
    scene.placed(PixelRect { left, top, ..own }, width, height)
}
