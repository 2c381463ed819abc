//! Where curve points land on the canvas. Pixels count from the top left, y down.

use kurbo::{Rect, Vec2};

use crate::turtle::{Bounds, Coordinate, Point};
use crate::values::{Center, PixelRect, Unit};

#[derive(Clone, Copy, Debug)]
pub struct Canvas {
    /// In pixels. A size in mm is seldom a whole number of them.
    pub size: Vec2,
    /// The unit that the size was asked for in.
    pub unit: Unit,
    pub dpi: f64,
}

impl Canvas {
    /// All pixels of a raster.
    pub fn window(self) -> PixelRect {
        let size = self.size.round();
        PixelRect { left: 0, top: 0, width: size.x as u32, height: size.y as u32 }
    }

    /// The size that both the SVG and the raster have room for.
    pub(super) fn room(self) -> Vec2 {
        let rounded = self.size.round();
        Vec2::new(self.size.x.min(rounded.x), self.size.y.min(rounded.y))
    }
}

/// A scaling about one exact point, so that a deep zoom loses no precision.
#[derive(Clone, Copy, Debug)]
pub struct Projection {
    pub center: Point,
    /// Where `center` lands.
    pub anchor: Vec2,
    /// The length of a step.
    pub scale: f64,
}

impl Projection {
    pub fn place(&self, point: Point) -> Vec2 {
        self.anchor + self.offset((point - self.center).to_vec())
    }

    pub fn offset(&self, steps: Vec2) -> Vec2 {
        Vec2::new(steps.x, -steps.y) * self.scale
    }

    /// Where `bounds` land.
    pub fn rect(&self, bounds: Bounds) -> Rect {
        Rect::from_points(self.place(bounds.min).to_point(), self.place(bounds.max).to_point())
    }

    /// The curve point that lands on `place`.
    pub fn point(&self, place: Vec2) -> Point {
        let steps = (place - self.anchor) / self.scale;
        self.center + Point::from_vec(Vec2::new(steps.x, -steps.y))
    }

    /// The curve points that land in `rect`.
    pub fn region(&self, rect: Rect) -> Bounds {
        let (min, max) = (Vec2::new(rect.x0, rect.y1), Vec2::new(rect.x1, rect.y0));
        Bounds { min: self.point(min), max: self.point(max) }
    }

    /// The same projection onto units that are `factor` times as fine.
    pub fn times(self, factor: f64) -> Projection {
        Projection { anchor: self.anchor * factor, scale: self.scale * factor, ..self }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct View {
    pub canvas: Canvas,
    /// From steps to pixels.
    pub projection: Projection,
    /// The width of the line in pixels. A fill has none.
    pub stroke_width: f64,
    pub margin: f64,
    /// The longer side of the picture in pixels, which marks are in proportion to.
    pub extent: f64,
    /// Whether pixels are meant to be ink or not, as when lines were put on the pixel grid.
    pub is_crisp: bool,
}

impl View {
    /// The canvas less its margin.
    pub fn inner(&self) -> Rect {
        let room = self.canvas.room();
        let margin = self.margin.min(room.x.min(room.y) / 2.0);
        room.to_size().to_rect().inset(-margin)
    }

    /// `point` as a centre, with no more digits than show in this view.
    pub fn center_at(&self, point: Point) -> Center {
        let steps = self.canvas.size.x.min(self.canvas.size.y) / self.projection.scale;
        let decimals = (800.0 / steps).log10().ceil().max(0.0) as usize;
        // A coordinate too large to be read back stays where it is.
        let tidy =
            |new: Coordinate, old| Coordinate::parse(&format!("{new:.decimals$}")).unwrap_or(old);
        let old = self.projection.center;
        Center::At(Point { x: tidy(point.x, old.x), y: tidy(point.y, old.y) })
    }

    /// The same view of a curve whose step is `factor` times as long, from the same start.
    pub(super) fn scaled(self, factor: f64) -> View {
        let Projection { center, anchor, scale } = self.projection;
        let projection =
            Projection { center: center.scaled(1.0 / factor), anchor, scale: scale * factor };
        View { projection, ..self }
    }

    pub(super) fn miniature(self, width: u32, height: u32) -> View {
        // One pixel is set aside, since the line may now be wider than its margin.
        let room = Vec2::new(width.max(2).into(), height.max(2).into()) - Vec2::splat(1.0);
        let factor = (room.x / self.canvas.size.x).min(room.y / self.canvas.size.y);
        let size = (self.canvas.size * factor + Vec2::splat(1.0)).round();
        let mut projection = self.projection.times(factor);
        projection.anchor += (size - self.canvas.size * factor) / 2.0;
        let canvas = Canvas { size, ..self.canvas };
        let stroke_width =
            if self.stroke_width > 0.0 { (self.stroke_width * factor).max(1.0) } else { 0.0 };
        let (margin, extent) = (self.margin * factor, self.extent * factor);
        View { canvas, projection, stroke_width, margin, extent, is_crisp: false }
    }
}
