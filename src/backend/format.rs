//! The output formats, and which flags mean something to each.

use std::fmt;

use clap::ValueEnum;

use super::text::Notation;
use crate::error::{Result, refuse};
use crate::options::{Inks, Options, Renderer, Scope, word};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Vector picture (.svg)
    Svg,
    /// Raster picture (.png)
    Png,
    /// Looping animation (.gif)
    Gif,
    /// Animated PNG (.apng)
    Apng,
    /// RRL
    Turns,
    /// 1,1,-1
    Signs,
    /// F R F R F L F
    Turtle,
    /// One x,y a line (.csv)
    Points,
    /// Text art in _ and | (.txt)
    Ascii,
    /// A picture in the terminal
    Preview,
    /// Segments, end and bounds as JSON (.json)
    Info,
}

pub const EXTENSIONS: [(&str, Format); 7] = [
    ("svg", Format::Svg),
    ("png", Format::Png),
    ("gif", Format::Gif),
    ("apng", Format::Apng),
    ("csv", Format::Points),
    ("txt", Format::Ascii),
    ("json", Format::Info),
];

/// What a format holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Turns(Notation),
    Points,
    Ascii,
    Info,
    Preview,
    Picture(Picture),
}

/// A file that holds one picture or film, and cannot be followed by another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Picture {
    Svg,
    Png,
    Gif,
    Apng,
}

impl Format {
    pub fn kind(self) -> Kind {
        match self {
            Format::Svg => Kind::Picture(Picture::Svg),
            Format::Png => Kind::Picture(Picture::Png),
            Format::Gif => Kind::Picture(Picture::Gif),
            Format::Apng => Kind::Picture(Picture::Apng),
            Format::Turns => Kind::Turns(Notation::Letters),
            Format::Signs => Kind::Turns(Notation::Signs),
            Format::Turtle => Kind::Turns(Notation::Turtle),
            Format::Points => Kind::Points,
            Format::Ascii => Kind::Ascii,
            Format::Preview => Kind::Preview,
            Format::Info => Kind::Info,
        }
    }

    /// Made of pixels, and so not text.
    pub fn is_raster(self) -> bool {
        matches!(self, Format::Png | Format::Gif | Format::Apng)
    }

    pub fn is_picture(self) -> bool {
        matches!(self.kind(), Kind::Picture(_))
    }

    /// Where flags of `scope` mean something, unless they do in this format.
    fn lacks(self, scope: Scope, options: &Options) -> Option<&'static str> {
        let has_turns_only = matches!(self.kind(), Kind::Turns(_));
        let (has, place) = match scope {
            Scope::Anywhere => return None,
            Scope::Picture => {
                (self.is_picture() || self == Format::Preview, "a picture, such as --format png")
            }
            Scope::Raster => (self.is_raster(), "a raster, such as --format png"),
            Scope::Paths => {
                (self == Format::Svg || options.renderer() == Renderer::Resvg, "--format svg")
            }
            Scope::Film => (self.is_picture(), "a file, such as --out dragon.gif"),
            Scope::Plane => {
                (!has_turns_only || options.copies() == 1, "a picture or --format points")
            }
        };
        (!has).then_some(place)
    }

    pub fn check(self, options: &Options) -> Result<()> {
        if options.color == Some(Inks::Current) && self != Format::Svg {
            refuse!(
                "--color currentColor has no meaning with --format {self}; it is for an SVG in a web page"
            );
        }
        let flags = options.given().into_iter().map(|given| given.flag);
        let idle = flags.filter_map(|flag| Some((flag, self.lacks(flag.scope(), options)?)));
        match idle.min_by_key(|(flag, _)| flag.scope()) {
            Some((flag, place)) => {
                refuse!("{flag} has no meaning with --format {self}; it is for {place}")
            }
            None => options.check_pairs(),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&word(*self))
    }
}
