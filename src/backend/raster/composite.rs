//! The layers of a page, each drawn on its own and laid over those behind it.

use super::paths::PathRaster;
use super::{MoireFilter, Raster, Stripe, StripeBuffers};
use crate::backend::Visibility;
use crate::scene::{Content, Layer, LayerName, Page, PlacedScene};
use crate::values::{Color, PixelRect};

/// So many bare pixels are passed over at once.
const RUN: usize = 8;

pub enum LayerRaster {
    Curve(Box<CurveRaster>),
    Paths(PathRaster),
}

pub struct CurveRaster {
    raster: Raster,
    rect: PixelRect,
    /// Whether nothing lies behind it. It then has the very pixels that it would have alone.
    is_hindmost: bool,
    is_mark: bool,
}

pub fn plan(page: &Page) -> Vec<LayerRaster> {
    let (layers, mut rasters) = (page.layers(), Vec::new());
    let starts_with_mark = matches!(layers[0].name, LayerName::Mark(..));
    for Layer { name, content } in layers {
        rasters.push(match content {
            Content::Paths(paths) => LayerRaster::Paths(PathRaster::new(paths)),
            Content::Curve(placed) => {
                let PlacedScene { mut scene, rect, .. } = *placed;
                let is_hindmost = name == LayerName::Curve(0) && !starts_with_mark;
                let moire = MoireFilter::new(&scene);
                scene.background = if is_hindmost { scene.background } else { Some(Color::CLEAR) };
                let raster = Raster::of_scene(scene, moire);
                let is_mark = matches!(name, LayerName::Mark(..));
                LayerRaster::Curve(Box::new(CurveRaster { raster, rect, is_hindmost, is_mark }))
            }
        });
    }
    rasters
}

impl LayerRaster {
    pub fn cost_above(&self, small: f64) -> f64 {
        match self {
            LayerRaster::Curve(curve) => curve.raster.cost_above(small),
            LayerRaster::Paths(_) => 0.0,
        }
    }

    /// What shows of a curve on `background`. Marks and captions do not make up for a blank one.
    pub fn visibility(&self, background: Color) -> Option<Visibility> {
        let LayerRaster::Curve(curve) = self else { return None };
        let (raster, paint) = (&curve.raster, &curve.raster.page.first().paint);
        (!curve.is_mark).then(|| raster.visibility().judged(paint, background))
    }

    /// Lays the layer over the `pixels` of `stripe`.
    pub(super) fn draw(
        &self,
        stripe: PixelRect,
        pixels: &mut [Color],
        buffers: &mut StripeBuffers,
    ) {
        let curve = match self {
            LayerRaster::Curve(curve) => curve,
            LayerRaster::Paths(paths) => return paths.draw(stripe, pixels, buffers),
        };
        let Some(area) = stripe.intersection(curve.rect) else { return };
        let own =
            PixelRect { left: area.left - curve.rect.left, top: area.top - curve.rect.top, ..area };
        lay(curve.raster.draw(own, buffers), area, stripe, pixels, curve.is_hindmost);
    }
}

/// Lays `drawn`, which covers `area`, over the `pixels` of `stripe`, or `replaces` those.
pub fn lay(
    drawn: Stripe,
    area: PixelRect,
    stripe: PixelRect,
    pixels: &mut [Color],
    replaces: bool,
) {
    let (left, width) = ((area.left - stripe.left) as usize, area.width as usize);
    let rows = pixels.chunks_mut(stripe.width as usize).skip((area.top - stripe.top) as usize);
    let mut rows = rows.map(|row| &mut row[left..][..width]);
    match drawn {
        _ if replaces => drawn.each_row(
            width,
            |color| color,
            |row| {
                rows.next().into_iter().for_each(|target| target.copy_from_slice(row));
            },
        ),
        Stripe::Colors(colors) => {
            let pairs =
                rows.zip(colors.chunks(width)).flat_map(|(target, row)| target.iter_mut().zip(row));
            pairs
                .filter(|pair| pair.1.alpha() > 0)
                .for_each(|(below, &color)| *below = over(color, *below));
        }
        Stripe::Coverage(coverage, shades) => {
            // Most of a layer is bare, and most of the rest lies on the same colour as before.
            let mut latest = shades.map(|shade| (Color::CLEAR, shade));
            for (target, row) in rows.zip(coverage.chunks(width)) {
                let runs = target.chunks_mut(RUN).zip(row.chunks(RUN));
                for (target, run) in runs.filter(|run| run.1 != [0; RUN]) {
                    for (below, &covered) in target.iter_mut().zip(run).filter(|pair| *pair.1 > 0) {
                        let latest = &mut latest[usize::from(covered)];
                        if latest.0 != *below {
                            *latest = (*below, over(shades[usize::from(covered)], *below));
                        }
                        *below = latest.1;
                    }
                }
            }
        }
    }
}

fn over(color: Color, below: Color) -> Color {
    if color.is_opaque() || below == Color::CLEAR { color } else { color.over(below, 1.0) }
}
