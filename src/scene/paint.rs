//! The colour of each segment.

use std::ops::Range;

use super::Geometry;
use crate::drawing::Style;
use crate::values::{Color, ColorBy, DrawMode, Gradient};

/// More steps than the eye tells apart, and few enough to cost nothing.
const MAX_RUNS: u64 = 1024;

/// Each fold has half the segments of the next, so only about so many of the last ones are large.
const LARGE_FOLDS: usize = 8;

/// For copies and bands with no colour named. They show on white and on black.
const DISTINCT: [u32; 8] =
    [0xd1495b, 0x00798c, 0xedae49, 0x6a4c93, 0x66a182, 0x3d6fb4, 0xe07a3f, 0xb5838d];

#[derive(Clone, Debug)]
pub struct Paint {
    colors: Vec<Color>,
    spread: Spread,
}

/// What each colour goes to.
#[derive(Clone, Debug)]
enum Spread {
    Copies,
    /// The runs of a gradient, of so many segments each.
    Runs(u64),
    /// The runs of a gradient, from these segments on.
    UnevenRuns(Vec<u64>),
    Bands(Vec<u64>, BandName),
    /// A colour for each copy, where the copies of each class are one pen with this name.
    Classes(Vec<(String, Range<usize>)>),
}

#[derive(Clone, Copy, Debug)]
enum BandName {
    Band,
    Fold,
}

impl Paint {
    pub(super) fn new(style: &Style, geometry: &Geometry) -> Paint {
        let copies = geometry.copies().end;
        let (colors, spread) = match (&style.gradient, style.bands) {
            _ if style.color_by == Some(ColorBy::Fold) => {
                let cuts = geometry.folds.clone();
                (colors(style, cuts.len()), Spread::Bands(cuts, BandName::Fold))
            }
            // The classes have the colours, once the curve has been split into them.
            _ if style.color_by.is_some() => return Paint::plain(Color::BLACK, copies),
            (_, Some(bands)) => {
                (colors(style, bands as usize), Spread::Bands(geometry.cuts(bands), BandName::Band))
            }
            (Some(gradient), None) => return Paint::smooth(gradient, geometry, MAX_RUNS),
            // Ribbons of one colour are merged, so that no cut runs through another copy.
            _ if style.mode == DrawMode::Ribbon
                && style.color.is_none()
                && geometry.paving.is_none() =>
            {
                return Paint::plain(plain_ink(style.background), copies);
            }
            (None, None) => (colors(style, copies), Spread::Copies),
        };
        Paint { colors, spread }
    }

    /// Each class has a name, a colour and a number of copies, which follow each other.
    pub(super) fn by_class(classes: Vec<(String, Color, usize)>) -> Paint {
        let (mut colors, mut names) = (Vec::new(), Vec::new());
        for (name, color, copies) in classes.into_iter().filter(|class| class.2 > 0) {
            names.push((name, colors.len()..colors.len() + copies));
            colors.resize(colors.len() + copies, color);
        }
        Paint { colors, spread: Spread::Classes(names) }
    }

    /// A gradient in at most `most` runs of equal length.
    ///
    /// While the last fold is less than open, the parts of the curve lie on each other, and their
    /// gradient moves from that of the order below to their own.
    pub(super) fn smooth(gradient: &Gradient, geometry: &Geometry, most: u64) -> Paint {
        let (parts, open) = (geometry.parts, geometry.open);
        let segments = geometry.figure.curve().segments;
        let mut run = 1u64;
        while segments.div_ceil(run) > most.clamp(1, MAX_RUNS) {
            // Runs are whole blocks, unless there would be too few of those.
            run = run.saturating_mul(if parts <= 5 { parts as u64 } else { 2 });
        }
        let runs = segments.div_ceil(run);
        let strips = if geometry.figure.is_loop() { 2.0 } else { 1.0 };
        let place = |index: u64| {
            // A run that stands for several finer ones takes the colour of their middle.
            let own = match most < segments.min(MAX_RUNS) {
                true => (index as f64 + 0.5) / runs as f64,
                false => index as f64 / (runs - 1).max(1) as f64,
            };
            let strip = (own * strips).floor().min(strips - 1.0);
            let zigzag = 1.0 - ((own * strips - strip) * parts as f64 % 2.0 - 1.0).abs();
            own * open + (strip + zigzag) / strips * (1.0 - open)
        };
        Paint { colors: gradient.colors((0..runs).map(place)), spread: Spread::Runs(run) }
    }

