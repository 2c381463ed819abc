//! Curve, look and frame, checked and resolved once, so that backends cannot disagree.

mod census;
mod film;
mod frame;
mod ink;
mod mark;
mod paint;
mod stretch;
mod subject;
mod view;

use std::convert::Infallible;

use kurbo::{Rect, Vec2};

pub use census::Census;
pub use film::Film;
pub use ink::{Ink, Tip};
pub use mark::Mark;
pub use paint::Paint;
pub use stretch::Stretch;
pub use subject::Subject;
pub use view::{Canvas, Projection, View};

use crate::error::{Result, refuse};
use crate::options::{Color, Inks, Options, Window};
use crate::turtle::{Block, Bounds, ShapeId, Table};

/// The pixels by which ink may stray as the backends round.
const SLACK: f64 = 2.0;

/// One picture.
#[derive(Clone, Debug)]
pub struct Scene {
    pub subject: Subject,
    pub ink: Ink,
    pub paint: Paint,
    pub view: View,
    /// The colour asked for. The default differs between SVG and rasters.
    pub background: Option<Color>,
    /// Whether an SVG takes the colour of the text around it.
    pub is_inherited: bool,
    /// The pixels that a raster writes.
    pub window: Window,
    /// The size in pixels of the finest detail that an SVG keeps.
    pub simplify: Option<f64>,
    /// The command that redraws the picture.
    pub command: String,
}

impl Scene {
    pub fn new(options: &Options) -> Result<Scene> {
        let subject = Subject::new(options)?;
        let ink = Ink::new(options, &subject);
        let view = frame::view(options, &subject, &ink, ink.bounds(&subject), None)?;
        Scene::assemble(options, subject, ink, view)
    }

    fn assemble(options: &Options, subject: Subject, ink: Ink, view: View) -> Result<Scene> {
        let whole = view.canvas.window();
        let window = options.crop.unwrap_or(whole);
        if !whole.rect().contains_rect(window.rect()) {
            let Window { width, height, .. } = whole;
            refuse!(
                "--crop {window} reaches outside the picture, which is {width}x{height} pixels"
            );
        }
        Ok(Scene {
            paint: Paint::new(options, &subject),
            subject,
            ink,
            view,
            background: options.background,
            is_inherited: options.color == Some(Inks::Current),
            window,
            simplify: options.simplify.map(|length| length.pixels(options.dpi())),
            command: options.command(),
        })
    }

    /// The same view on at most `width` by `height` pixels.
    pub fn miniature(self, width: u32, height: u32) -> Scene {
        let view = self.view.miniature(width, height);
        Scene { view, window: view.canvas.window(), ..self }
    }

    /// The view from a canvas of `width` by `height` pixels, on which this one lies at `frame`.
    pub fn placed(mut self, frame: Window, width: u32, height: u32) -> Scene {
        self.view.canvas.size = Vec2::new(width.into(), height.into());
        self.view.projection.anchor += frame.rect().origin().to_vec2();
        Scene { window: self.view.canvas.window(), ..self }
    }

    /// The same picture in black on white, for dots that are either set or not.
    pub fn in_black(self) -> Scene {
        let paint = Paint::plain(Color::BLACK, self.subject.copies().len());
        Scene { paint, background: None, view: View { is_crisp: true, ..self.view }, ..self }
    }

    pub fn table(&self) -> &Table {
        &self.subject.figure.table
    }

    /// The pixels between parallel lines, where those form a lattice that is off the pixel grid.
    pub fn lattice(&self) -> Option<f64> {
        let spacing = self.subject.figure.spacing? * self.view.projection.scale;
        (!self.view.is_crisp && self.ink.glitch.is_none()).then_some(spacing)
    }

    pub fn raster_background(&self) -> Color {
        self.background.unwrap_or(Color::WHITE)
    }

    /// How far ink reaches past the points of `shape`, in pixels.
    pub fn reach(&self, shape: ShapeId) -> f64 {
        self.ink.reach() * self.table()[shape].longest * self.view.projection.scale
            + self.view.stroke * self.ink.pen_span / 2.0
    }

    /// The part of the curve's plane whose segments can put ink on `pixels`.
    pub fn region(&self, pixels: Rect) -> Bounds {
        let reach = self.reach(self.subject.figure.copies[0].shape) + SLACK;
        self.view.projection.region(pixels.inflate(reach, reach))
    }

    /// The pixels that `block` can put ink on.
    pub fn footprint(&self, block: Block) -> Rect {
        let reach = self.reach(block.shape) + SLACK;
        self.view.projection.rect(self.table().bounds(block)).inflate(reach, reach)
    }

    /// The blocks of one copy that are drawn and meet `region`, each of one colour, in pen order.
    pub fn runs(&self, copy: usize, region: Bounds) -> Vec<(Block, Color)> {
        let (table, wanted) = (self.table(), &self.subject.segments);
        let mut runs = Vec::new();
        let Ok(()) = table.descend::<Infallible>(self.subject.figure.copies[copy], &mut |block| {
            let own = table.indices(block);
            let is_wanted = own.start < wanted.end && wanted.start < own.end;
            if !is_wanted || !table.bounds(block).overlaps(region) {
                return Ok(false);
            }
            let is_whole = wanted.start <= own.start && own.end <= wanted.end;
            let color = self.paint.color(copy, own).filter(|_| is_whole);
            runs.extend(color.map(|color| (block, color)));
            Ok(color.is_none())
        });
        runs
    }
}
