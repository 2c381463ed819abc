//! What a curve encloses: its tile or, if it is closed and has none, its interior.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;

use super::{Angle, Block, Figure, LayoutOptions, NoTile, Point, Sequence, Table, Tile};
use crate::lsystem::Rewriting;

/// A curve is judged by its order with about this many segments, where its own will not do.
const PROBE_SEGMENTS: u64 = 4096;

/// The most segments whose crossings are worked out for an area.
const MAX_OVERLAID: u64 = 1 << 18;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Enclosure {
    Tile(Tile),
    /// The points that a closed curve winds round. It has no tile for this reason.
    Interior(NoTile),
}

impl Enclosure {
    /// For `figure`, which is `sequence` laid out with `options`, fully open.
    pub fn of(
        sequence: &Sequence,
        options: LayoutOptions,
        figure: &Figure,
    ) -> Result<Enclosure, NoTile> {
        let tile = match Tile::of(sequence, options.crease, figure) {
            Ok(tile) if tile.is_classic || !figure.is_closed => return Ok(Enclosure::Tile(tile)),
            Ok(tile) => tile,
            Err(reason) if figure.is_closed => return Ok(Enclosure::Interior(reason)),
            Err(reason) => return Err(reason),
        };
        // The snowflake starts as a triangle, which is on the grid by chance. Its higher orders
        // are not, and all orders should be filled alike.
        let higher =
            probe(sequence, options).filter(|probe| probe.curve().segments > sequence.segments());
        let off_grid = higher.and_then(|higher| {
            Tile::on_grid(options.crease, &higher.table, higher.copies[0].shape).err()
        });
        Ok(off_grid.map_or(Enclosure::Tile(tile), Enclosure::Interior))
    }
}

/// The highest order of the same rules with at most [`PROBE_SEGMENTS`].
fn probe(sequence: &Sequence, options: LayoutOptions) -> Option<Figure> {
    let Sequence::Rewritten(rewriting) = sequence else { return None };
    let orders = (0..64).zip(rewriting.system.counts());
    let (order, segments) =
        orders.take_while(|order| order.1 <= PROBE_SEGMENTS).filter(|order| order.1 > 0).last()?;
    let options = LayoutOptions { heading: Angle::default(), copies: 1, open: 1.0, ..options };
    Figure::new(&Sequence::Rewritten(Rewriting { order, segments, ..rewriting.clone() }), options)
        .ok()
}

/// The area in square steps inside `blocks` of the closed `figure`, by the nonzero rule. A straight
/// line closes them. There is none for a curve that crosses itself too often to work it out.
pub fn interior_area(
    sequence: &Sequence,
    options: LayoutOptions,
    figure: &Figure,
    blocks: &[Block],
) -> Option<f64> {
    // The shoelace formula is exact and takes any order, but it counts a point once for each time
    // that the curve winds round it.
    let winds_once = |table: &Table, blocks: &[Block], area: f64| {
        (area - signed_area(table, blocks).abs()).abs() <= 1e-6 * area
    };
    let signed = signed_area(&figure.table, blocks).abs();
    if let Some(area) = overlaid_area(&figure.table, blocks) {
        return Some(if winds_once(&figure.table, blocks, area) { signed } else { area });
    }
    let lower = probe(sequence, options)
        .filter(|_| figure.all_segments() == figure.table.indices(blocks[0]))?;
    winds_once(&lower.table, &lower.copies, overlaid_area(&lower.table, &lower.copies)?)
        .then_some(signed)
}

/// Whether the closed `figure` is known to enclose nothing, as it comes back along all its lines.
pub fn has_no_interior(sequence: &Sequence, options: LayoutOptions, figure: &Figure) -> bool {
    let is_empty = |figure: &Figure| {
        let (table, curve, whole) = (&figure.table, figure.curve(), &figure.copies[..1]);
        // Rounding leaves slivers between lines that coincide.
        let slivers = 1e-8 * curve.bounds.longer_side() * curve.length;
        let is_balanced = signed_area(table, whole).abs() <= slivers;
        if is_balanced { Some(overlaid_area(table, whole)? <= slivers) } else { Some(false) }
    };
    is_empty(figure).or_else(|| is_empty(&probe(sequence, options)?)).unwrap_or(false)
}

fn signed_area(table: &Table, blocks: &[Block]) -> f64 {
    // For each shape, the area that a line from 0,0 sweeps as it follows the segments.
    let mut swept: Vec<f64> = Vec::with_capacity(table.ids().len());
    let seen_from = |swept: &[f64], origin: Point, block: Block| {
        let [from, to] = table.ink_span(block.shape);
        swept[block.shape.index()]
            + (block.start - origin).to_vec().cross((to - from).to_vec()) / 2.0
    };
    for id in table.ids() {
        let parts = table.parts(Block::alone(id));
        swept.push(parts.map(|part| seen_from(&swept, Point::ORIGIN, part)).sum());
    }
    let origin = blocks[0].start + table.ink_span(blocks[0].shape)[0];
    blocks.iter().map(|&block| seen_from(&swept, origin, block)).sum()
}

/// The nonzero area, found by cutting the polygon at its crossings, unless those are too many.
fn overlaid_area(table: &Table, blocks: &[Block]) -> Option<f64> {
    let shapes = || blocks.iter().map(|block| &table[block.shape]);
    let segments: u64 = shapes().map(|shape| shape.segments).sum();
    let size =
        blocks.iter().map(|&block| table.bounds(block)).reduce(|a, b| a.union(b))?.longer_side();
    // Each segment meets about as many others as there are within its own length of it.
    let longest = shapes().map(|shape| shape.longest).fold(0.0, f64::max);
    let crossings = (segments as f64 * longest / size).powi(2);
    if segments > MAX_OVERLAID || crossings > 16.0 * MAX_OVERLAID as f64 {
        return None;
    }
    let mut polygon = Vec::new();
    for &block in blocks {
        table.each_segment(block, &|_| true, &mut |segment| {
            let ends = [segment.start, table.end(segment)].into_iter().skip(polygon.len().min(1));
            polygon
                .extend(ends.map(|end| (end - blocks[0].start).to_vec()).map(|end| [end.x, end.y]));
        });
    }
    // Holes run the other way round, so they count as negative.
    let rings = polygon.simplify_shape(FillRule::NonZero).into_iter().flatten();
    let doubled = rings.map(|ring: Vec<[f64; 2]>| {
        let sides = ring.iter().zip(ring.iter().cycle().skip(1));
        sides.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>()
    });
    Some(doubled.sum::<f64>().abs() / 2.0)
}
