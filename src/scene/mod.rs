//! Curve, style and framing, checked and resolved once, so that backends cannot disagree.

mod digits;
mod fill;
mod fit;
mod geometry;
mod page;
mod paint;
mod path_seg;
mod paving;
mod pen;
mod position;
mod sheet;
mod stroke;
mod styled;
mod timeline;
mod turn_range;
mod view;
mod visible;

use kurbo::{Rect, Vec2};

pub use geometry::Geometry;
pub use page::{Page, PlacedScene};
pub use paint::Paint;
pub use path_seg::PathSeg;
pub use pen::{ColoredBlock, Pen};

pub use position::CurvePosition;
pub use stroke::{Cap, StrokeStyle};
use styled::StyledGeometry;
pub use styled::{Fill, Primitive, check_enclosure};
pub use timeline::Timeline;
pub use turn_range::TurnRange;
pub use view::{Canvas, Projection, View};
pub use visible::VisibleCounts;

use crate::drawing::{Drawing, Framing, Refusal, Style};
use crate::turtle::{Block, Bounds, ShapeId, Table};
use crate::values::{Color, ColorChoice, Paving, PixelRect};

/// The pixels by which ink may stray as the backends round.
const SLACK: f64 = 2.0;

/// One picture.
#[derive(Clone, Debug)]
pub struct Scene {
    pub geometry: Geometry,
    pub primitive: Primitive,
    pub stroke_style: StrokeStyle,
    pub paint: Paint,
    /// The box that the view was fitted to.
    bounds: Bounds,
    pub view: View,
    clip: Option<Rect>,
    /// The colour asked for. The default differs between SVG and rasters.
    pub background: Option<Color>,
    /// Whether an SVG takes the colour of the text around it.
    pub uses_current_color: bool,
    /// The pixels that a raster writes.
    pub window: PixelRect,
    /// The size in pixels of the finest detail that a vector format keeps.
    pub simplify: Option<f64>,
    /// The pixels by which an outline or ribbon moves outward.
    pub offset: f64,
    pub is_for_plotter: bool,
    /// Whether a vector format leaves out the lines that it has already drawn.
    pub draws_once: bool,
    /// Whether the colours were asked for, and are not the automatic ones.
    pub has_named_colors: bool,
}

impl Scene {
    /// The still picture of a settled `drawing` that is no sheet.
    pub fn new(drawing: &Drawing) -> Result<Scene, Refusal> {
        Scene::framed(&drawing.style, &drawing.framing, StyledGeometry::new(drawing)?, None)
    }

    /// The frames of an animation pass the `canvas` that they share.
    fn framed(
        style: &Style,
        framing: &Framing,
        styled: StyledGeometry,
        canvas: Option<Canvas>,
    ) -> Result<Scene, Refusal> {
        // A frame of a zoom starts from a scene whose tiles were repeated for another view.
        let styled = StyledGeometry { geometry: styled.geometry.single_tiles(), ..styled };
        let view = fit::view(framing, style.stroke_width, &styled, canvas)?;
        let (window, offset) = (fit::window(framing, view.canvas)?, style.kerf.offset(framing.dpi));
        let StyledGeometry { geometry, primitive, stroke_style, paint, bounds } =
            paving::pave(styled, style, &view, window, offset)?;
        Ok(Scene {
            clip: paving::clip(&geometry, &view),
            geometry,
            primitive,
            stroke_style,
            paint,
            bounds,
            view,
            background: style.background,
            uses_current_color: style.color == Some(ColorChoice::Current),
            window,
            simplify: style.simplify.map(|length| length.pixels(framing.dpi)),
            offset,
            is_for_plotter: style.is_for_plotter,
            draws_once: style.draws_once,
            has_named_colors: style.color.is_some() || style.gradient.is_some(),
        })
    }

    /// The same view on at most `width` by `height` pixels.
    pub fn miniature(self, width: u32, height: u32) -> Scene {
        let view = self.view.miniature(width, height);
        let clip = self.clip.map(|clip| view.projection.rect(self.view.projection.region(clip)));
        Scene { view, clip, window: view.canvas.window(), ..self }
    }

    /// The view from a canvas of `width` by `height` pixels, on which this one lies at `frame`.
    pub fn placed(mut self, frame: PixelRect, width: u32, height: u32) -> Scene {
        self.view.canvas.size = Vec2::new(width.into(), height.into());
        let shift = frame.rect().origin().to_vec2();
        self.view.projection.anchor += shift;
        let geometry = paving::extended(self.geometry, &self.stroke_style, &self.view);
        let clip = self.clip.map(|clip| clip + shift);
        Scene { geometry, clip, window: self.view.canvas.window(), ..self }
    }

    /// The same picture in black on white, for dots that are either set or not.
    pub fn in_black(self) -> Scene {
        let paint = Paint::plain(Color::BLACK, self.geometry.copies().len());
        Scene { paint, background: None, view: View { is_crisp: true, ..self.view }, ..self }
    }

    pub fn table(&self) -> &Table {
        &self.geometry.figure.table
    }

    /// The pixels between parallel lines, where those form a lattice that is off the pixel grid.
    pub fn lattice(&self) -> Option<f64> {
        let spacing = self.geometry.figure.spacing? * self.view.projection.scale;
        (!self.view.is_crisp && self.stroke_style.glitch.is_none() && !self.is_filled())
            .then_some(spacing)
    }

    pub fn is_filled(&self) -> bool {
        self.primitive.is_filled()
    }

    /// Whether each copy is a group of tiles.
    pub fn is_paving(&self) -> bool {
        self.geometry.paving.is_some()
    }

    /// Whether it is a paving that goes on past the canvas.
    pub fn covers_canvas(&self) -> bool {
        self.geometry.paving.as_ref().is_some_and(|paving| paving.plan.mode == Paving::Cover)
    }

    /// The pixels outside which there must be only background, if the geometry goes on there.
    pub fn clip(&self) -> Option<Rect> {
        self.clip
    }

    pub fn raster_background(&self) -> Color {
        self.background.unwrap_or(Color::WHITE)
    }

    /// How far ink reaches past the points of `shape`, in pixels.
    pub fn reach(&self, shape: ShapeId) -> f64 {
        self.stroke_style.reach() * self.table()[shape].longest * self.view.projection.scale
            + self.view.stroke_width * self.stroke_style.cap_extent / 2.0
    }

    /// The part of the curve's plane whose segments can put ink on `pixels`.
    pub fn region(&self, pixels: Rect) -> Bounds {
        let reach = self.reach(self.geometry.figure.copies[0].shape) + SLACK;
        self.view.projection.region(pixels.inflate(reach, reach))
    }

    /// The pixels that `block` can put ink on.
    pub fn footprint(&self, block: Block) -> Rect {
        let reach = self.reach(block.shape) + SLACK;
        self.view.projection.rect(self.table().bounds(block)).inflate(reach, reach)
    }
}
