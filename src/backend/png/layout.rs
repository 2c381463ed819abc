//! The narrowest PNG colour type that holds a picture, and rows of bytes in it.

use std::collections::BTreeSet;
use std::io::Write;

use png::{BitDepth, ColorType, Encoder};
use rustc_hash::FxHashMap;

use crate::backend::Work;
use crate::backend::raster::{Band, Raster, shades};
use crate::options::{Color, Renderer};
use crate::scene::Scene;

/// A smooth picture of several inks that is larger than this is not searched for a palette.
const LARGEST_SURVEYED: u64 = 1 << 24;

pub enum Layout {
    /// Up to 256 colours, as indices of as few bits as will do.
    Palette(Vec<Color>, FxHashMap<Color, u8>),
    Gray,
    GrayAlpha,
    Rgb,
    Rgba,
}

impl Layout {
    /// A layout for every picture with the colours of `scene`, found without drawing.
    pub fn of_colors(scene: &Scene, renderer: Renderer) -> Layout {
        let background = scene.raster_background();
        let is_gray = background.is_gray() && scene.paint.colors().iter().all(|c| c.is_gray());
        match (is_gray, background.is_opaque(), shades(scene, renderer)) {
            (true, true, _) => Layout::Gray,
            (.., Some(shades)) => Layout::palette(shades.to_vec()),
            (true, false, None) => Layout::GrayAlpha,
            (false, true, None) => Layout::Rgb,
            (false, false, None) => Layout::Rgba,
        }
    }

    /// Where a picture may well have few colours, draws it once to count them.
    pub fn of_pixels(raster: &Raster, renderer: Renderer, work: Work) -> Layout {
        let (scene, layout) = (raster.scene, Layout::of_colors(raster.scene, renderer));
        let is_narrow = matches!(layout, Layout::Gray | Layout::Palette(..));
        let has_few_inks = scene.paint.colors().len() <= 256;
        let is_small = scene.window.pixels() <= LARGEST_SURVEYED;
        let is_worth_it = has_few_inks && (scene.view.is_crisp || is_small && !is_narrow);
        let most = if is_narrow { 16 } else { 256 };
        let colors =
            (is_worth_it && renderer == Renderer::Native).then(|| survey(raster, work, most));
        colors.flatten().map_or(layout, Layout::palette)
    }

    fn palette(colors: Vec<Color>) -> Layout {
        let indices = colors.iter().copied().zip(0..=u8::MAX).collect();
        Layout::Palette(colors, indices)
    }

    /// The bits of one pixel.
    pub fn bits(&self) -> usize {
        match self {
            Layout::Palette(colors, _) => {
                [1, 2, 4].into_iter().find(|bits| colors.len() <= 1 << bits).unwrap_or(8)
            }
            Layout::Gray => 8,
            Layout::GrayAlpha => 16,
            Layout::Rgb => 24,
            Layout::Rgba => 32,
        }
    }

    pub fn announce(&self, encoder: &mut Encoder<impl Write>) {
        encoder.set_depth(BitDepth::from_u8(self.bits().min(8) as u8).unwrap_or(BitDepth::Eight));
        encoder.set_color(match self {
            Layout::Palette(..) => ColorType::Indexed,
            Layout::Gray => ColorType::Grayscale,
            Layout::GrayAlpha => ColorType::GrayscaleAlpha,
            Layout::Rgb => ColorType::Rgb,
            Layout::Rgba => ColorType::Rgba,
        });
        if let Layout::Palette(colors, _) = self {
            encoder.set_palette(colors.iter().flat_map(|c| &c.0[..3]).copied().collect::<Vec<_>>());
            if colors.iter().any(|color| !color.is_opaque()) {
                encoder.set_trns(colors.iter().map(|color| color.alpha()).collect::<Vec<_>>());
            }
        }
    }

    /// Replaces `out` with the rows of `band`, each led by its filter type.
    pub fn rows(&self, band: Band, width: usize, out: &mut Vec<u8>) {
        out.clear();
        for row in band.rows(width) {
            // Flat colour and repeated tiles pack best unfiltered.
            out.push(0);
            match (self, row) {
                (Layout::Palette(_, indices), _) => {
                    let start = out.len();
                    row.map_into(out, |color| indices.get(&color).copied().unwrap_or(0));
                    pack(out, start, self.bits());
                }
                (Layout::Gray, _) => row.map_into(out, |color| color.0[0]),
                (Layout::GrayAlpha, Band::Colors(row)) => channels(row, out, |[v, .., a]| [v, a]),
                (Layout::Rgb, Band::Colors(row)) => channels(row, out, |[r, g, b, _]| [r, g, b]),
                (Layout::Rgba, Band::Colors(row)) => channels(row, out, |all| all),
                (_, Band::Coverage(..)) => debug_assert!(false, "shades always fit a palette"),
            }
        }
    }
}

fn channels<const N: usize>(row: &[Color], out: &mut Vec<u8>, pick: impl Fn([u8; 4]) -> [u8; N]) {
    let start = out.len();
    out.resize(start + row.len() * N, 0);
    let bytes = out[start..].as_chunks_mut().0.iter_mut();
    bytes.zip(row).for_each(|(bytes, color)| *bytes = pick(color.0));
}

/// Packs the indices in `bytes[start..]` to `bits` each.
fn pack(bytes: &mut Vec<u8>, start: usize, bits: usize) {
    let in_a_byte = 8 / bits;
    if in_a_byte > 1 {
        let length = (bytes.len() - start).div_ceil(in_a_byte);
        bytes.resize(start + length * in_a_byte, 0);
        for at in 0..length {
            let indices = &bytes[start + at * in_a_byte..][..in_a_byte];
            bytes[start + at] = indices.iter().fold(0, |byte, index| byte << bits | index);
        }
        bytes.truncate(start + length);
    }
}

/// The colours of the picture, unless there are more than `most`.
fn survey(raster: &Raster, work: Work, most: usize) -> Option<Vec<Color>> {
    let of_band = |(): &mut (), band: Band| match band {
        Band::Coverage(pixels, shades) => {
            let mut seen = [false; 256];
            pixels.iter().for_each(|&coverage| seen[usize::from(coverage)] = true);
            shades.iter().zip(seen).filter(|shade| shade.1).map(|shade| *shade.0).collect()
        }
        Band::Colors(pixels) => {
            let mut seen = BTreeSet::new();
            for run in pixels.chunk_by(|a, b| a == b) {
                if seen.insert(run[0]) && seen.len() > most {
                    break;
                }
            }
            seen
        }
    };
    let mut colors = BTreeSet::new();
    let add = |seen| {
        colors.extend(seen);
        if colors.len() > most { Err(()) } else { Ok(()) }
    };
    raster.bands(Work { progress: &|_| (work.progress)(0.0), ..work }, of_band, add).ok()?;
    Some(colors.into_iter().collect())
}