    pub(super) fn plain(color: Color, copies: usize) -> Paint {
        Paint { colors: vec![color; copies], spread: Spread::Copies }
    }

    /// The paint of a paving whose copies are only these `classes` of tiles. The colours of the
    /// other classes come last, as another frame of an animation may show them.
    pub(super) fn for_classes(self, classes: impl Iterator<Item = usize>) -> Paint {
        let mut order: Vec<_> = classes.collect();
        let absent: Vec<_> =
            (0..self.colors.len()).filter(|class| !order.contains(class)).collect();
        order.extend(absent);
        Paint { colors: order.into_iter().map(|class| self.colors[class]).collect(), ..self }
    }

    /// The first segment of each colour, where colours follow each other along the curve.
    pub(super) fn cuts(&self) -> Vec<u64> {
        match &self.spread {
            Spread::Copies | Spread::Classes(_) => Vec::new(),
            Spread::Runs(run) => (0..self.colors.len() as u64).map(|index| index * run).collect(),
            Spread::UnevenRuns(cuts) | Spread::Bands(cuts, _) => cuts.clone(),
        }
    }

    /// The same colours, from other `cuts` on.
    pub(super) fn recut(&self, cuts: Vec<u64>) -> Paint {
        let spread = match self.spread {
            Spread::Copies | Spread::Classes(_) => self.spread.clone(),
            Spread::Bands(_, name) => Spread::Bands(cuts, name),
            _ => Spread::UnevenRuns(cuts),
        };
        Paint { colors: self.colors.clone(), spread }
    }

    /// The colour of the block with `segments`, if it has only one. A block that is no longer
    /// than a run counts as having one, so that no curve has to be split finer than that.
    pub fn color(&self, copy: usize, segments: Range<u64>) -> Option<Color> {
        let (first, last) = (segments.start, segments.end - 1);
        let index = match &self.spread {
            Spread::Copies | Spread::Classes(_) => Some(copy),
            &Spread::Runs(run) => {
                (last - first < run).then(|| (first.midpoint(last) / run) as usize)
            }
            Spread::UnevenRuns(cuts) | Spread::Bands(cuts, _) => {
                let next = cuts.partition_point(|&cut| cut <= first);
                cuts.get(next).is_none_or(|&cut| last < cut).then(|| next - 1)
            }
        };
        index.map(|index| self.colors[index])
    }

    /// Whether a copy would be hard to make out on `background`.
    pub fn hardly_shows_on(&self, background: Color) -> bool {
        let drawn = self.colors.iter().filter(|&&color| !self.leaves_out(color));
        let mut are_faint = drawn.map(|color| color.hardly_shows_on(background));
        if self.is_by_copy() { are_faint.any(|is| is) } else { are_faint.all(|is| is) }
    }

    pub fn is_by_copy(&self) -> bool {
        matches!(self.spread, Spread::Copies | Spread::Classes(_))
    }

    /// Whether the colour changes along the curve, and not in bands.
    pub fn is_gradient(&self) -> bool {
        matches!(self.spread, Spread::Runs(_) | Spread::UnevenRuns(_))
    }

    /// The first segment of each band.
    pub fn bands(&self) -> Option<&[u64]> {
        if let Spread::Bands(cuts, _) = &self.spread { Some(cuts) } else { None }
    }

