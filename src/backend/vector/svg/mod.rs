//! SVG, streamed element by element.
//!
//! Plotter tools take each top-level group as a pen layer, so each copy is one. Nothing is a
//! `<use>`: nested ones fail in resvg and librsvg, and laser cutters drop them.

mod path;

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use svg::node::Text;
use svg::node::element::{Definitions, Group, Mask, Path, Rectangle, SVG};

use self::path::PathData;
use super::number;
use super::pen::{Pen, Spot, Step};
use super::tracer::Tracer;
use super::units::{Units, canvas, segments};
use crate::backend::Outcome;
use crate::options::{Color, Unit};
use crate::scene::{Scene, Tip};
use crate::turtle::ShapeId;

/// No viewer shows a thinner line and no cutter asks for one, in pixels.
const THINNEST: f64 = 1e-4;

pub fn write(scene: &Scene, out: &mut impl Write, progress: &dyn Fn(f64)) -> io::Result<Outcome> {
    let canvas = scene.view.canvas;
    let side = |pixels: f64| match canvas.unit {
        Unit::Px => number(pixels),
        unit => number(pixels / unit.pixels(canvas.dpi)) + unit.name(),
    };
    let root = SVG::new()
        .set("width", side(canvas.size.x))
        .set("height", side(canvas.size.y))
        .set("viewBox", format!("0 0 {} {}", number(canvas.size.x), number(canvas.size.y)));
    open(out, root)?;
    writeln!(out, "<desc>{}</desc>", Text::new(&scene.command))?;
    if let Some(color) = scene.background.filter(|color| color.alpha() > 0) {
        let size = canvas.size.ceil();
        let mut rect = Rectangle::new().set("width", size.x).set("height", size.y);
        if !color.is_opaque() {
            rect = rect.set("fill-opacity", opacity(color));
        }
        writeln!(out, "{}", rect.set("fill", color.hex()))?;
    }

    let units = Units::new(scene);
    let total = segments(scene);
    let progress = |done| progress(done / total);
    let tracer = Tracer::new(scene, units, &progress);
    let mut layers = Layers { scene, units, tracer, out, texts: FxHashMap::default() };
    scene.subject.copies().try_for_each(|copy| layers.write(copy))?;

    // What an inherited colour shows against cannot be known.
    let background = scene.background.filter(|_| !scene.is_inherited);
    let shows = |&color: &Color| color.alpha() > 0 && Some(color.opaque()) != background;
    let is_inked = layers.tracer.is_inked && scene.paint.colors().iter().any(shows);
    writeln!(out, "</svg>")?;
    let outcome = Outcome::inked_if(is_inked && scene.view.stroke >= THINNEST);
    Ok(outcome.judged(&scene.paint, background.unwrap_or(Color::CLEAR)))
}

struct Layers<'a, W> {
    scene: &'a Scene,
    units: Units,
    tracer: Tracer<'a>,
    out: &'a mut W,
    texts: FxHashMap<ShapeId, PathData>,
}

impl<W: Write> Layers<'_, W> {
    fn write(&mut self, copy: usize) -> io::Result<()> {
        let (Units { size, origin, .. }, colors) = (self.units, self.scene.paint.colors_of(copy));
        let place =
            format!("translate({} {}) scale({})", number(origin.x), number(origin.y), number(size));
        let mut group =
            self.pen(0.0).set("id", format!("copy-{}", copy + 1)).set("transform", place);
        let stroke = if self.scene.is_inherited { "currentColor".into() } else { colors[0].hex() };
        group = group.set("stroke", stroke);
        // Opacity goes on the whole group, or paths would darken where they overlap.
        if colors.iter().any(|color| color.alpha() != colors[0].alpha()) {
            group = group.set("mask", format!("url(#{})", self.write_fade(copy)?));
        } else if !colors[0].is_opaque() {
            group = group.set("opacity", opacity(colors[0]));
        }
        open(self.out, group)?;
        self.write_paths(copy, |color| (colors.len() > 1).then_some(color))?;
        writeln!(self.out, "</g>")
    }

    /// Writes the alpha of a gradient as a mask, and gives its id.
    fn write_fade(&mut self, copy: usize) -> io::Result<String> {
        let (id, area) = (format!("fade-{}", copy + 1), self.units.rect(canvas(self.scene)));
        let mask = Mask::new().set("id", id.as_str()).set("maskUnits", "userSpaceOnUse");
        let mask = mask.set("x", number(area.x0)).set("width", number(area.width()));
        open(self.out, Definitions::new())?;
        open(self.out, mask.set("y", number(area.y0)).set("height", number(area.height())))?;
        // A little wider than the line, or its edges would be faded twice.
        open(self.out, self.pen(0.25))?;
        self.write_paths(copy, |Color([.., alpha])| Some(Color([alpha; 4])))?;
        writeln!(self.out, "</g>\n</mask>\n</defs>")?;
        Ok(id)
    }

    /// A group that strokes its paths, `extra` pixels wider than the scene's line.
    fn pen(&self, extra: f64) -> Group {
        let (cap, join) = if self.scene.ink.tip == Tip::Square {
            ("square", "miter")
        } else {
            ("round", "round")
        };
        Group::new()
            .set("fill", "none")
            .set("stroke-width", number((self.scene.view.stroke + extra) / self.units.size))
            .set("stroke-linecap", cap)
            .set("stroke-linejoin", join)
    }

    fn write_paths(
        &mut self,
        copy: usize,
        stroke: impl Fn(Color) -> Option<Color>,
    ) -> io::Result<()> {
        let data = PathData::new(self.units.decimals);
        self.tracer.trace(copy, &mut Paths { out: self.out, data, texts: &mut self.texts, stroke })
    }
}

/// Writes `<path>` elements.
struct Paths<'a, W, F> {
    out: &'a mut W,
    data: PathData,
    texts: &'a mut FxHashMap<ShapeId, PathData>,
    /// The colour that a path names, where its group's will not do.
    stroke: F,
}

impl<W: Write, F: Fn(Color) -> Option<Color>> Pen for Paths<'_, W, F> {
    fn step(&mut self, step: Step) {
        self.data.step(step);
    }

    fn repeat(&mut self, shape: ShapeId, end: Spot, steps: impl FnOnce() -> Vec<Step>) {
        let text = self.texts.entry(shape).or_insert_with(|| {
            let mut text = self.data.continuing();
            steps().into_iter().for_each(|step| text.step(step));
            text
        });
        self.data.append(text, end);
    }

    fn finish(&mut self, color: Color) -> io::Result<()> {
        let path = Path::new().set("d", self.data.take());
        match (self.stroke)(color) {
            Some(color) => writeln!(self.out, "{}", path.set("stroke", color.hex())),
            None => writeln!(self.out, "{path}"),
        }
    }
}

/// Writes the start tag of an element with no children. The `svg` crate only writes whole
/// documents, and one of order 23 would take 780 MB.
fn open(out: &mut impl Write, element: impl ToString) -> io::Result<()> {
    writeln!(out, "{}>", element.to_string().trim_end_matches("/>"))
}

fn opacity(color: Color) -> String {
    format!("{:.3}", f64::from(color.alpha()) / 255.0)
}
