//! What the user asked for, as typed values. Nothing here is resolved yet.

mod color;
mod command;
mod conflicts;
mod gradient;
mod length;
mod parse;
mod size;
mod values;

use std::path::PathBuf;
use std::sync::Arc;

pub use color::{Color, Colors};
pub use command::word;
pub use gradient::Gradient;
pub use length::{Length, Unit};
pub use parse::{count, suggestion};
pub use size::{Size, Window};
pub use values::{Animation, Center, Corners, Folds, Glitch, Heading, Renderer, Span};

use crate::fold::{Family, TurnList};

pub const DEFAULT_ORDER: u32 = 12;
pub const MAX_COPIES: u32 = 360;
pub const MAX_FRAMES: u32 = 10_000;
pub const MIN_ZOOM: f64 = 1e-6;
pub const MAX_ZOOM: f64 = 1e12;

/// Every flag that has a say in the result. `None` is a flag that was not given.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Options {
    /// Set by the command line for each order of its range.
    #[arg(skip)]
    pub order: Option<u32>,

    /// Kind of curve [default: heighway]
    #[arg(long, value_name = "NAME", help_heading = "Curve")]
    pub curve: Option<Family>,

    /// Direction of each fold, such as RRL, or random [default: R]
    ///
    /// The word repeats. Step k makes P + (letter k) + P reversed and inverted. On the other
    /// curves an L mirrors that step's turns. random draws the letters from --seed.
    #[arg(long, value_name = "WORD", help_heading = "Curve")]
    pub folds: Option<Folds>,

    /// Turn at each crease, 0 (flat) to 180 (shut)
    ///
    /// The default is the curve's own: 120 for the terdragon and 90 for the others.
    #[arg(long, value_name = "DEG", value_parser = parse::number(0.0, 180.0), help_heading = "Curve")]
    pub angle: Option<f64>,

    /// east (default), north, west, south, level or degrees
    ///
    /// The direction of the first segment, anticlockwise from east. level puts the end due right
    /// of the start, so that a series of orders does not spin.
    #[arg(long, value_name = "DIR", help_heading = "Curve")]
    pub heading: Option<Heading>,

    /// Copies turned evenly about the start [default: 1]
    #[arg(long, value_name = "K", value_parser = count(1, MAX_COPIES), help_heading = "Curve")]
    pub copies: Option<u32>,

    /// Only these segments, counted from 0
    ///
    /// Both ends are included. A picture keeps the frame of the whole curve.
    #[arg(long, value_name = "A..B", help_heading = "Curve")]
    pub segments: Option<Span>,

    /// Draw the turns in FILE (- is standard input)
    ///
    /// Reads letters (RRL), signs (1,1,-1) and turtle text (F R F, or F+F with + for left).
    #[arg(long, value_name = "FILE", help_heading = "Curve")]
    pub turns: Option<PathBuf>,

    /// What the command line read from `turns`.
    #[arg(skip)]
    pub turn_list: Option<Arc<TurnList>>,

    /// Seed for --glitch and --folds random [default: 0]
    #[arg(long, value_name = "N", value_parser = count(0, u64::MAX), help_heading = "Curve")]
    pub seed: Option<u64>,

    /// Any CSS colour, or one for each copy [default: black]
    ///
    /// A short list repeats. Several copies with no colour named get distinct ones.
    #[arg(long, alias = "colour", value_name = "COLORS", help_heading = "Look")]
    pub color: Option<Colors>,

    /// Colour along the curve: viridis, turbo, ... or red,blue
    #[arg(long, value_name = "NAME", help_heading = "Look", long_help = Gradient::help())]
    pub gradient: Option<Gradient>,

    /// A colour or none [default: white; none in SVG]
    #[arg(long, value_name = "COLOR", help_heading = "Look")]
    pub background: Option<Color>,

    /// Width of the line [default: a quarter step]
    ///
    /// The default is at least 1 px, and at most about 1% of the picture.
    #[arg(long, value_name = "LEN", value_parser = Length::positive, help_heading = "Look")]
    pub stroke_width: Option<Length>,

    /// How corners are drawn [default: sharp]
    #[arg(long, value_name = "STYLE", help_heading = "Look")]
    pub corners: Option<Corners>,

    /// Share of a step that a corner takes [default: 0.25]
    ///
    /// For chamfer and round, up to 0.5.
    #[arg(long, value_name = "F", value_parser = parse::number(0.0, 0.5), help_heading = "Look")]
    pub corner_size: Option<f64>,

    /// Give each segment a random length of 0 to A steps
    ///
    /// B is for segments nearer vertical. Each keeps its true start and direction.
    #[arg(long, value_name = "A[,B]", help_heading = "Look")]
    pub glitch: Option<Glitch>,

    /// Longer side, WxH or a paper name [default: 1024]
    ///
    /// 800, 1920x1080, 200x150mm, a4, a3-landscape, letter. The curve is never stretched.
    #[arg(short, long, help_heading = "Frame")]
    pub size: Option<Size>,

    /// Fixed segment length instead of fitting
    ///
    /// The canvas grows to hold the curve; with --size it is a window that may cut the curve.
    /// Whole pixels give crisp lines.
    #[arg(long, value_name = "LEN", value_parser = Length::positive, help_heading = "Frame")]
    pub step: Option<Length>,

    /// Space around the ink [default: 2% of the longer side]
    #[arg(long, value_name = "LEN", help_heading = "Frame")]
    pub margin: Option<Length>,

    /// Pixels per inch for mm, cm, in and pt [default: 96]
    #[arg(long, value_name = "N", value_parser = parse::number(1.0, 1e6), help_heading = "Frame")]
    pub dpi: Option<f64>,

    /// Magnify the view [default: 1]
    #[arg(long, value_name = "F", value_parser = parse::number(MIN_ZOOM, MAX_ZOOM), help_heading = "Frame")]
    pub zoom: Option<f64>,

    /// Curve point at the middle: X,Y in steps, start or end
    #[arg(long, alias = "centre", value_name = "X,Y", help_heading = "Frame")]
    pub center: Option<Center>,

    /// Write only this window of the raster
    ///
    /// It has the very pixels that the whole image has there.
    #[arg(long, value_name = "WxH+X+Y", help_heading = "Frame")]
    pub crop: Option<Window>,

    /// Leave detail finer than LEN out of an SVG
    #[arg(long, value_name = "LEN", value_parser = Length::positive, help_heading = "Output")]
    pub simplify: Option<Length>,

    /// What makes the pixels [default: native]
    #[arg(long, value_name = "NAME", help_heading = "Output")]
    pub renderer: Option<Renderer>,

    /// Make a GIF, an APNG or numbered frames
    #[arg(long, value_name = "KIND", help_heading = "Animation")]
    pub animate: Option<Animation>,

    /// Number of frames
    ///
    /// The default is one an order for grow, 12 a fold for unfold, and 100 for the others.
    #[arg(long, value_name = "N", value_parser = count(1, MAX_FRAMES), help_heading = "Animation")]
    pub frames: Option<u32>,

    /// Frames a second [default: 25; 2 for grow]
    #[arg(long, value_name = "N", value_parser = parse::number(0.1, 1000.0), help_heading = "Animation")]
    pub fps: Option<f64>,

    /// Lift the limits on size and work
    #[arg(long, help_heading = "Output")]
    pub no_limit: bool,
}

impl Options {
    pub fn order(&self) -> u32 {
        self.order.unwrap_or(DEFAULT_ORDER)
    }

    /// The order, unless the turns are read rather than folded.
    pub fn folded_order(&self) -> Option<u32> {
        self.turns.is_none().then(|| self.order())
    }

    /// How messages refer to the curve.
    pub fn curve_name(&self) -> String {
        match self.turns {
            Some(_) => "this --turns input".into(),
            None => format!("order {}", self.order()),
        }
    }

    pub fn family(&self) -> Family {
        self.curve.unwrap_or_default()
    }

    pub fn angle(&self) -> f64 {
        self.angle.unwrap_or(self.family().own_angle())
    }

    pub fn copies(&self) -> u32 {
        self.copies.unwrap_or(1)
    }

    pub fn dpi(&self) -> f64 {
        self.dpi.unwrap_or(96.0)
    }

    pub fn zoom(&self) -> f64 {
        self.zoom.unwrap_or(1.0)
    }
}
