//! The colour of each segment.

use std::ops::Range;

use super::Subject;
use crate::options::{Color, Options};

/// More steps than the eye tells apart, and few enough to cost nothing.
const MOST_RUNS: u64 = 1024;

/// For copies with no colour named. They show on white and on black.
const DISTINCT: [u32; 8] =
    [0xd1495b, 0x00798c, 0xedae49, 0x6a4c93, 0x66a182, 0x3d6fb4, 0xe07a3f, 0xb5838d];

#[derive(Clone, Debug)]
pub struct Paint {
    /// One colour for each copy, or for each run of a gradient.
    colors: Vec<Color>,
    /// The segments in a run of a gradient.
    run: Option<u64>,
}

impl Paint {
    /// While the last fold is less than open, the parts of the curve lie on
    /// each other, and their gradient moves from that of the order below to their own.
    pub(super) fn new(options: &Options, subject: &Subject) -> Paint {
        let Some(gradient) = &options.gradient else {
            let color = |copy: usize| match &options.color {
                Some(inks) => inks.colors()[copy % inks.colors().len()],
                None if subject.copies().len() == 1 => plain_ink(options.background),
                None => distinct(copy, subject.copies().end),
            };
            return Paint { colors: subject.copies().map(color).collect(), run: None };
        };
        let (parts, open) = (subject.parts, subject.open);
        let segments = subject.figure.curve().segments;
        let mut run = 1;
        while segments.div_ceil(run) > MOST_RUNS {
            // Runs are whole blocks, unless there would be too few of those.
            run *= if parts <= 5 { parts as u64 } else { 2 };
        }
        let runs = segments.div_ceil(run);
        let strips = if subject.figure.is_loop() { 2.0 } else { 1.0 };
        let place = |index: u64| {
            let own = index as f64 / (runs - 1).max(1) as f64;
            let strip = (own * strips).floor().min(strips - 1.0);
            let zigzag = 1.0 - ((own * strips - strip) * parts as f64 % 2.0 - 1.0).abs();
            own * open + (strip + zigzag) / strips * (1.0 - open)
        };
        Paint { colors: gradient.colors((0..runs).map(place)), run: Some(run) }
    }

    pub(super) fn plain(color: Color, copies: usize) -> Paint {
        Paint { colors: vec![color; copies], run: None }
    }

    /// The colour of the block with `segments`, if it has only one. A block no longer than a run
    /// does, so that no curve has to be cut finer than that.
    pub fn color(&self, copy: usize, segments: Range<u64>) -> Option<Color> {
        let Some(run) = self.run else { return Some(self.colors[copy]) };
        let middle = segments.start.midpoint(segments.end - 1);
        (segments.end - segments.start <= run).then(|| self.colors[(middle / run) as usize])
    }

    /// Whether a copy would be hard to make out on `background`.
    pub fn hardly_shows_on(&self, background: Color) -> bool {
        let mut are_faint = self.colors.iter().map(|color| color.hardly_shows_on(background));
        if self.is_gradient() { are_faint.all(|is| is) } else { are_faint.any(|is| is) }
    }

    pub fn is_gradient(&self) -> bool {
        self.run.is_some()
    }

    /// The most segments in a block of one colour.
    pub fn longest_run(&self) -> u64 {
        self.run.unwrap_or(u64::MAX)
    }

    /// Every colour in use.
    pub fn colors(&self) -> &[Color] {
        &self.colors
    }

    /// The colours of one copy.
    pub fn colors_of(&self, copy: usize) -> &[Color] {
        if self.is_gradient() { &self.colors } else { &self.colors[copy..=copy] }
    }
}

/// Black, unless that would hardly show.
fn plain_ink(background: Option<Color>) -> Color {
    let seen = background.map_or(Color::WHITE, |color| color.over(Color::WHITE, 1.0));
    if Color::BLACK.contrast(seen) < 2.5 { Color::WHITE } else { Color::BLACK }
}

fn distinct(copy: usize, copies: usize) -> Color {
    if copies <= DISTINCT.len() {
        Color((DISTINCT[copy] << 8 | 0xff).to_be_bytes())
    } else {
        let hue = std::f32::consts::TAU * copy as f32 / copies as f32;
        let lightness = if copy.is_multiple_of(2) { 0.6 } else { 0.72 };
        Color(csscolorparser::Color::from_oklcha(lightness, 0.14, hue, 1.0).to_rgba8())
    }
}
