//! What the user asked for, as typed values. Nothing here is resolved yet.

mod color;
mod command;
mod conflicts;
mod declare;
mod flags;
mod gradient;
mod length;
mod parse;
mod size;
mod values;

pub use color::{Color, Colors};
pub use command::word;
pub use declare::Scope;
pub use flags::{Flag, Options};
pub use gradient::Gradient;
pub use length::{Length, Unit};
pub use parse::{count, suggestion};
pub use size::{Size, Window};
pub use values::{Animation, Center, Corners, Folds, Glitch, Heading, Orders, Renderer, Span};

use crate::fold::{Family, TurnList};

pub const DEFAULT_ORDER: u32 = 12;
pub const MAX_COPIES: u32 = 360;
pub const MAX_FRAMES: u32 = 10_000;
pub const MIN_ZOOM: f64 = 1e-6;
pub const MAX_ZOOM: f64 = 1e12;

impl Options {
    pub fn order(&self) -> u32 {
        self.order.map_or(DEFAULT_ORDER, |orders| orders.first)
    }

    /// The same options for one order.
    pub fn at_order(&self, order: u32) -> Options {
        Options { order: Some(order.into()), ..self.clone() }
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

    pub fn angle(&self) -> f64 {
        self.angle.unwrap_or(self.curve().own_angle())
    }
}
