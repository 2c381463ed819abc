//! Gradients: by name, or through a list of colours.

use std::fmt;
use std::str::FromStr;

use colorgrad::{Gradient as _, preset};

use super::parse::{look_up, suggestion};
use super::{Color, Colors};

type Preset = fn() -> Box<dyn colorgrad::Gradient>;

const PRESETS: [(&str, Preset); 18] = [
    ("viridis", || preset::viridis().boxed()),
    ("turbo", || preset::turbo().boxed()),
    ("rainbow", || preset::rainbow().boxed()),
    ("sinebow", || preset::sinebow().boxed()),
    ("plasma", || preset::plasma().boxed()),
    ("magma", || preset::magma().boxed()),
    ("inferno", || preset::inferno().boxed()),
    ("cividis", || preset::cividis().boxed()),
    ("cubehelix", || preset::cubehelix_default().boxed()),
    ("spectral", || preset::spectral().boxed()),
    ("warm", || preset::warm().boxed()),
    ("cool", || preset::cool().boxed()),
    ("blues", || preset::blues().boxed()),
    ("greens", || preset::greens().boxed()),
    ("greys", || preset::greys().boxed()),
    ("oranges", || preset::oranges().boxed()),
    ("purples", || preset::purples().boxed()),
    ("reds", || preset::reds().boxed()),
];

#[derive(Clone, Debug)]
pub enum Gradient {
    Named(&'static str, Preset),
    /// Two colours or more, evenly spaced.
    Through(Colors),
}

impl Gradient {
    /// The colour at each of `places`, which run from 0 to 1.
    pub fn colors(&self, places: impl Iterator<Item = f64>) -> Vec<Color> {
        match self {
            Gradient::Named(_, preset) => {
                let preset = preset();
                places.map(|place| Color(preset.at(place as f32).to_rgba8())).collect()
            }
            Gradient::Through(Colors(stops)) => {
                let at = |place: f64| {
                    let place = place * (stops.len() - 1) as f64;
                    let stop = (place as usize).min(stops.len() - 2);
                    stops[stop].toward(stops[stop + 1], place - stop as f64)
                };
                places.map(at).collect()
            }
        }
    }

    pub fn names() -> Vec<&'static str> {
        PRESETS.map(|preset| preset.0).into()
    }

    pub(super) fn help() -> String {
        format!(
            "Colour along the curve, from start to end\n\n\
             Two or more CSS colours, such as 'red,#00f', or one of: {}.",
            Gradient::names().join(", ")
        )
    }
}

impl FromStr for Gradient {
    type Err = String;

    fn from_str(text: &str) -> Result<Gradient, String> {
        if let Some(&(name, preset)) = look_up(&PRESETS, text) {
            return Ok(Gradient::Named(name, preset));
        }
        match text.parse::<Colors>() {
            Ok(colors) if colors.0.len() > 1 => Ok(Gradient::Through(colors)),
            Ok(color) => {
                Err(format!("a gradient needs two colours or more; for one, write --color {color}"))
            }
            Err(reason) if text.contains(',') => Err(reason),
            _ => Err(format!(
                "expected two or more colours, such as red,#00f, or one of {}{}",
                Gradient::names().join(", "),
                suggestion(text, Gradient::names())
            )),
        }
    }
}

impl fmt::Display for Gradient {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Gradient::Named(name, _) => f.write_str(name),
            Gradient::Through(colors) => colors.fmt(f),
        }
    }
}
