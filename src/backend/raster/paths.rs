//! Draws plain paths. They go through a mask as curves do, so lines that cross count once, and a
//! crop has the same pixels as the whole picture.

use kurbo::{Rect, Vec2};

use super::composite::lay;
use super::mask::SAMPLES;
use super::{Shades, Stripe, StripeBuffers, clip, each_bucket, shades_of};
use crate::scene::{Cap, Paths};
use crate::values::{Color, PixelRect};

pub struct PathRaster {
    paths: Paths,
    /// The pixels that each line can put ink on.
    footprints: Vec<Rect>,
    /// The same for all lines together, within the clip.
    footprint: Rect,
    shades: Box<Shades>,
}

impl PathRaster {
    pub fn new(paths: Paths) -> PathRaster {
        let reach = paths.width.unwrap_or(0.0) / 2.0 + 1.0;
        let footprint = |line: &Vec<Vec2>| {
            let points =
                line.iter().map(|point| Rect::from_origin_size(point.to_point(), (0.0, 0.0)));
            points.reduce(|a, b| a.union(b)).unwrap_or_default().inflate(reach, reach)
        };
        let footprints: Vec<_> = paths.lines.iter().map(footprint).collect();
        let all = footprints.iter().copied().reduce(|a, b| a.union(b)).unwrap_or_default();
        let shades = Box::new(shades_of(paths.color, Color::CLEAR));
        PathRaster { footprint: all.intersect(paths.clip).expand(), paths, footprints, shades }
    }

    /// Lays the paths over the `pixels` of `stripe`.
    pub(super) fn draw(
        &self,
        stripe: PixelRect,
        pixels: &mut [Color],
        buffers: &mut StripeBuffers,
    ) {
        let Rect { x0, y0, x1, y1 } = self.footprint;
        let [left, top, width, height] = [x0, y0, x1 - x0, y1 - y0].map(|pixels| pixels as u32);
        let Some(area) = stripe.intersection(PixelRect { left, top, width, height }) else {
            return;
        };
        let lines = self.paths.lines.iter().zip(&self.footprints);
        let near: Vec<_> = lines.filter(|line| line.1.overlaps(area.rect())).collect();
        let StripeBuffers { bucket, coverage, .. } = buffers;
        coverage.resize(area.pixels() as usize, 0);
        each_bucket(area, coverage, |window, rows| {
            let lines = near.iter().filter(|line| line.1.overlaps(window.rect()));
            let lines = lines.map(|line| line.0.iter().map(|&point| point * SAMPLES as f64));
            match self.paths.width {
                Some(width) => bucket.cover_with(window, rows, |mask| {
                    let radius = width * SAMPLES as f64 / 2.0;
                    for (from, to) in lines.flat_map(|line| line.clone().zip(line.skip(1))) {
                        mask.line(from, to, Vec2::ZERO, radius, Cap::Round);
                    }
                }),
                None => bucket.cover_inside(window, rows, lines),
            }
        });
        if !self.paths.clip.contains_rect(area.rect()) {
            clip::coverage(self.paths.clip, area, coverage);
        }
        lay(Stripe::Coverage(coverage, &self.shades), area, stripe, pixels, false);
    }
}
