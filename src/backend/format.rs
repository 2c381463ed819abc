//! The output formats, and which flags mean something to each.

use std::fmt;

use clap::ValueEnum;

use crate::error::{Result, refuse};
use crate::options::{Options, Renderer, word};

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

const PICTURE_FLAGS: [&str; 13] = [
    "--color",
    "--gradient",
    "--background",
    "--stroke-width",
    "--corners",
    "--corner-size",
    "--glitch",
    "--size",
    "--step",
    "--margin",
    "--dpi",
    "--zoom",
    "--center",
];

impl Format {
    /// Made of pixels, and so not text.
    pub fn is_raster(self) -> bool {
        matches!(self, Format::Png | Format::Gif | Format::Apng)
    }

    /// A file that holds one picture and cannot be followed by another.
    pub fn is_picture(self) -> bool {
        self.is_raster() || self == Format::Svg
    }

    /// The first flag of `options` that means nothing in this format, and where it would.
    fn idle_flag(self, options: &Options) -> Option<(&'static str, &'static str)> {
        let has_turns_only = matches!(self, Format::Turns | Format::Signs | Format::Turtle);
        let is_from_svg = self == Format::Svg || options.renderer == Some(Renderer::Resvg);
        let rules: [(&[&str], bool, &str); 5] = [
            (
                &PICTURE_FLAGS,
                self.is_picture() || self == Format::Preview,
                "a picture, such as --format png",
            ),
            (&["--crop", "--renderer"], self.is_raster(), "a raster, such as --format png"),
            (&["--simplify"], is_from_svg, "--format svg"),
            (&["--animate"], self.is_picture(), "a file, such as --out dragon.gif"),
            (
                &["--copies"],
                !has_turns_only || options.copies() == 1,
                "a picture or --format points",
            ),
        ];
        let broken = rules.into_iter().filter(|rule| !rule.1);
        broken.filter_map(|(flags, _, place)| Some((options.first_given(flags)?, place))).next()
    }

    pub fn check(self, options: &Options) -> Result<()> {
        match self.idle_flag(options) {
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
