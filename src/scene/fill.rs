//! The other scenes that a filled tile is drawn with.

use super::{Fill, Form, Paint, Scene, View};

/// A line of this many steps covers the tile and whatever its rounded corners add.
const WIDE: f64 = 1.1;

impl Scene {
    pub fn fill(&self) -> Option<Fill> {
        if let Form::Fill(fill) = self.form { Some(fill) } else { None }
    }

    /// The outline of the tile, or of each band.
    pub fn rim(&self, fill: Fill) -> Scene {
        let (subject, cuts) =
            self.subject.border(fill.lattice, self.paint.bands().unwrap_or_default());
        let paint = match self.paint.is_gradient() {
            true => Paint::plain(self.paint.colors()[0], subject.copies().len()),
            false => self.paint.recut(cuts),
        };
        Scene { subject, form: Form::Outline, ink: fill.rim, paint, ..self.clone() }
    }

    /// The outline of each stretch of one colour, with sharp corners.
    pub fn patches(&self, fill: Fill) -> Scene {
        let (subject, cuts) = self.subject.border(fill.lattice, &self.paint.cuts());
        Scene { subject, form: Form::Outline, paint: self.paint.recut(cuts), ..self.wide_line() }
    }

    /// The curve as a line wider than its tile. It has the colours for what rounding adds.
    pub fn wide_line(&self) -> Scene {
        let mut ink = self.ink;
        ink.diamond = None;
        let view = View { stroke: WIDE * self.view.projection.scale, ..self.view };
        Scene { form: Form::Line, ink, view, ..self.clone() }
    }
}