    /// The name of the pen of band `index`.
    pub(super) fn band_name(&self, index: usize) -> String {
        match self.spread {
            Spread::Bands(_, BandName::Fold) => format!("fold-{index}"),
            _ => format!("band-{}", index + 1),
        }
    }

    /// The name and the copies of each class.
    pub(super) fn classes(&self) -> Option<&[(String, Range<usize>)]> {
        if let Spread::Classes(classes) = &self.spread { Some(classes) } else { None }
    }

    /// Whether ink of `color` is left out. A clear stretch of a gradient still hides what it covers.
    pub fn leaves_out(&self, color: Color) -> bool {
        color.alpha() == 0 && !self.is_gradient()
    }

    /// Whether anything that is drawn lets what lies behind it show through.
    pub fn is_translucent(&self) -> bool {
        self.colors.iter().any(|&color| !color.is_opaque() && !self.leaves_out(color))
    }

    /// The most segments in a block of one colour.
    pub fn longest_run(&self) -> u64 {
        match &self.spread {
            Spread::Copies | Spread::Classes(_) => u64::MAX,
            &Spread::Runs(run) => run,
            Spread::UnevenRuns(cuts) | Spread::Bands(cuts, _) => {
                cuts.windows(2).map(|pair| pair[1] - pair[0] + 1).max().unwrap_or(u64::MAX)
            }
        }
    }

    /// Every colour in use.
    pub fn colors(&self) -> &[Color] {
        &self.colors
    }
}

/// The colours of `count` copies, bands or classes.
pub(super) fn colors(style: &Style, count: usize) -> Vec<Color> {
    if let Some(gradient) = &style.gradient {
        // A rainbow ends as it began, and two pens must not be the same.
        let ends = gradient.colors([0.0, 1.0].into_iter());
        let steps = if ends[0] == ends[1] { count } else { (count - 1).max(1) };
        // The first folds of a high order are small, and must not use the gradient up.
        let small = if style.color_by == Some(ColorBy::Fold) {
            steps.saturating_sub(LARGE_FOLDS)
        } else {
            0
        };
        let place = |index: usize| {
            index.saturating_sub(small) as f64 + index.min(small) as f64 * 2.0 / small.max(8) as f64
        };
        return gradient.colors((0..count).map(|index| place(index) / place(steps)));
    }
    let color = |index: usize| match &style.color {
        Some(named) => named.colors()[index % named.colors().len()],
        None if style.color_by == Some(ColorBy::Fold) => of_fold(index),
        None if count == 1 && style.color_by.is_none() => plain_ink(style.background),
        None => distinct(index, count),
    };
    (0..count).map(color).collect()
}

/// Black, unless that would hardly show.
pub(super) fn plain_ink(background: Option<Color>) -> Color {
    let seen = background.map_or(Color::WHITE, |color| color.over(Color::WHITE, 1.0));
    if Color::BLACK.contrast(seen) < 2.5 { Color::WHITE } else { Color::BLACK }
}

/// A fold has one colour at every order. Steps of the golden ratio keep near folds far apart in hue.
///
/// The last fold is half of the picture, so no colour may be muddy. The hues leave out olive, and
/// get lighter toward yellow, which is brown when it is dark.
fn of_fold(fold: usize) -> Color {
    const GREEN: f32 = 145.0;
    const YELLOW: f32 = 450.0;
    let hue = GREEN + 315.0 * (0.72 + 0.381966 * fold as f32).fract();
    let from_yellow = (hue - YELLOW).abs().min(hue + 360.0 - YELLOW);
    let lift = 0.22 * (1.0 - from_yellow / 90.0).max(0.0);
    // Every second fold is lighter too, which tells neighbours apart in grey.
    let lightness = 0.55 + lift + 0.07 * (fold % 2) as f32 * (from_yellow / 60.0).min(1.0);
    Color(csscolorparser::Color::from_oklcha(lightness, 0.15, hue.to_radians(), 1.0).to_rgba8())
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
